//! A conflict between exactly two moves.

use crate::automaton::Automaton;
use crate::grammar::Symbol;
use crate::resolve::Conflict;
use crate::{ProductionId, StateId, TerminalId};

/// Two moves of one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clash {
    /// The production that could be reduced.
    pub production: ProductionId,
    /// A later production that could be reduced instead, or `None` for the shift.
    pub rival: Option<ProductionId>,
    /// The row.
    pub state: StateId,
    /// The lookahead.
    pub terminal: TerminalId,
}

impl Clash {
    /// The shift against each reduction, and the first reduction against each of the others.
    pub fn all(conflicts: &[Conflict]) -> Vec<Self> {
        let mut clashes = Vec::new();
        for &Conflict { state, terminal, shift, ref productions } in conflicts {
            let clash = |production, rival| Self { production, rival, state, terminal };
            if shift {
                clashes.extend(productions.iter().map(|&production| clash(production, None)));
            }
            let rivals = productions[1..].iter();
            clashes.extend(rivals.map(|&rival| clash(productions[0], Some(rival))));
        }
        clashes
    }

    /// The productions that it involves: those reduced, and those that the terminal is shifted in.
    pub fn productions(&self, automaton: &Automaton) -> impl Iterator<Item = ProductionId> {
        let target = automaton.state(self.state).successor(Symbol::Terminal(self.terminal));
        let kernel = target.filter(|_| self.rival.is_none()).map(|it| &automaton.state(it).kernel);
        let shifted = kernel.into_iter().flatten().map(|&item| automaton.items.production(item));
        [self.production].into_iter().chain(self.rival).chain(shifted)
    }
}
