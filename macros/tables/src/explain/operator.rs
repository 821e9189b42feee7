//! Recognises a shift/reduce conflict in which two operators compete for one operand.
//!
//! In `- e • [ e ]`, the `e` before the point is the last operand of one operator and the first
//! operand of another. Either can contain the other, so precedence is the way to choose. Any other
//! shift/reduce conflict is about how far an alternative extends, as with a dangling `else`.

use super::{Clash, Explainer};
use crate::grammar::Symbol;
use crate::resolve::{Decision, Outcome};
use crate::{ItemId, ProductionId, RuleId, Sort};

/// Where the operands of an operator are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fixity {
    /// On both sides: `e + e`, `e not in e`.
    Infix,
    /// On both sides, and inside: `e ? e : e`.
    Mixfix,
    /// On the left only: `e !`, `e [ e ]`, `e as type`.
    Postfix,
    /// On the right only: `- e`, `( type ) e`, `let name = e in e`.
    Prefix,
    /// Side by side, with nothing between them: `e e`.
    Juxtaposition,
}

/// A production, seen as an operator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operator {
    /// The production whose precedence level is the operator's.
    pub production: ProductionId,
    /// Where its operands are.
    pub fixity: Fixity,
    /// Its symbols, without the operands at either end.
    pub symbols: Vec<Symbol>,
}

/// A production that could be reduced where a token could be shifted, in any number of states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contest {
    /// The choice in one of those states.
    pub clash: Clash,
    /// What the declarations say, if anything.
    pub decided: Option<Outcome>,
    /// The operator that would be reduced and the one that would be shifted, if the choice is
    /// between operators in all those states.
    pub operators: Option<[Operator; 2]>,
}

impl Explainer<'_> {
    /// Every contest, whether it is decided or a conflict, by production and then by token.
    pub fn contests(&self) -> Vec<Contest> {
        let decided = self.resolution.decisions.iter().map(|decision| {
            let Decision { production, state, terminal, outcome } = *decision;
            (Clash { production, rival: None, state, terminal }, Some(outcome))
        });
        let open = Clash::all(&self.resolution.conflicts).into_iter().map(|clash| (clash, None));
        let mut all: Vec<_> =
            open.filter(|(clash, _)| clash.rival.is_none()).chain(decided).collect();
        let key = |(clash, _): &(Clash, _)| (clash.production.0, clash.terminal.0);
        all.order_by(key);
        let contest = |run: &[(Clash, Option<Outcome>)]| {
            let mut each = run.iter().map(|(clash, _)| self.operators(clash));
            let operators = each.next().flatten().filter(|_| each.all(|it| it.is_some()));
            Contest { clash: run[0].0, decided: run[0].1, operators }
        };
        all.chunk_by(|a, b| key(a) == key(b)).map(contest).collect()
    }

    /// The operator that would be reduced and the one that would be shifted, if `clash` is between
    /// two operators.
    pub fn operators(&self, clash: &Clash) -> Option<[Operator; 2]> {
        let (graph, items) = (&self.graph, &self.graph.automaton.items);
        let production = graph.grammar.production(clash.production);
        let (None, &[_, .., Symbol::Rule(operand)]) = (clash.rival, &production.symbols[..]) else {
            return None;
        };
        let kernel = graph.automaton.state(clash.state).kernel.iter().copied();
        let terminal = Symbol::Terminal(clash.terminal);
        let mut rivals: Vec<_> = kernel.filter(|&it| graph.corners.meets(it, terminal)).collect();
        if rivals.iter().any(|&item| items.dot(item) > 1) {
            return None;
        }
        rivals.retain(|&item| self.families.has(operand, Symbol::Rule(graph.rule(item))));
        let shifted = rivals.iter().map(|&item| self.shifted_operator(item, operand, clash));
        let shifted = shifted.min_by_key(|operator| operator.fixity)?;
        Some([self.reduced_operator(clash, operand)?, shifted])
    }

    /// The operator of the clash's production, whose last symbol is `operand`.
    fn reduced_operator(&self, clash: &Clash, operand: RuleId) -> Option<Operator> {
        let (graph, items) = (&self.graph, &self.graph.automaton.items);
        let production = graph.grammar.production(clash.production);
        let (rule, symbols) = (Symbol::Rule(production.rule), &production.symbols[..]);
        // With `e = e tail; tail = "+" e;`, the left operand is in the production around this one.
        let is_tail = graph.automaton.state(clash.state).kernel.iter().any(|&item| {
            items.dot(item) == 1
                && items.next(item) == Some(rule)
                && self.families.has(operand, Symbol::Rule(graph.rule(item)))
        });
        let is_member = self.families.has(operand, rule);
        if is_member && !self.families.has(operand, symbols[0]) {
            let symbols = symbols[..symbols.len() - 1].to_vec();
            Some(Operator { production: clash.production, fixity: Fixity::Prefix, symbols })
        } else if is_member || is_tail && symbols[0] == rule {
            Some(self.after_operand(clash.production, &symbols[1..], operand))
        } else {
            is_tail.then(|| self.after_operand(clash.production, symbols, operand))
        }
    }

    /// The operator of `item`, whose dot is just past its first operand.
    fn shifted_operator(&self, item: ItemId, operand: RuleId, clash: &Clash) -> Operator {
        let (graph, items) = (&self.graph, &self.graph.automaton.items);
        let outer = items.production(item);
        let rest = &graph.grammar.production(outer).symbols[1..];
        let first = rest[0];
        if first == Symbol::Terminal(clash.terminal) {
            return self.after_operand(outer, rest, operand);
        }

        // The family of `atom+` has `atom` in it.
        let members = if let Symbol::Rule(rule) = first { self.families.of(rule) } else { &[] };
        if members.iter().any(|&rule| self.families.has(operand, Symbol::Rule(rule))) {
            return Operator { production: outer, fixity: Fixity::Juxtaposition, symbols: vec![] };
        }
        // The token is inside a rule, as in `e op e` or `e arguments`.
        let inner = graph.shifting(clash).find(|&it| {
            items.dot(it) == 0 && graph.corners.begins(first, Symbol::Rule(graph.rule(it)))
        });
        let Some(inner) = inner.map(|item| items.production(item)) else {
            return self.after_operand(outer, rest, operand);
        };
        let symbols = [&graph.grammar.production(inner).symbols[..], &rest[1..]].concat();
        self.after_operand(if rest.len() == 1 { inner } else { outer }, &symbols, operand)
    }

    /// The operator that has `symbols` after its first operand.
    fn after_operand(
        &self,
        production: ProductionId,
        symbols: &[Symbol],
        operand: RuleId,
    ) -> Operator {
        let is_operand = |symbol: &Symbol| self.families.has(operand, *symbol);
        let (fixity, symbols) = match symbols {
            [last] if is_operand(last) => (Fixity::Juxtaposition, &[][..]),
            [inner @ .., last] if is_operand(last) => {
                (if inner.iter().any(is_operand) { Fixity::Mixfix } else { Fixity::Infix }, inner)
            }
            _ => (Fixity::Postfix, symbols),
        };
        Operator { production, fixity, symbols: symbols.to_vec() }
    }
}
