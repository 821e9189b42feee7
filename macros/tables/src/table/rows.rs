//! The type `Table`, its rows, and how to look up a move.

use crate::grammar::{Grammar, Symbol};
use crate::ids::find;
use crate::{ProductionId, ReductionId, RuleId, StateId, TerminalId};

/// One move for each state and terminal.
///
/// A state past the last row is fused: state `rows.len() + r` does nothing but reduction `r`.
#[derive(Clone, Debug)]
pub struct Table {
    /// The number of terminals.
    pub terminals: usize,
    /// The number of rules.
    pub rules: usize,
    /// For each entry point, its first state.
    pub starts: Vec<StateId>,
    /// The states that are not fused.
    pub rows: Vec<Row>,
    /// What the ids in the rows stand for.
    pub reductions: Vec<Reduction>,
}

/// The moves out of a state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The grammar's symbol that leads here, which gives the type of its value.
    pub label: Option<Symbol>,
    /// The moves that differ from the default, ascending.
    pub actions: Vec<(TerminalId, Action)>,
    /// The reduction on every other terminal. Without one they are errors.
    pub default: Option<ReductionId>,
    /// Ascending. No other goto is ever asked for.
    pub gotos: Vec<(RuleId, StateId)>,
    /// Its number in the [guide](crate::guide), if a syntax error needs to find it on the stack.
    pub note: Option<u32>,
}

/// A move on a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// Take the token and enter this state. Shifting the end of input accepts the input.
    Shift(StateId),
    /// Reduce, and look at the token again.
    Reduce(ReductionId),
    /// Reject the token.
    Error,
}

/// What the parser needs to know to reduce.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reduction {
    /// The rule of the goto that follows, as this table numbers it.
    pub rule: RuleId,
    /// How many states are popped.
    pub len: u32,
    /// The grammar's production, or one of those that share this reduction.
    pub production: ProductionId,
    /// That production's [`glue`](crate::grammar::Production::glue); `None` if it is silent.
    pub glue: Option<u32>,
    /// Whether it is silent and its right side is one rule.
    pub unit: bool,
}

impl Reduction {
    pub(crate) fn new(grammar: &Grammar, id: ProductionId) -> Self {
        let production = grammar.production(id);
        Self {
            rule: production.rule,
            len: production.symbols.len() as u32,
            production: id,
            glue: production.glue,
            unit: production.glue.is_none() && matches!(production.symbols[..], [Symbol::Rule(_)]),
        }
    }
}

impl Row {
    /// The reduction that is made without looking at the next token, if there is one.
    pub fn forced(&self) -> Option<ReductionId> {
        self.default.filter(|_| self.actions.is_empty())
    }

    /// The move on `terminal`.
    pub fn action(&self, terminal: TerminalId) -> Action {
        match find!(self.actions, terminal) {
            Some(place) => self.actions[place].1,
            None => self.default.map_or(Action::Error, Action::Reduce),
        }
    }

    /// The state that follows a reduction to `rule`.
    pub fn goto(&self, rule: RuleId) -> Option<StateId> {
        Some(self.gotos[find!(self.gotos, rule)?].1)
    }
}

impl Table {
    /// The reduction that `state` makes without looking at the next token, if it has one.
    pub fn forced(&self, state: StateId) -> Option<ReductionId> {
        match self.rows.get(state.index()) {
            Some(row) => row.forced(),
            None => Some(ReductionId::new(state.index() - self.rows.len())),
        }
    }

    /// The rule of `reduction`, if it is a unit.
    pub(super) fn unit_rule(&self, reduction: ReductionId) -> Option<RuleId> {
        let reduction = self.reductions[reduction.index()];
        reduction.unit.then_some(reduction.rule)
    }

    /// How many rows look at the next token. In a [fused](Self::fused) table they come first.
    pub fn deciding(&self) -> usize {
        self.rows.iter().filter(|row| row.forced().is_none()).count()
    }

    /// The move of any state on `terminal`.
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        match self.forced(state) {
            Some(reduction) => Action::Reduce(reduction),
            None => self.rows[state.index()].action(terminal),
        }
    }

    /// For each row, whether shifts and gotos lead to it from a start.
    pub fn reachable(&self) -> Vec<bool> {
        let mut reached = vec![false; self.rows.len()].into_boxed_slice();
        let mut pending = Vec::new();
        let mut reach = |state: StateId, pending: &mut Vec<_>| {
            if state.index() < reached.len() && !reached[state.index()] {
                reached[state.index()] = true;
                pending.push(&self.rows[state.index()]);
            }
        };
        for &start in &self.starts {
            reach(start, &mut pending);
        }
        while let Some(row) = pending.pop() {
            for (_, action) in &row.actions {
                if let Action::Shift(target) = *action {
                    reach(target, &mut pending);
                }
            }
            for &(_, target) in &row.gotos {
                reach(target, &mut pending);
            }
        }
        reached.into()
    }
}
