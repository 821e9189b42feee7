//! Says what a set of declarations means for the sentences of the language.

use tightlr_tables::explain::{Example, Fixity};
use tightlr_tables::resolve::Outcome;
use tightlr_tables::{TerminalId, ascending};

use crate::conflicts::precedence::{Arrangement, Choice, Rank, Survey};
use crate::conflicts::{names, sentence};

/// How many other pairs of operators are shown with brackets, besides the example.
const MORE_EXAMPLES: usize = 2;

/// Which reading the plan picks, and how that groups the example.
pub fn of_example(survey: &Survey, plan: &Arrangement, example: &Example) -> Option<Vec<String>> {
    let (reading, words) = match plan.outcome(&example.clash)? {
        Outcome::Reduce => (0, "the first reading, the reduction"),
        Outcome::Shift | Outcome::PreferredShift => (1, "the second reading, the shift"),
        Outcome::Error => (2, "neither reading: `nonassoc` makes the example a syntax error"),
    };
    let lowered = survey.subject.built.lowered;
    let grouping = (reading < 2).then(|| sentence::grouping(lowered, example, reading)).flatten();
    let grouping = grouping.map(|text| format!("this parses {text}"));
    Some([format!("this picks {words}")].into_iter().chain(grouping).collect())
}

/// How other operators group, and which levels are guesses.
pub fn beyond_example(survey: &Survey, plan: &Arrangement, example: &Example) -> Vec<String> {
    let groupings = other_groupings(survey, plan, example).into_iter();
    groupings.map(|text| format!("this parses {text}")).chain(guesses(survey)).collect()
}

/// Pairs of operators of different kinds, starting with those that are easiest to get wrong.
fn other_groupings(survey: &Survey, plan: &Arrangement, example: &Example) -> Vec<String> {
    let ranks = |it: &Choice| it.operators.as_ref().map(|[a, b]| (a.1.min(b.1), a.1.max(b.1)));
    let mut shown = Vec::from_iter(survey.choice(&example.clash).and_then(ranks));
    let mut grouping = |choice: &Choice, outcome, is_infix| {
        let ([(first, _), (second, _)], pair) = (choice.operators.as_ref()?, ranks(choice)?);
        let is_new = choice.is_target && pair.0 != pair.1 && !shown.contains(&pair);
        if !is_new || (first.fixity == Fixity::Infix) != is_infix || outcome == Outcome::Error {
            return None;
        }
        shown.push(pair);
        let reading = usize::from(outcome != Outcome::Reduce);
        sentence::grouping_of_operators(survey.subject.built.lowered, [first, second], reading)
    };
    let all = [false, true].map(|is_infix| plan.outcomes.iter().map(move |it| (it, is_infix)));
    let groupings = all.into_iter().flatten().filter_map(|(&(clash, outcome), is_infix)| {
        grouping(survey.choice(&clash)?, outcome, is_infix)
    });
    groupings.take(MORE_EXAMPLES).collect()
}

/// Warns of the operators that were given a level although no convention is known for them.
fn guesses(survey: &Survey) -> Option<String> {
    let lowered = survey.subject.built.lowered;
    let placed = survey.choices.iter().filter(|it| it.is_target && it.operators.is_some());
    let terminals = ascending(placed.map(|choice| choice.clash.terminal));
    let is_binary = |&&it: &&TerminalId| survey.role(it).is_some_and(|rank| rank < Rank::Unary);
    let is_guess = |&&it: &&TerminalId| {
        let role = survey.roles[it.index()].as_ref();
        role.is_some_and(|role| role.1 == Rank::Unknown && survey.own_line(role).is_none())
            && lowered.scope.terminal_level(it).is_none()
    };
    let guesses = terminals.iter().filter(is_guess).map(|&it| names::terminal(lowered, it));
    let guesses = names::some_of(guesses.collect());
    (terminals.iter().filter(is_binary).count() > 1 && !guesses.is_empty()).then(|| {
        format!("the level of {guesses} is a guess: move tighter operators to later lines")
    })
}
