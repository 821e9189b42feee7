//! Tries a fix: the edits are made to a copy of the source, which is then compiled as far as its
//! conflicts.

use std::cell::OnceCell;

use tightlr_tables::automaton::{Algorithm, Automaton};
use tightlr_tables::explain::{Budget, Cause, Clash, Example};
use tightlr_tables::resolve::{Counts, Resolution};
use tightlr_tables::{RuleId, analysis, ascending};

use crate::conflicts::edit::{self, Draft, Edit};
use crate::conflicts::sentence;
use crate::conflicts::subject::{Built, Subject, numbered_origins};
use crate::diagnostic::Diagnostics;
use crate::lower::{Lowered, Term};
use crate::syntax::{Level, Source};
use crate::{check, lower};

/// A fix that has passed its trial, in words.
#[derive(Clone)]
pub struct Help {
    /// What to do.
    pub steps: Vec<String>,
    /// What that does to the parser, a line for each point.
    pub effects: Vec<String>,
    /// The conflicts that the grammar has afterwards.
    pub left: Counts,
}

impl Help {
    pub fn new(source: &Source, edits: &[Edit], effects: Vec<String>, changed: Built) -> Self {
        Self { steps: edit::steps(source, edits), effects, left: changed.resolution.counts() }
    }
}

/// One cause, for which a fix is sought.
pub struct Case<'a, 's> {
    pub subject: &'a Subject<'a, 's>,
    pub budget: &'a Budget,
    /// The tables under LALR and IELR, once a cause has asked for them. All causes share these.
    pub stronger: &'a [OnceCell<Option<Resolution>>; 2],
    pub cause: &'a Cause,
    pub example: &'a Example,
}

impl<'a, 's> Case<'a, 's> {
    pub fn lowered(&self) -> &'a Lowered<'s> {
        self.subject.built.lowered
    }

    pub fn source(&self) -> &'s Source {
        self.lowered().scope.source
    }

    /// Whether the conflicts of `target` are gone from `changed` and none is new, no choice that
    /// was decided is decided differently, and the examples still parse.
    pub fn cures(&self, changed: Built, target: &[Clash]) -> bool {
        let (explainer, variant) = (&self.subject.explainer, changed.variant());
        explainer.left_in(variant, target).is_empty()
            && explainer.keeps_decisions(variant)
            && (!changed.resolution.conflicts.is_empty() || !variant.is_endless())
            && (explainer.cured_by(variant))
                .is_some_and(|cured| explainer.keeps_examples(self.example, &cured, variant))
    }

    /// The help for a change to the rules, if it cures the cause. `effects` is asked only then.
    pub fn rewrite(
        &self,
        edits: Vec<Edit>,
        effects: impl FnOnce(Built) -> Vec<String>,
    ) -> Option<Help> {
        build(self.subject, self.budget, &edits, |changed| {
            self.cures(changed, &self.cause.clashes).then(|| {
                let unused = tidying(self.subject.built, changed);
                Help::new(self.source(), &[&edits[..], &unused].concat(), effects(changed), changed)
            })
        })
    }

    /// Names a sentence that `changed` refuses, if one is found.
    pub fn loss(&self, changed: Built) -> Option<String> {
        let lost =
            self.subject.explainer.lost_by_change(&self.cause.clashes, changed.resolution)?;
        Some(format!("the parser then refuses {}", sentence::tokens(self.lowered(), &lost)))
    }
}

/// Gives the edited grammar to `judge`. `None` if it has an error, or if the budget is used up.
pub fn build<T>(
    subject: &Subject,
    budget: &Budget,
    edits: &[Edit],
    judge: impl FnOnce(Built) -> Option<T>,
) -> Option<T> {
    let source = subject.built.lowered.scope.source;
    // Precedence decides which states IELR splits.
    let keeps_automaton = edits.iter().all(Edit::is_declaration)
        && source.header.options.algorithm != Algorithm::Ielr;
    if !budget.spend(!keeps_automaton) {
        return None;
    }
    let Draft { source, numbers, .. } = Draft::new(source, edits);
    let mut diagnostics = Diagnostics::default();
    let scope = check::check(&source, &mut diagnostics);
    let lowered = &lower::lower(&scope, &mut diagnostics);
    let grammar = &lowered.grammar;
    if diagnostics.has_errors() {
        return None;
    }

    let rebuilt;
    let automaton = if keeps_automaton && has_same_productions(lowered, subject.built.lowered) {
        subject.built.automaton
    } else if analysis::productive(grammar).contains(&false)
        || !analysis::cycles(grammar).is_empty()
    {
        return None;
    } else {
        rebuilt = Automaton::new(grammar, source.header.options.algorithm).ok()?;
        &rebuilt
    };
    let (origins, resolution) =
        (&numbered_origins(lowered, &numbers), &Resolution::new(grammar, automaton));
    judge(Built { lowered, origins, automaton, resolution })
}

/// An attribute inside a group can make it differ from an equal group elsewhere.
pub fn has_same_productions(one: &Lowered, other: &Lowered) -> bool {
    let (one, other) = (&one.grammar.productions, &other.grammar.productions);
    one.len() == other.len()
        && one.iter().zip(other).all(|(a, b)| a.rule == b.rule && a.symbols == b.symbols)
}

/// The edit that removes the rules which `before` uses and `after` does not.
pub fn left_unused(before: &Lowered, after: &Lowered) -> Option<Edit> {
    let in_use = |lowered: &Lowered| {
        let reachable = analysis::reachable(&lowered.grammar);
        let rules = RuleId::all(reachable.len()).filter(|rule| reachable[rule.index()]);
        ascending(rules.filter_map(|rule| written_rule(lowered, rule)))
    };
    let (mut rules, still) = (in_use(before), in_use(after));
    rules.retain(|&rule| !still.contains(&rule) && !after.scope.source.rules[rule].inline);
    (!rules.is_empty()).then_some(Edit::RemoveRules(rules))
}

/// The index in the source of the rule that this one is, or is an instance of.
pub fn written_rule(lowered: &Lowered, rule: RuleId) -> Option<usize> {
    match lowered.terms[lowered.term(rule)?].term {
        Term::Rule(index, _) => Some(index),
        _ => None,
    }
}

/// The precedence lines that decide nothing in `after`, unless they were idle in `before` too.
pub fn newly_idle_lines<'s>(before: Built, after: Built<'_, 's>) -> Vec<&'s Level> {
    fn idle<'s>(built: Built<'_, 's>) -> Vec<&'s Level> {
        let (deciding, lines) =
            (built.variant().deciding_levels(), &built.lowered.scope.source.levels);
        (0..).zip(lines).filter(|(level, _)| !deciding.contains(level)).map(|(_, it)| it).collect()
    }
    let known: Vec<_> = idle(before).iter().map(|line| line.members[0].to_string()).collect();
    idle(after).into_iter().filter(|line| !known.contains(&line.members[0].to_string())).collect()
}

/// The edits that remove the rules and the precedence lines which a rewrite leaves without a use.
fn tidying(before: Built, after: Built) -> Vec<Edit> {
    let (scope, productions) = (after.lowered.scope, &after.lowered.grammar.productions);
    let removal = |line: &Level| {
        let level = scope.level(&line.members[0]);
        let is_named = productions.iter().any(|production| production.level == level);
        let old = before.lowered.scope.level(&line.members[0]).filter(|_| !is_named)?;
        Some(Edit::RemoveLevel(old as usize))
    };
    let lines = newly_idle_lines(before, after).into_iter().filter_map(removal);
    left_unused(before.lowered, after.lowered).into_iter().chain(lines).collect()
}
