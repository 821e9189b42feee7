//! A grammar in which each alternative has its own copy of the helper rules that it uses. In its
//! automaton, every conflict belongs to one alternative.

use std::collections::HashMap;

use tightlr_tables::grammar::{Grammar, PreferredShifts, Symbol};
use tightlr_tables::resolve::Decision;
use tightlr_tables::{ProductionId, RuleId};

use crate::limits;
use crate::lower::{Lowered, Site};

pub struct Unshared<'s> {
    pub grammar: Grammar,
    /// For each of its productions.
    pub copies: Vec<Duplicate<'s>>,
}

pub struct Duplicate<'s> {
    pub original: ProductionId,
    /// The alternative that it belongs to.
    pub site: Site<'s>,
    /// The tokens of each `#[prefer_shift]` that was written for it.
    pub meant: PreferredShifts,
}

/// A use of a helper rule: in which alternative, and under what `#[prefer_shift]`.
type HelperUse = (RuleId, (usize, usize), PreferredShifts);

impl<'s> Unshared<'s> {
    /// `None` if each of these decisions is meant wherever its production is used, or if the copies
    /// would be too large.
    pub fn if_in_doubt<'d>(
        lowered: &Lowered<'s>,
        decisions: impl Iterator<Item = &'d Decision>,
    ) -> Option<Self> {
        let mut decided = vec![PreferredShifts::default(); lowered.grammar.productions.len()];
        let mut decisions = decisions.peekable();
        decisions.peek()?;
        decisions.for_each(|decision| decided[decision.production.index()].push(decision.terminal));
        let unshared = Self::new(lowered)?;
        let is_meant = |copy: &Duplicate| copy.meant.includes(&decided[copy.original.index()]);
        (!unshared.copies.iter().all(is_meant)).then_some(unshared)
    }

    fn new(lowered: &Lowered<'s>) -> Option<Self> {
        let original = &lowered.grammar;
        let grammar = Grammar { productions: Vec::new(), entries: Vec::new(), ..original.clone() };
        let mut this = Self { grammar, copies: Vec::new() };
        let is_helper = |rule| lowered.term(rule).is_some_and(|term| lowered.terms.is_helper(term));
        let by_rule = original.productions_by_rule();

        // The productions that are yet to be copied, each with its new rule.
        let mut pending: Vec<(RuleId, Duplicate)> = Vec::new();
        for (id, origin) in ProductionId::all(original.productions.len()).zip(&lowered.productions)
        {
            let rule = original.production(id).rule;
            if !is_helper(rule) {
                let meant = PreferredShifts::default();
                pending.push((rule, Duplicate { original: id, site: origin.site, meant }));
            }
        }
        let (mut rules, mut size) = (HashMap::<HelperUse, RuleId>::new(), 0);
        while let Some((rule, mut copy)) = pending.pop() {
            let mut production = original.production(copy.original).clone();
            production.rule = rule;
            for (at, symbol) in production.symbols.iter_mut().enumerate() {
                let Symbol::Rule(used) = symbol else { continue };
                if !is_helper(*used) {
                    continue;
                }
                let (site, mut meant) = lowered.context_of_symbol(copy.original, at);
                let site = site.unwrap_or(copy.site);
                meant.union_with(&copy.meant);
                let key = (*used, site.order(), meant);
                *used = *rules.entry(key).or_insert_with_key(|(helper, _, meant)| {
                    let rule = this.grammar.add_rule();
                    let copy =
                        |&original| (rule, Duplicate { original, site, meant: meant.clone() });
                    pending.extend(by_rule[helper.index()].iter().map(copy));
                    rule
                });
            }
            size += 1 + production.symbols.len();
            if size > limits::SYMBOLS {
                return None;
            }
            copy.meant.union_with(&lowered.meant_at_end(copy.original));
            this.grammar.add_production(production);
            this.copies.push(copy);
        }
        for &entry in &original.entries {
            let (id, site) = (
                this.grammar.add_production(original.production(entry).clone()),
                this.copies.first()?.site,
            );
            this.grammar.entries.push(id);
            this.copies.push(Duplicate {
                original: entry,
                site,
                meant: PreferredShifts::default(),
            });
        }
        Some(this)
    }
}
