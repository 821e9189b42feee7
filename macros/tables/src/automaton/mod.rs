//! LR automata. Every algorithm yields the same type, with its conflicts still in it.

mod canonical;
pub(crate) mod digraph;
mod flow;
mod ielr;
mod items;
mod lalr;
mod lr0;
mod reads;
mod size;
mod slr;
mod split;

pub use ielr::MAX_IELR_STEPS;
pub use items::Items;
pub use size::{MAX_ITEMS, MAX_STATES, MAX_STEPS, TooLarge};

use crate::grammar::{Grammar, Symbol};
use crate::ids::find;
use crate::{ItemId, ProductionId, RuleId, StateId, TerminalId, TerminalSet};

/// How states and lookaheads are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    /// LALR(1).
    #[default]
    Lalr,
    /// SLR(1): the same states, with one lookahead for all the reductions of a rule.
    Slr,
    /// IELR(1): parses as canonical LR(1) does once conflicts are resolved, at about LALR's size.
    Ielr,
    /// Canonical LR(1).
    Canonical,
}

impl Algorithm {
    /// Every algorithm in the order declared, under the name that selects it.
    pub const ALL: &[(&str, Self)] = &[
        ("lalr", Self::Lalr),
        ("slr", Self::Slr),
        ("ielr", Self::Ielr),
        ("canonical", Self::Canonical),
    ];

    /// The name that selects it.
    pub fn word(self) -> &'static str {
        Self::ALL[self as usize].0
    }
}

/// The states of a grammar. State `i` is where entry point `i` starts.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// What the ids in the kernels stand for.
    pub items: Items,
    /// The states. As in Bison, there is one after the end marker.
    pub states: Vec<State>,
}

/// A set of items and the moves out of it. Each list ascends.
#[derive(Clone, Debug)]
pub struct State {
    /// The symbol on every transition into it; a start state has none.
    pub label: Option<Symbol>,
    /// The items from which the rest follow by closure.
    pub kernel: Vec<ItemId>,
    /// Transitions on terminals.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// Transitions on rules.
    pub gotos: Vec<(RuleId, StateId)>,
    /// The productions that are complete here, each with its lookahead.
    pub reductions: Vec<(ProductionId, TerminalSet)>,
}

impl Automaton {
    /// Builds the automaton of a grammar whose rules are all productive.
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, TooLarge> {
        let mut automaton = lr0::build(grammar)?;
        match algorithm {
            Algorithm::Lalr => lalr::add_lookaheads(grammar, &mut automaton),
            Algorithm::Slr => slr::add_lookaheads(grammar, &mut automaton),
            Algorithm::Ielr => automaton = ielr::build(grammar, automaton)?,
            Algorithm::Canonical => automaton = canonical::build(grammar, &automaton)?,
        }
        Ok(automaton)
    }

    /// The state with this id.
    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }
}

impl State {
    /// Where the transition on `symbol` leads.
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => Some(self.shifts[find!(self.shifts, terminal)?].1),
            Symbol::Rule(rule) => Some(self.gotos[find!(self.gotos, rule)?].1),
        }
    }

    /// The terminals that it has a transition on.
    pub fn shifted(&self, terminals: usize) -> TerminalSet {
        let mut set = TerminalSet::new(terminals);
        for &(terminal, _) in &self.shifts {
            set.insert(terminal);
        }
        set
    }
}
