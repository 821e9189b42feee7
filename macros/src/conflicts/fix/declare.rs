//! Precedence lines and attributes, which choose between a shift and a reduction.

use tightlr_tables::TerminalId;
use tightlr_tables::explain::{Clash, Example};
use tightlr_tables::grammar::Symbol;
use tightlr_tables::resolve::{Outcome, decide};

use super::trial::{build, has_same_productions};
use super::{Case, Help, inline, meaning};
use crate::conflicts::edit::{self, Edit, Place};
use crate::conflicts::precedence::{self, Bias, Plan, Survey};
use crate::conflicts::subject::{Built, Subject};

use crate::words::count;

/// The most lines that a second fix may have. A longer one is offered only as a change to the first.
const SECOND_FIX_LINES: usize = 4;

/// The conventional reading, and then the other one if it can be had.
pub fn helps(case: &Case) -> Vec<Help> {
    if !case.cause.is_shift_reduce() {
        return Vec::new();
    }
    let (subject, clashes) = (case.subject, &case.cause.clashes);
    let survey = Survey::new(subject, clashes);
    let mut helps = with_inline_operators(case, &survey).unwrap_or_default();
    if helps.is_empty() {
        helps = Declarer {
            case,
            survey: &survey,
            example: case.example,
            target: clashes,
            inlined: &[],
        }
        .helps();
    }
    // The other conflicts may need more lookahead. They get their own error in the next build.
    let is_about_operators =
        |clash: &Clash| survey.choice(clash).is_some_and(|it| it.operators.is_some());
    let target: Vec<_> = clashes.iter().copied().filter(is_about_operators).collect();
    if helps.is_empty() && target.len() < clashes.len() && target.contains(&case.example.clash) {
        let survey = Survey::new(subject, &target);
        helps = Declarer {
            case,
            survey: &survey,
            example: case.example,
            target: &target,
            inlined: &[],
        }
        .helps();
        helps.truncate(1);
        let rest = count(clashes.len() - target.len(), "conflict");
        let rest = format!("it leaves {rest} that precedence cannot settle");
        helps.iter_mut().for_each(|help| help.effects.push(rest.clone()));
    }
    helps
}

/// The shift for every conflict. It is the last resort where no precedence can be found.
pub fn longest_match(case: &Case) -> Vec<Help> {
    let clashes = &case.cause.clashes;
    let shift = |clash: &Clash| {
        let is_shiftable = clash.rival.is_none() && clash.terminal != TerminalId::END;
        is_shiftable.then_some((Place::of(case.subject.site_of(clash)?), clash.terminal))
    };
    let Some(shifts) = clashes.iter().map(shift).collect::<Option<Vec<_>>>() else {
        return Vec::new();
    };
    let edits = edit::prefer_shifts(case.lowered().scope, shifts.into_iter());
    let outcomes = clashes.iter().map(|&clash| (clash, Outcome::Shift)).collect();
    let survey = Survey::new(case.subject, clashes);
    let declarer =
        Declarer { case, survey: &survey, example: case.example, target: clashes, inlined: &[] };
    Vec::from_iter(declarer.try_plan(&Plan { edits, outcomes }, true))
}

/// In `e op e`, precedence cannot see the tokens of `op` until that rule is inline.
fn with_inline_operators(case: &Case, survey: &Survey) -> Option<Vec<Help>> {
    let rules = inline::operator_rules(case, survey);
    let edits = [Edit::Inline(rules.clone())];
    if rules.is_empty() {
        return None;
    }
    let mut helps = build(case.subject, case.budget, &edits, |inlined| {
        let mut left = case.subject.explainer.left_in(inlined.variant(), &case.cause.clashes);
        left.retain(|clash| clash.rival.is_none());
        if left.is_empty() {
            let effects = vec!["the precedence of its tokens then decides".into()];
            return case
                .cures(inlined, &case.cause.clashes)
                .then(|| vec![case.help(&edits, effects)]);
        }
        let subject = Subject::new(inlined);
        let survey = Survey::new(&subject, &left);
        // The example that is shown does not say which operator `op` is: take the one that follows.
        let shown = case.example.clash;
        let unlikeness = |clash: &&Clash| {
            let symbols = &inlined.lowered.grammar.production(clash.production).symbols;
            let origin = inlined.origins[clash.production.index()];
            let is_other = origin != case.subject.built.origins[shown.production.index()];
            (
                is_other,
                clash.terminal != shown.terminal,
                !symbols.contains(&Symbol::Terminal(clash.terminal)),
            )
        };
        let example = &subject.explainer.quick_example(*left.iter().min_by_key(unlikeness)?);
        Some(
            Declarer {
                case,
                survey: &survey,
                example,
                target: &case.cause.clashes,
                inlined: &edits,
            }
            .helps(),
        )
    })?;
    helps.iter_mut().for_each(|help| help.effects.extend(inline::delays(case.lowered(), &rules)));
    Some(helps)
}

struct Declarer<'a, 'b, 's, 't> {
    case: &'a Case<'a, 's>,
    /// Of the grammar that the declarations are for, which is the original after `inlined`.
    survey: &'a Survey<'b, 't>,
    /// In the survey's grammar.
    example: &'a Example,
    /// The conflicts to cure, in the original grammar.
    target: &'a [Clash],
    inlined: &'a [Edit],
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
                let steps = self.steps(&plan);
                let is_short =
                    steps.iter().flat_map(|step| step.lines()).count() <= SECOND_FIX_LINES;
                let steps = if is_short { steps } else { vec![changed_line(&first, &plan)?] };
                Some(Help { steps, ..is_opposite.then(|| self.try_plan(&plan, false))?? })
            });
        [help].into_iter().chain(second).collect()
    }

    fn steps(&self, plan: &Plan) -> Vec<String> {
        edit::steps(self.case.source(), &[self.inlined, &plan.edits].concat())
    }

    fn try_plan(&self, plan: &Plan, is_first: bool) -> Option<Help> {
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
                && !adds_idle_line(survey.subject.built, changed);
            let mut effects = passes.then(|| meaning::of_example(survey, plan, self.example))??;
            if is_first {
                effects.extend(meaning::beyond_example(survey, plan, self.example));
                effects.extend(case.loss(changed));
            }
            Some(Help { steps: self.steps(plan), effects })
        })
    }
}

/// The instruction that makes `second` of `first`, if they differ in just one new line.
fn changed_line(first: &Plan, second: &Plan) -> Option<String> {
    let lines = |plan: &Plan| -> Vec<_> {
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

/// Whether `after` has a precedence line that decides nothing, and `before` did not have it.
fn adds_idle_line(before: Built, after: Built) -> bool {
    let idle = |built: Built| -> Vec<_> {
        let (decides, lines) =
            (built.variant().deciding_levels(), &built.lowered.scope.source.levels);
        let idle = (0..).zip(lines).filter(|(level, _)| decides.binary_search(level).is_err());
        idle.map(|(_, line)| line.members[0].to_string()).collect()
    };
    let before = idle(before);
    idle(after).iter().any(|line| !before.contains(line))
}
