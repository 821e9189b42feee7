//! Precedence lines and attributes, which choose between a shift and a reduction.

use tightlr_tables::Sort;
use tightlr_tables::explain::{Clash, Example};
use tightlr_tables::grammar::Symbol;
use tightlr_tables::resolve::{Outcome, decide};

use super::trial::{build, has_same_productions, newly_idle_lines};
use super::{Case, Help, meaning};
use crate::conflicts::edit::{self, Edit};
use crate::conflicts::precedence::{self, Arrangement, Bias, Survey};
use crate::conflicts::subject::Subject;
use crate::words::count;

/// The most lines that a second fix may have. A longer one is offered only as a change to the
/// first.
const SECOND_FIX_LINES: usize = 4;

/// The conventional reading, and then the other one if it can be had.
pub fn helps(case: &Case) -> Vec<Help> {
    if !case.cause.is_shift_reduce() {
        return Vec::new();
    }
    let (example, clashes) = (case.example, &case.cause.clashes);
    let survey = &Survey::new(case.subject, clashes);
    let helps = Declarer { case, survey, example, target: clashes, before: &[] }.helps();

    // The other conflicts may need more lookahead. They get their own error in the next build.
    let is_about_operators =
        |it: &Clash| survey.choice(it).is_some_and(|it| it.operators.is_some());
    let target: &Vec<_> = &clashes.iter().copied().filter(is_about_operators).collect();
    if !helps.is_empty() || target.len() == clashes.len() || !target.contains(&example.clash) {
        return helps;
    }
    let survey = &Survey::new(case.subject, target);
    let mut help =
        Declarer { case, survey, example, target, before: &[] }.helps().into_iter().next();
    if let Some(help) = &mut help {
        let rest = count(clashes.len() - target.len(), "conflict");
        help.effects.push(format!("it leaves {rest} that precedence cannot settle"));
    }
    Vec::from_iter(help)
}

/// The same after `edits`, which must not add, remove or reorder alternatives.
pub fn helps_after(case: &Case, edits: &[Edit]) -> Vec<Help> {
    let (shown, target) = (case.example.clash, &case.cause.clashes);
    let helps = build(case.subject, case.budget, edits, |edited| {
        let mut left = case.subject.explainer.left_in(edited.variant(), target);
        left.retain(|clash| clash.rival.is_none());
        if left.is_empty() {
            let effects = vec!["the precedence of its tokens then decides".into()];
            return case
                .cures(edited, target)
                .then(|| vec![Help::new(case.source(), edits, effects, edited)]);
        }
        // The example of `e op e` does not say which operator `op` is: take the one that follows.
        let unlikeness = |clash: &&Clash| {
            let symbols = &edited.lowered.grammar.production(clash.production).symbols;
            let origin = edited.origins[clash.production.index()];
            let is_other = origin != case.subject.built.origins[shown.production.index()];
            let has_token = symbols.contains(&Symbol::Terminal(clash.terminal));
            (is_other, clash.terminal != shown.terminal, !has_token)
        };
        let subject = &Subject::new(edited);
        let example = &subject.explainer.quick_example(*left.iter().min_by_key(unlikeness)?);
        let survey = &Survey::new(subject, &left);
        Some(Declarer { case, survey, example, target, before: edits }.helps())
    });
    helps.unwrap_or_default()
}

struct Declarer<'a, 'b, 's, 't> {
    case: &'a Case<'a, 's>,
    /// Of the grammar that the declarations are for, which is the original after the edits in
    /// `before`.
    survey: &'a Survey<'b, 't>,
    /// In the survey's grammar.
    example: &'a Example,
    /// The conflicts to cure, in the original grammar.
    target: &'a [Clash],
    before: &'a [Edit],
}

impl Declarer<'_, '_, '_, '_> {
    fn helps(&self) -> Vec<Help> {
        let Some(first) = precedence::plan(self.survey, Bias::None) else { return Vec::new() };
        let Some(help) = self.try_plan(&first, true) else { return Vec::new() };
        let second =
            precedence::opposites(self.survey, &self.example.clash).into_iter().find_map(|bias| {
                let plan = precedence::plan(self.survey, bias)?;
                let is_opposite =
                    plan.outcome(&self.example.clash) != first.outcome(&self.example.clash);
                let steps = edit::steps(self.case.source(), &self.edits(&plan));
                let is_short =
                    steps.iter().flat_map(|step| step.lines()).count() <= SECOND_FIX_LINES;
                let steps = if is_short { steps } else { vec![changed_line(&first, &plan)?] };
                Some(Help { steps, ..is_opposite.then(|| self.try_plan(&plan, false))?? })
            });
        [help].into_iter().chain(second).collect()
    }

    /// An alternative is rewritten last, since the other steps quote it as it is.
    fn edits(&self, plan: &Arrangement) -> Vec<Edit> {
        let mut edits = [self.before, &plan.edits].concat();
        edits.order_by(|edit| matches!(edit, Edit::Replace { .. }));
        edits
    }

    fn try_plan(&self, plan: &Arrangement, is_first: bool) -> Option<Help> {
        let Self { case, survey, .. } = self;
        build(survey.subject, case.budget, &plan.edits, |changed| {
            let is_as_planned = |&(clash, outcome): &(Clash, Outcome)| {
                let decided = decide(&changed.lowered.grammar, clash.production, clash.terminal);
                decided.map(|it| if it == Outcome::PreferredShift { Outcome::Shift } else { it })
                    == Some(outcome)
            };
            let passes = has_same_productions(changed.lowered, survey.subject.built.lowered)
                && plan.outcomes.iter().all(is_as_planned)
                && case.cures(changed, self.target)
                && survey.subject.explainer.keeps_decisions(changed.variant())
                && survey.subject.explainer.keeps_alternatives(changed.variant())
                && newly_idle_lines(survey.subject.built, changed).is_empty();
            let mut effects = passes.then(|| meaning::of_example(survey, plan, self.example))??;
            if is_first {
                effects.extend(meaning::beyond_example(survey, plan, self.example));
                effects.extend(case.loss(changed));
            }
            Some(Help::new(case.source(), &self.edits(plan), effects, changed))
        })
    }
}

/// The instruction that makes `second` of `first`, if they differ in just one new line.
fn changed_line(first: &Arrangement, second: &Arrangement) -> Option<String> {
    let lines = |plan: &Arrangement| -> Vec<_> {
        let lines = plan.edits.iter().flat_map(|edit| match edit {
            Edit::AddLevels { lines, .. } => &lines[..],
            _ => &[],
        });
        lines.map(edit::level_text).collect()
    };
    let (old, new) = (lines(first), lines(second));
    let mut changes = old.iter().zip(&new).filter(|(old, new)| old != new);
    let (from, to) = changes.next()?;
    let is_alike = old.len() == new.len() && first.edits.len() == second.edits.len();
    (is_alike && changes.next().is_none())
        .then(|| format!("do the same with `{to}` in place of `{from}`"))
}
