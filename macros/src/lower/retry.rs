//! Lowers a grammar again if the items that the [budget](super::budget) withholds cause conflicts.
//!
//! Nearly every grammar withholds nothing, and is lowered once without an automaton.

use std::collections::HashSet;

use tightlr_tables::automaton::Automaton;
use tightlr_tables::grammar::Symbol;
use tightlr_tables::resolve::{Counts, Resolution};
use tightlr_tables::{ProductionId, analysis};

use super::assemble::assemble;
use super::budget::{self, Policy, Withheld};
use super::lowered::Lowered;
use super::substitute::substitute;
use super::term::{Need, TermId};
use crate::check::Scope;
use crate::diagnostic::{Diagnostic, Diagnostics};

/// The most attempts under one policy. Each substitutes at least one more item.
const ATTEMPTS: usize = 16;

/// Lowers a grammar.
pub fn lower<'s>(scope: &'s Scope<'s>, diagnostics: &mut Diagnostics) -> Lowered<'s> {
    let is_sound = !diagnostics.has_errors();
    let mut best = Attempt::until_settled(scope, true, is_sound);
    if best.is_stretched && best.verdict != Verdict::Fits {
        // Substituting every inline rule must not break a grammar that works without it.
        let plain = Attempt::until_settled(scope, false, is_sound);
        if plain.verdict == Verdict::Fits || best.verdict == Verdict::Fails {
            best = plain;
        }
    }
    best.warn_of_inline_rules();
    diagnostics.append(best.diagnostics);
    best.lowered
}

struct Attempt<'s> {
    lowered: Lowered<'s>,
    diagnostics: Diagnostics,
    withheld: Vec<Withheld<'s>>,
    /// Whether an alternative exceeds the usual limit because of an inline rule.
    is_stretched: bool,
    keeps_inline: bool,
    verdict: Verdict,
}

#[derive(PartialEq)]
enum Verdict {
    /// Nothing is known against it.
    Fits,
    /// It has conflicts that the grammar does not accept.
    Conflicts,
    /// It has an error, or is too large.
    Fails,
}

impl<'s> Attempt<'s> {
    fn new(scope: &'s Scope<'s>, policy: &Policy) -> Self {
        let mut diagnostics = Diagnostics::default();
        let mut substituted = substitute(scope, policy, &mut diagnostics);
        let (withheld, is_stretched) =
            (std::mem::take(&mut substituted.withheld), substituted.is_stretched);
        let lowered = assemble(substituted, &mut diagnostics);
        let verdict = if diagnostics.has_errors() { Verdict::Fails } else { Verdict::Fits };
        Self {
            lowered,
            diagnostics,
            withheld,
            is_stretched,
            keeps_inline: policy.keeps_inline,
            verdict,
        }
    }

    /// Substitutes more items each time, until no conflict is due to one that is withheld.
    fn until_settled(scope: &'s Scope<'s>, keeps_inline: bool, is_sound: bool) -> Self {
        let mut policy = Policy { keeps_inline, conflicting: HashSet::new() };
        // The attempt before, with the error to give if substituting more is not possible.
        let mut previous: Option<(Self, Diagnostic)> = None;
        for _ in 0..ATTEMPTS {
            let mut attempt = Self::new(scope, &policy);
            let is_complete =
                attempt.withheld.is_empty() && !attempt.is_stretched && previous.is_none();
            let is_judged = is_sound && !is_complete && attempt.verdict == Verdict::Fits;
            let blamed = if is_judged { attempt.judge() } else { HashSet::new() };
            if attempt.verdict == Verdict::Fails {
                return previous.map_or(attempt, |(previous, error)| previous.failed(error));
            }

            let blamed: Vec<_> =
                attempt.withheld.iter().filter(|it| blamed.contains(&it.term)).collect();
            let Some(first) = blamed.first() else { return attempt };
            if let Some(stuck) = blamed.iter().find(|it| policy.conflicting.contains(&it.place)) {
                let error = attempt.limit_error(stuck, stuck.limit.passed());
                return attempt.failed(error);
            }
            policy.conflicting.extend(blamed.iter().map(|it| it.place));
            let error = attempt.limit_error(first, budget::too_large());
            previous = Some((attempt, error));
        }
        let (last, error) = previous.expect("an attempt was made");
        last.failed(error)
    }

    fn failed(mut self, error: Diagnostic) -> Self {
        self.diagnostics.error(error);
        Self { verdict: Verdict::Fails, ..self }
    }

    /// Builds the automaton, sets the verdict, and gives the terms that may cause its conflicts.
    fn judge(&mut self) -> HashSet<TermId> {
        let Lowered { grammar, scope, .. } = &self.lowered;
        let options = &scope.source.header.options;
        let is_sane =
            !analysis::productive(grammar).contains(&false) && analysis::cycles(grammar).is_empty();
        let Some(Ok(automaton)) = is_sane.then(|| Automaton::new(grammar, options.algorithm))
        else {
            self.verdict = Verdict::Fails;
            return HashSet::new();
        };
        let resolution = Resolution::new(grammar, &automaton);
        if resolution.counts() != options.conflicts.map_or_else(Counts::default, |(it, _)| it) {
            self.verdict = Verdict::Conflicts;
        }

        let mut has_level = vec![false; grammar.rules];
        for id in ProductionId::all(grammar.productions.len()) {
            has_level[grammar.production(id).rule.index()] |= grammar.level(id).is_some();
        }
        let mut blamed = HashSet::new();
        for &id in resolution.conflicts.iter().flat_map(|conflict| &conflict.productions) {
            let production = grammar.production(id);
            blamed.extend(self.lowered.term(production.rule));
            // A withheld operator does not give its precedence to the production around it.
            for symbol in production.symbols.iter().filter(|_| grammar.level(id).is_none()) {
                if let Symbol::Rule(rule) = *symbol
                    && has_level[rule.index()]
                {
                    blamed.extend(self.lowered.term(rule));
                }
            }
        }
        blamed
    }

    fn limit_error(&self, Withheld { site, term, .. }: &Withheld, why: String) -> Diagnostic {
        let item = self.lowered.terms.name(*term);
        let message =
            format!("{why}\nnote: so `{item}` stays a rule of its own, which causes a conflict");
        Diagnostic::new(site.location(), message).help(
            "move some of its parts to a rule that is not inline and takes at least one token",
        )
    }

    fn warn_of_inline_rules(&mut self) {
        let mut warned = HashSet::new();
        for Withheld { site, term, limit, .. } in &self.withheld {
            if self.lowered.terms[*term].need != Need::Inline
                || site.is_quiet()
                || !warned.insert(site.order())
            {
                continue;
            }
            let why = if self.keeps_inline { limit.passed() } else { budget::too_large() };
            let message = format!(
                "`#[inline]` has no effect on `{}` here, because {why}: split the alternative, or \
                 mark it `#[allow(unused)]`",
                self.lowered.terms.name(*term)
            );
            self.diagnostics.warn(site.location().first, "ignored_inline", message);
        }
    }
}
