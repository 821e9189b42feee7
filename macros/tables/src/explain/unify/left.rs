//! Left contexts: the strings of symbols that can come just before the point.
//!
//! A context stands for all the states from which its symbols lead to the state of the conflict.

use std::rc::Rc;

use crate::explain::graph::Graph;
use crate::grammar::Symbol;
use crate::{ItemId, RuleId, StateId};

/// Equal strings have equal numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Context(pub u32);

impl Context {
    pub const EMPTY: Self = Self(0);
}

#[derive(Default)]
struct Entry {
    /// From the point leftwards.
    symbols: Vec<Symbol>,
    states: Vec<StateId>,
    /// The contexts with one more symbol that were asked for.
    longer: Vec<(Symbol, Context)>,
    /// The answers of [`Contexts::parents`] so far.
    parents: Vec<(RuleId, Rc<[ItemId]>)>,
}

pub(super) struct Contexts<'a> {
    graph: &'a Graph<'a>,
    entries: Vec<Entry>,
    /// How many states, transitions and items were looked at.
    pub work: usize,
}

impl<'a> Contexts<'a> {
    pub fn new(graph: &'a Graph<'a>, conflict: StateId) -> Self {
        Self { graph, entries: vec![Entry { states: vec![conflict], ..Entry::default() }], work: 0 }
    }

    pub fn len(&self, context: Context) -> usize {
        self.entry(context).symbols.len()
    }

    pub fn states(&self, context: Context) -> &[StateId] {
        &self.entry(context).states
    }

    /// Whether `context`, with `before` to its left, and `other` could be parts of one stack.
    pub fn agrees(&self, context: Context, before: &[Symbol], other: Context) -> bool {
        let beyond = self.entry(other).symbols.get(self.len(context)..).unwrap_or(&[]);
        before.iter().rev().zip(beyond).all(|(ours, theirs)| ours == theirs)
    }

    /// `context` with `before` to its left. It stops short once the search is out of work, since a
    /// long production would take the square of its length.
    pub fn extend(&mut self, mut context: Context, before: &[Symbol]) -> Context {
        for &symbol in before.iter().rev() {
            let known = self.entry(context).longer.iter().find(|(other, _)| *other == symbol);
            context = match known {
                Some(&(_, longer)) => longer,
                None if self.work >= super::WORK => break,
                None => self.add(context, symbol),
            };
        }
        context
    }

    /// The items, in any state of `context`, that wait for `rule`, with the dot moved past it.
    pub fn parents(&mut self, context: Context, rule: RuleId) -> Rc<[ItemId]> {
        let entry = &mut self.entries[context.0 as usize];
        if let Some((_, parents)) = entry.parents.iter().find(|(other, _)| *other == rule) {
            return parents.clone();
        }
        let mut seen = vec![false; self.graph.automaton.items.count()].into_boxed_slice();
        let mut parents = Vec::new();
        for &state in &entry.states {
            let past = self.graph.past(state, Symbol::Rule(rule));
            self.work += 1 + past.len() / 8;
            for &item in past {
                if !seen[item.index()] {
                    seen[item.index()] = true;
                    parents.push(item);
                }
            }
        }
        let parents = Rc::<[_]>::from(parents);
        entry.parents.push((rule, parents.clone()));
        parents
    }

    fn entry(&self, context: Context) -> &Entry {
        &self.entries.as_slice()[context.0 as usize]
    }

    fn add(&mut self, shorter: Context, symbol: Symbol) -> Context {
        let (automaton, longer) = (self.graph.automaton, Context(self.entries.len() as u32));
        let entry = &mut self.entries[shorter.0 as usize];
        entry.longer.push((symbol, longer));
        // A state has one transition on a symbol, so none is found twice.
        let mut states = Vec::new();
        for &state in &entry.states {
            if automaton.state(state).label == Some(symbol) {
                states.extend(self.graph.predecessors(state).iter().map(|&(before, _)| before));
            }
        }
        let symbols = [&entry.symbols[..], &[symbol]].concat();
        self.work += (entry.states.len() + states.len() + symbols.len()) / 4;
        self.entries.push(Entry { symbols, states, ..Entry::default() });
        longer
    }
}
