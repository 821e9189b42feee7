//! The cells of the LALR(1) table that have several moves, and how each is resolved in a context
//! that calls for only some of them.

use crate::automaton::Automaton;
use crate::contest::{Outcome, contested, decide};
use crate::grammar::Grammar;
use crate::intern::Interner;
use crate::{ProductionId, StateId, TerminalSet};

/// Cells of one state that have the same moves, under the same declarations.
pub(super) struct Inadequacy {
    pub state: StateId,
    pub terminals: TerminalSet,
    /// Whether there is a shift. It depends on the core alone, so every context has it or none.
    shift: bool,
    /// The reductions, ascending.
    pub rivals: Vec<(ProductionId, Claim)>,
}

/// What the declarations say of a reduction against the shift.
#[derive(Clone, Copy)]
pub(super) enum Claim {
    Undecided,
    Loses,
    Wins,
    Forbids,
}

/// How a cell is resolved, reductions being named by their place among the rivals.
///
/// The algorithm rests on one law: contexts that have the same verdict keep it when they are
/// merged, and have a conflict together only if one has it alone.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    /// No move is needed. Any move is correct, since the terminal is rejected before it is shifted.
    Free,
    Shift,
    Reduce(usize),
    /// A `nonassoc` error. The reductions left over still conflict with each other, so the law
    /// needs to know where they start.
    Error {
        by: usize,
        first_left: Option<usize>,
    },
}

impl Inadequacy {
    /// What [`resolve`](crate::resolve) makes of the cell if just these rivals are present.
    pub fn verdict(&self, present: impl Fn(usize) -> bool) -> Verdict {
        let mut rivals = (0..self.rivals.len()).filter(|&rival| present(rival));
        if !self.shift {
            return rivals.next().map_or(Verdict::Free, Verdict::Reduce);
        }
        let mut first_left = None;
        while let Some(rival) = rivals.next() {
            match self.rivals[rival].1 {
                Claim::Undecided => first_left = first_left.or(Some(rival)),
                Claim::Loses => {}
                Claim::Wins => return Verdict::Reduce(first_left.unwrap_or(rival)),
                Claim::Forbids => {
                    let first_left = first_left.or_else(|| rivals.next());
                    return Verdict::Error { by: rival, first_left };
                }
            }
        }
        Verdict::Shift
    }
}

/// The inadequacies of an automaton, except those in which the shift always wins.
pub(super) fn find(grammar: &Grammar, automaton: &Automaton) -> Vec<Inadequacy> {
    let (mut numbers, mut inadequacies) = (Interner::new(), Vec::new());
    for (id, state) in StateId::all(automaton.states.len()).zip(&automaton.states) {
        if state.reductions.is_empty() || state.reductions.len() + state.shifts.len() == 1 {
            continue;
        }
        let shifted = state.shifted(grammar.terminals.len());
        for terminal in contested(&shifted, &state.reductions).iter() {
            let shift = shifted.contains(terminal);
            let claim = |production| match decide(grammar, production, terminal).filter(|_| shift) {
                None => Claim::Undecided,
                Some(Outcome::PreferredShift | Outcome::Shift) => Claim::Loses,
                Some(Outcome::Reduce) => Claim::Wins,
                Some(Outcome::Error) => Claim::Forbids,
            };
            let rivals = state.reductions.iter().filter(|(_, follows)| follows.contains(terminal));
            let rivals: Vec<_> = rivals.map(|&(rival, _)| (rival, claim(rival))).collect();
            if shift && rivals.iter().all(|it| matches!(it.1, Claim::Undecided | Claim::Loses)) {
                continue;
            }
            let mut key = vec![id.0, u32::from(shift)];
            for &(rival, claim) in &rivals {
                key.extend_from_slice(&[rival.0, claim as u32]);
            }
            let number = numbers.intern(&key);
            if number == inadequacies.len() {
                inadequacies.push(Inadequacy {
                    state: id,
                    terminals: shifted.emptied(),
                    shift,
                    rivals,
                });
            }
            inadequacies[number].terminals.insert(terminal);
        }
    }
    inadequacies
}
