//! What a symbol can begin with.
//!
//! A *corner* of a symbol is the symbol itself, or one that comes first in something that it
//! derives. Its terminal corners are its FIRST set.

use std::cell::OnceCell;

use super::Derivation;
use super::frontier::{Frontier, SYMBOL};
use crate::automaton::Items;
use crate::grammar::{Grammar, Symbol};
use crate::{ItemId, ProductionId, RuleId, TerminalId, analysis};

pub(super) struct Corners<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    pub nullable: Vec<bool>,
    /// For each item, how many symbols after the dot cannot be empty.
    solid: Box<[usize]>,
    /// For each rule, the symbols that can come first in one of its productions.
    direct: Box<[Vec<Symbol>]>,
    /// For each symbol, the items just past it where it can come first, and their rules.
    led: Box<[Vec<(ItemId, RuleId)>]>,
    /// For each symbol that was asked about, its corners as bits.
    sets: Box<[OnceCell<Box<[u64]>>]>,
}

impl<'a> Corners<'a> {
    pub fn new(grammar: &'a Grammar, items: &'a Items) -> Self {
        let symbols = grammar.terminals.len() + grammar.rules;
        let mut corners = Self {
            grammar,
            items,
            nullable: analysis::nullable(grammar),
            solid: vec![0; items.count()].into(),
            direct: vec![Vec::new(); grammar.rules].into(),
            led: vec![Vec::new(); symbols].into(),
            sets: vec![OnceCell::new(); symbols].into(),
        };
        for item in ItemId::all(items.count()).rev() {
            if let Some(symbol) = items.next(item) {
                let own = usize::from(!corners.vanishes(symbol));
                corners.solid[item.index()] = corners.solid[item.index() + 1] + own;
            }
        }
        for (index, production) in grammar.productions.iter().enumerate() {
            let first = items.first(ProductionId::new(index));
            for (past, &symbol) in (first.0 + 1..).zip(&production.symbols) {
                corners.direct[production.rule.index()].push(symbol);
                corners.led[corners.number(symbol)].push((ItemId(past), production.rule));
                if !corners.vanishes(symbol) {
                    break;
                }
            }
        }
        corners
    }

    /// Terminals and rules in one numbering.
    #[inline(always)]
    pub fn number(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => self.grammar.rules + terminal.index(),
            Symbol::Rule(rule) => rule.index(),
        }
    }

    /// Whether the symbol can be empty.
    #[inline(always)]
    pub fn vanishes(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.nullable.as_slice()[rule.index()])
    }

    /// How many symbols after the dot cannot be empty.
    #[inline(always)]
    pub fn solid(&self, item: ItemId) -> usize {
        self.solid[item.index()]
    }

    /// The items just past `symbol` where it can come first, and their rules.
    pub fn led_by(&self, symbol: Symbol) -> &[(ItemId, RuleId)] {
        &self.led[self.number(symbol)]
    }

    /// Whether `corner` is a corner of `symbol`.
    pub fn begins(&self, symbol: Symbol, corner: Symbol) -> bool {
        let bit = self.number(corner);
        self.set(symbol)[bit / 64] >> (bit % 64) & 1 != 0
    }

    /// Whether the symbol can begin with itself.
    pub fn is_left_recursive(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(_))
            && self.led_by(symbol).iter().any(|&(_, rule)| self.begins(symbol, Symbol::Rule(rule)))
    }

    /// Whether what follows the dot can begin as `other` can.
    pub fn meets(&self, mut item: ItemId, other: Symbol) -> bool {
        while let Some(symbol) = self.items.next(item) {
            let meet = match (symbol, other) {
                (_, Symbol::Terminal(_)) => self.begins(symbol, other),
                (Symbol::Terminal(_), _) => self.begins(other, symbol),
                _ => self.set(symbol).iter().zip(self.set(other)).any(|(a, b)| a & b != 0),
            };
            if meet || !self.vanishes(symbol) {
                return meet;
            }
            item.0 += 1;
        }
        false
    }

    /// The corners that two symbols share, but for those that both reach only through another
    /// such. Adds the symbols looked at to `work`.
    pub fn shared(&self, pair: [Symbol; 2], work: &mut usize) -> Vec<Symbol> {
        let mut seen = vec![false; self.sets.len()].into_boxed_slice();
        let mut shared = Vec::new();
        for [own, other] in [pair, [pair[1], pair[0]]] {
            let mut pending = vec![own];
            while let Some(symbol) = pending.pop() {
                *work += 1;
                if std::mem::replace(&mut seen[self.number(symbol)], true) {
                    continue;
                }
                match symbol {
                    _ if self.begins(other, symbol) => shared.push(symbol),
                    Symbol::Rule(rule) => pending.extend_from_slice(&self.direct[rule.index()]),
                    Symbol::Terminal(_) => {}
                }
            }
        }
        shared
    }

    /// The shortest trees for the symbols after the dot. If they can begin with `first`, they do.
    pub fn rest(&self, mut item: ItemId, first: Option<TerminalId>) -> Vec<Derivation> {
        let mut first = first.map(Symbol::Terminal).filter(|&first| self.meets(item, first));
        let mut trees = Vec::new();
        while let Some(symbol) = self.items.next(item) {
            trees.push(match first.take_if(|first| self.begins(symbol, *first)) {
                Some(first) => self.beginning_with(symbol, first),
                None => self.least(symbol),
            });
            item.0 += 1;
        }
        trees
    }

    /// The symbol as nothing if it can be, or else as it is.
    pub fn least(&self, symbol: Symbol) -> Derivation {
        match symbol {
            Symbol::Rule(rule) if self.vanishes(symbol) => Derivation::Empty(rule),
            _ => Derivation::Leaf(symbol),
        }
    }

    /// The shortest derivation from `goal` that begins with its corner `first`.
    fn beginning_with(&self, goal: Symbol, first: Symbol) -> Derivation {
        let mut frontier = Frontier::new();
        frontier.offer(&[self.number(first) as u32], (first, None), 0, 0);
        while let Some((symbol, _)) = frontier.pop().filter(|&(symbol, _)| symbol != goal) {
            for &(past, rule) in self.led_by(symbol) {
                if self.begins(goal, Symbol::Rule(rule)) {
                    let cost = 1 + SYMBOL * self.solid(past);
                    frontier.offer(&[rule.0], (Symbol::Rule(rule), Some(past)), cost, 0);
                }
            }
        }
        let steps = frontier.trail().into_iter().filter_map(|(_, past)| past);
        steps.fold(Derivation::Leaf(first), |tree, past| {
            let production = self.items.production(past);
            let mut children = self.rest(self.items.first(production), None);
            children[self.items.dot(past) - 1] = tree;
            Derivation::Node(production, children)
        })
    }

    fn set(&self, symbol: Symbol) -> &[u64] {
        self.sets[self.number(symbol)].get_or_init(|| {
            let mut set = vec![0u64; self.sets.len().div_ceil(64)].into_boxed_slice();
            let mut pending = vec![symbol];
            while let Some(corner) = pending.pop() {
                let (word, bit) = (self.number(corner) / 64, 1 << (self.number(corner) % 64));
                if set[word] & bit == 0
                    && let Symbol::Rule(rule) = corner
                {
                    pending.extend_from_slice(&self.direct[rule.index()]);
                }
                set[word] |= bit;
            }
            set
        })
    }
}
