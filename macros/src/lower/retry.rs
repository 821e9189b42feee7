//! Lowers a grammar again if the items that the [budget](super::budget) withholds cause conflicts.
//!
//! Nearly every grammar withholds nothing, and is lowered once without an automaton.

use std::collections::HashSet;

use tightlr_tables::automaton::Automaton;
use tightlr_tables::grammar::Symbol;
use tightlr_tables::resolve::{Counts, Resolution};
use tightlr_tables::{ProductionId, analysis};

use super::Edits;
use super::assemble::assemble;
use super::budget::{Policy, Withheld};
use super::lowered::Lowered;
use super::substitute::substitute;
use super::term::{Need, TermId};
use crate::check::Scope;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;

/// The most attempts under one policy. Each substitutes at least one more item.
const ATTEMPTS: usize = 16;

/// Lowers a grammar, as it would be after `edits`.
pub fn lower<'s>(
    scope: &'s Scope<'s>,
    edits: &Edits<'s>,
    diagnostics: &mut Diagnostics,
) -> Lowered<'s> {
    let is_sound = !diagnostics.has_errors();
    let mut best = Attempt::until_settled(scope, edits, true, is_sound);
    if best.is_stretched && best.verdict != Verdict::Fits {
        // Substituting every inline rule must not break a grammar that works without it.
        let plain = Attempt::until_settled(scope, edits, false, is_sound);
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
    /// Whether an alternative passes the usual limit for the sake of an inline rule.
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
    fn new(scope: &'s Scope<'s>, edits: &Edits<'s>, policy: &Policy) -> Self {
        let mut diagnostics = Diagnostics::default();
        let mut substituted = substitute(scope, edits, policy, &mut diagnostics);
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
    fn until_settled(
        scope: &'s Scope<'s>,
        edits: &Edits<'s>,
        keeps_inline: bool,
        is_sound: bool,
    ) -> Self {
        let mut policy = Policy { keeps_inline, conflicting: HashSet::new() };
        let mut attempts = 1;
        loop {
            let mut attempt = Self::new(scope, edits, &policy);
            let is_complete = attempt.withheld.is_empty() && !attempt.is_stretched;
            if is_complete || !is_sound || attempt.verdict == Verdict::Fails {
                return attempt;
            }
            let blamed = attempt.judge();
            let blamed = attempt.withheld.iter().filter(|it| blamed.contains(&it.term));
            let (old, new): (Vec<_>, Vec<_>) =
                blamed.partition(|it| policy.conflicting.contains(&it.place));
            let stuck = old.first().or(new.first().filter(|_| attempts == ATTEMPTS));
            if let Some(error) = stuck.map(|item| attempt.limit_error(item)) {
                attempt.diagnostics.error(error);
                return Self { verdict: Verdict::Fails, ..attempt };
            }
            if new.is_empty() {
                return attempt;
            }
            policy.conflicting.extend(new.iter().map(|it| it.place));
            attempts += 1;
        }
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

    fn limit_error(&self, Withheld { site, term, limit, .. }: &Withheld) -> Diagnostic {
        let (item, limit) = (self.lowered.terms.name(*term), limit.passed());
        let message = format!(
            "with its optional parts and inline rules written out, this alternative would {limit}\n\
             note: so `{item}` stays a rule of its own, which causes a conflict"
        );
        Diagnostic::new(site.location(), message)
            .help("move some of its parts to a rule that is not inline and takes at least one token")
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
            let why = match self.keeps_inline {
                true => format!("this alternative would {}", limit.passed()),
                false => format!(
                    "this alternative has more cases than the limit of {}, and the grammar would \
                     be too large or have conflicts",
                    limits::VARIANTS
                ),
            };
            let message = format!(
                "`#[inline]` has no effect on `{}` here, because {why}: split the alternative, or \
                 mark it `#[allow(unused)]`",
                self.lowered.terms.name(*term)
            );
            self.diagnostics.warn(site.location().first, "ignored_inline", message);
        }
    }
}
