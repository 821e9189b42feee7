//! The automaton and its states, as data.

use super::items::Items;
use crate::grammar::Symbol;
use crate::ids::find;
use crate::{ItemId, ProductionId, RuleId, StateId, TerminalId, TerminalSet};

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
