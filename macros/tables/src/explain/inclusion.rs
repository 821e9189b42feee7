//! Proves that one part of a grammar derives everything that another part does.
//!
//! That is undecidable in general, so `false` only means that no proof was found. The proofs
//! recognise short strings of symbols, rules among them, with Earley's algorithm.

use super::Explainer;
use super::graph::Graph;
use crate::grammar::Symbol;
use crate::intern::Interner;
use crate::{ItemId, ProductionId, RuleId, analysis};

/// The most Earley items that one proof may look at.
const STEPS: usize = 30_000;

/// How many times a proof may move out to the uses of a rule, or in to its productions.
const DEPTH: usize = 3;

impl Explainer<'_> {
    /// Whether the grammar has the same language without these productions.
    pub fn are_redundant(&self, productions: &[ProductionId]) -> bool {
        let grammar = self.graph.grammar;
        let mut proof = Proof { graph: &self.graph, without: productions, steps: 0 };
        let reachable = analysis::reachable(grammar);
        let mut productions = productions.iter().map(|&id| grammar.production(id));
        productions.all(|it| proof.derives_in_context(it.rule, &it.symbols, &reachable, DEPTH))
    }

    /// Whether the grammar has the same language if the rule at `position` of `outer` cannot use
    /// its production `inner` there.
    pub fn is_redundant_within(
        &self,
        outer: ProductionId,
        position: usize,
        inner: ProductionId,
    ) -> bool {
        let grammar = self.graph.grammar;
        let mut proof = Proof { graph: &self.graph, without: &[outer], steps: 0 };
        let mut symbols = grammar.production(outer).symbols.clone();
        symbols.splice(position..=position, grammar.production(inner).symbols.iter().copied());
        proof.derives(grammar.production(outer).rule, &symbols)
    }

    /// Whether `wide` derives every sentence of `narrow`.
    pub fn covers(&self, wide: Symbol, narrow: Symbol) -> bool {
        let Symbol::Rule(wide) = wide else { return wide == narrow };
        let mut proof = Proof { graph: &self.graph, without: &[], steps: 0 };
        proof.derives(wide, &[narrow]) || proof.derives_by_cases(wide, narrow, &[narrow], DEPTH)
    }
}

struct Proof<'a> {
    graph: &'a Graph<'a>,
    /// The productions that it must not use.
    without: &'a [ProductionId],
    steps: usize,
}

impl Proof<'_> {
    /// Whether `symbols` can be derived wherever `rule` is used.
    fn derives_in_context(
        &mut self,
        rule: RuleId,
        symbols: &[Symbol],
        reachable: &[bool],
        depth: usize,
    ) -> bool {
        if self.derives(rule, symbols) {
            return true;
        }
        let mut is_used = false;
        for (index, user) in self.graph.grammar.productions.iter().enumerate() {
            self.steps += 1;
            if !reachable[user.rule.index()] || self.without.contains(&ProductionId::new(index)) {
                continue;
            }
            for place in
                (0..user.symbols.len()).filter(|&at| user.symbols[at] == Symbol::Rule(rule))
            {
                let wider = [&user.symbols[..place], symbols, &user.symbols[place + 1..]].concat();
                if depth == 0 || !self.derives_in_context(user.rule, &wider, reachable, depth - 1) {
                    return false;
                }
                is_used = true;
            }
        }
        is_used
    }

    /// Whether `wide` derives `symbols` with one of their rules replaced by each of its
    /// productions. By induction, `narrow` counts as `wide` within those productions.
    fn derives_by_cases(
        &mut self,
        wide: RuleId,
        narrow: Symbol,
        symbols: &[Symbol],
        depth: usize,
    ) -> bool {
        let (grammar, items) = (self.graph.grammar, &self.graph.automaton.items);
        let widened = |&symbol| if symbol == narrow { Symbol::Rule(wide) } else { symbol };
        symbols.iter().enumerate().any(|(place, &symbol)| {
            let Symbol::Rule(rule) = symbol else { return false };
            let is_open = rule != wide && depth > 0 && self.steps < STEPS;
            is_open
                && items.initial(rule).iter().all(|&item| {
                    let case = &grammar.production(items.production(item)).symbols;
                    let case: Vec<_> = case.iter().map(widened).collect();
                    let case = [&symbols[..place], &case, &symbols[place + 1..]].concat();
                    self.derives(wide, &case)
                        || self.derives_by_cases(wide, narrow, &case, depth - 1)
                })
        })
    }

    /// Whether `goal` derives the string `symbols`.
    fn derives(&mut self, goal: RuleId, symbols: &[Symbol]) -> bool {
        if symbols == [Symbol::Rule(goal)] || self.steps > STEPS {
            return self.steps <= STEPS;
        }
        let (graph, items) = (self.graph, &self.graph.automaton.items);
        // For each position, the items that have come so far, and the position where each began.
        let mut sets: Vec<Vec<(ItemId, usize)>> = vec![Vec::new(); symbols.len() + 1];
        let mut seen = Interner::new();
        let mut add = |sets: &mut Vec<Vec<_>>, position: usize, item: ItemId, start: usize| {
            let count = seen.len();
            if !self.without.contains(&items.production(item))
                && seen.intern(&[position as u32, item.0, start as u32]) == count
            {
                sets[position].push((item, start));
            }
        };
        items.initial(goal).iter().for_each(|&item| add(&mut sets, 0, item, 0));

        for position in 0..sets.len() {
            let next = symbols.get(position).copied();
            let mut unpredicted = candidates(graph, next, &mut self.steps);
            let (mut empty, mut index) = (Vec::new(), 0);
            while let Some(&(item, start)) = sets[position].get(index) {
                index += 1;
                self.steps += 1;
                if self.steps > STEPS {
                    return false;
                }
                let Some(symbol) = items.next(item) else {
                    let rule = Symbol::Rule(graph.rule(item));
                    if rule == Symbol::Rule(goal) && start == 0 && next.is_none() {
                        return true;
                    }
                    empty.extend((start == position).then_some(rule));
                    self.steps += sets[start].len() / 8;
                    for waiting in 0..sets[start].len() {
                        let (parent, start) = sets[start][waiting];
                        if items.next(parent) == Some(rule) {
                            add(&mut sets, position, ItemId(parent.0 + 1), start);
                        }
                    }
                    continue;
                };
                if next == Some(symbol) {
                    add(&mut sets, position + 1, ItemId(item.0 + 1), start);
                }
                if empty.contains(&symbol) {
                    add(&mut sets, position, ItemId(item.0 + 1), start);
                }
                if let Symbol::Rule(rule) = symbol
                    && std::mem::take(&mut unpredicted[rule.index()])
                {
                    items
                        .initial(rule)
                        .iter()
                        .for_each(|&it| add(&mut sets, position, it, position));
                }
            }
        }
        false
    }
}

/// For each rule, whether it can be empty or can begin with `next`. Adds the work to `steps`.
fn candidates(graph: &Graph, next: Option<Symbol>, steps: &mut usize) -> Vec<bool> {
    let (mut found, mut pending) = (vec![false; graph.grammar.rules], Vec::from_iter(next));
    while let Some(symbol) = pending.pop() {
        for &(_, rule) in graph.corners.led_by(symbol) {
            *steps += 1;
            if !std::mem::replace(&mut found[rule.index()], true) {
                pending.push(Symbol::Rule(rule));
            }
        }
    }
    *steps += found.len() / 8;
    found.iter().zip(&graph.corners.nullable).map(|(begins, nullable)| begins | nullable).collect()
}
