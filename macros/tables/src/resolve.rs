//! From an automaton to a table with one move in each cell, in the same way as Bison.
//!
//! `#[prefer_shift]` and precedence go first. What they leave is a conflict, which goes to the
//! shift, or else to the earliest production. The most common reduction of a state is its default.

use crate::automaton::{Automaton, State};
use crate::contest::contested;
pub use crate::contest::{Outcome, by_precedence, decide};
use crate::grammar::Grammar;
use crate::table::{Action, Reduction, Row, Table};
use crate::{ProductionId, ReductionId, Sort, StateId, TerminalId, TerminalSet};

/// A table, and how its contested cells were filled.
#[derive(Clone, Debug)]
pub struct Resolution {
    /// Its states are the automaton's, and its reductions are the grammar's productions.
    pub table: Table,
    /// The conflicts of the states that can still be reached, by state and then by terminal.
    pub conflicts: Vec<Conflict>,
    /// What the declarations decided, in any state.
    pub decisions: Vec<Decision>,
}

/// A cell with several moves, between which no declaration chooses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The row.
    pub state: StateId,
    /// The lookahead.
    pub terminal: TerminalId,
    /// Whether a shift is among the moves.
    pub shift: bool,
    /// The productions that could be reduced, ascending.
    pub productions: Vec<ProductionId>,
}

/// Conflicts as Bison counts them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// One for each cell with a shift and a reduction.
    pub shift_reduce: usize,
    /// One for each reduction of a cell beyond its first.
    pub reduce_reduce: usize,
}

/// A choice between a shift and a reduction, made by a declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    /// The row.
    pub state: StateId,
    /// The terminal that could be shifted.
    pub terminal: TerminalId,
    /// The production that could be reduced.
    pub production: ProductionId,
    /// Which it is to be.
    pub outcome: Outcome,
}

impl Resolution {
    /// Resolves every state of `automaton`.
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let (mut rows, mut conflicts, mut decisions) = (Vec::new(), Vec::new(), Vec::new());
        for (id, state) in StateId::all(automaton.states.len()).zip(&automaton.states) {
            let (actions, default) = match state.reductions.as_slice() {
                [] => (shifts(state), None),
                [(only, _)] if state.shifts.is_empty() => (Vec::new(), Some(ReductionId(only.0))),
                _ => {
                    let mut moves = OpenMoves::new(grammar, id, state);
                    moves.apply_declarations(grammar, &mut decisions);
                    moves.find_conflicts(&mut conflicts);
                    moves.into_actions()
                }
            };
            rows.push(Row {
                label: state.label,
                actions,
                default,
                gotos: state.gotos.clone(),
                note: None,
            });
        }
        let reduction = |id| Reduction::new(grammar, id);
        let table = Table {
            terminals: grammar.terminals.len(),
            rules: grammar.rules,
            starts: StateId::all(grammar.entries.len()).collect(),
            rows,
            reductions: ProductionId::all(grammar.productions.len()).map(reduction).collect(),
        };
        if !conflicts.is_empty() {
            let reachable = table.reachable();
            conflicts.retain(|conflict| reachable[conflict.state.index()]);
        }
        Self { table, conflicts, decisions }
    }

    /// How many conflicts there are of each kind.
    pub fn counts(&self) -> Counts {
        Counts {
            shift_reduce: self.conflicts.iter().filter(|conflict| conflict.shift).count(),
            reduce_reduce: self.conflicts.iter().map(|cell| cell.productions.len() - 1).sum(),
        }
    }
}

fn shifts(state: &State) -> Vec<(TerminalId, Action)> {
    state.shifts.iter().map(|&(terminal, target)| (terminal, Action::Shift(target))).collect()
}

/// The moves of one state that have not been ruled out.
struct OpenMoves<'a> {
    id: StateId,
    state: &'a State,
    shifted: TerminalSet,
    reductions: Vec<(ProductionId, TerminalSet)>,
    errors: TerminalSet,
}

impl<'a> OpenMoves<'a> {
    fn new(grammar: &Grammar, id: StateId, state: &'a State) -> Self {
        let terminals = grammar.terminals.len();
        let (shifted, errors) = (state.shifted(terminals), TerminalSet::new(terminals));
        Self { id, state, shifted, reductions: state.reductions.clone(), errors }
    }

    /// A shift that loses to one production is removed, so it does not compete with the next.
    fn apply_declarations(&mut self, grammar: &Grammar, decisions: &mut Vec<Decision>) {
        for &mut (production, ref mut lookahead) in &mut self.reductions {
            for terminal in lookahead.intersection(&self.shifted).iter() {
                let Some(outcome) = decide(grammar, production, terminal) else { continue };
                decisions.push(Decision { state: self.id, terminal, production, outcome });
                match outcome {
                    Outcome::PreferredShift | Outcome::Shift => lookahead.remove(terminal),
                    Outcome::Reduce => self.shifted.remove(terminal),
                    Outcome::Error => {
                        lookahead.remove(terminal);
                        self.shifted.remove(terminal);
                        self.errors.insert(terminal);
                    }
                }
            }
        }
    }

    fn find_conflicts(&self, conflicts: &mut Vec<Conflict>) {
        for terminal in contested(&self.shifted, &self.reductions).iter() {
            let rivals = self.reductions.iter().filter(|(_, follows)| follows.contains(terminal));
            conflicts.push(Conflict {
                state: self.id,
                terminal,
                shift: self.shifted.contains(terminal),
                productions: rivals.map(|&(production, _)| production).collect(),
            });
        }
    }

    /// The cells that differ from the default, and the default.
    fn into_actions(mut self) -> (Vec<(TerminalId, Action)>, Option<ReductionId>) {
        let mut claimed = self.shifted.clone();
        claimed.union_with(&self.errors);
        let (mut default, mut most) = (None, 0);
        for (production, lookahead) in &mut self.reductions {
            *lookahead = lookahead.difference(&claimed);
            claimed.union_with(lookahead);
            // A default would take the parser out of the state before it could recover there.
            if lookahead.len() > most && !self.shifted.contains(TerminalId::ERROR) {
                (default, most) = (Some(ReductionId(production.0)), lookahead.len());
            }
        }

        let mut actions = shifts(self.state);
        if self.shifted.len() < actions.len() {
            actions.retain(|&(terminal, _)| self.shifted.contains(terminal));
        }
        let in_order = actions.len();
        for (production, lookahead) in &self.reductions {
            let reduction = ReductionId(production.0);
            if default != Some(reduction) {
                actions.extend(lookahead.iter().map(|next| (next, Action::Reduce(reduction))));
            }
        }
        if default.is_some() {
            actions.extend(self.errors.iter().map(|terminal| (terminal, Action::Error)));
        }
        if actions.len() > in_order {
            actions.order_by(|&(terminal, _)| terminal.0);
        }
        (actions, default)
    }
}
