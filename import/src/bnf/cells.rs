//! The cells of the automaton that have several moves, and the move that each generator takes.

use std::cmp::Ordering;

use tightlr_tables::grammar::{Associativity, Precedence};
use tightlr_tables::table::Action;
use tightlr_tables::{ProductionId, StateId, TerminalId};

use super::plain::{Analysis, Plain};
use super::types::{Bnf, Dialect};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift,
    Reduce(ProductionId),
    Error,
}

pub struct Cell {
    pub state: StateId,
    pub terminal: TerminalId,
    pub has_shift: bool,
    /// In the order of the source.
    pub reductions: Vec<ProductionId>,
    /// What the source's generator does.
    pub wanted: Move,
    /// What tightlr does.
    pub taken: Move,
}

/// The cells with several moves, in the states that tightlr's parser can reach.
pub fn contested(bnf: &Bnf, analysis: &Analysis) -> Vec<Cell> {
    let Analysis { plain, tables, .. } = analysis;
    let (table, mut cells) = (&tables.resolution.table, Vec::new());
    for (index, _) in table.reachable().into_iter().enumerate().filter(|(_, reached)| *reached) {
        let (id, state) = (StateId::new(index), &tables.automaton.states[index]);
        if state.reductions.len() + usize::from(!state.shifts.is_empty()) < 2 {
            continue;
        }
        let shifted = state.shifted(table.terminals);
        let (mut claimed, mut twice) = (shifted.clone(), shifted.difference(&shifted));
        for (_, lookahead) in &state.reductions {
            twice.union_with(&lookahead.intersection(&claimed));
            claimed.union_with(lookahead);
        }
        for terminal in twice.iter() {
            let rivals = state.reductions.iter().filter(|(_, next)| next.contains(terminal));
            let mut reductions: Vec<_> = rivals.map(|&(production, _)| production).collect();
            reductions.sort_by_key(|&production| {
                let source = &bnf.productions[plain.origin(production)];
                (!source.ends_input, source.order)
            });
            let has_shift = shifted.contains(terminal);
            let wanted = Referee { bnf, plain, terminal }.choose(has_shift, &reductions);
            let taken = match table.action(id, terminal) {
                Action::Shift(_) => Move::Shift,
                Action::Reduce(reduction) => Move::Reduce(ProductionId(reduction.0)),
                Action::Error => Move::Error,
            };
            cells.push(Cell { state: id, terminal, has_shift, reductions, wanted, taken });
        }
    }
    cells
}

/// Chooses in one cell, as the source's generator does.
struct Referee<'a> {
    bnf: &'a Bnf,
    plain: &'a Plain,
    terminal: TerminalId,
}

impl Referee<'_> {
    fn choose(&self, has_shift: bool, reductions: &[ProductionId]) -> Move {
        // grmtools settles reduce/reduce conflicts first, so only one reduction meets the shift.
        let met = if self.bnf.dialect == Dialect::Grmtools { &reductions[..1] } else { reductions };
        let (mut has_shift, mut left) = (has_shift, Vec::new());
        for &production in met {
            match self.against_shift(production).filter(|_| has_shift) {
                Some(Move::Shift) => continue,
                Some(Move::Error) => return Move::Error,
                Some(Move::Reduce(_)) => has_shift = false,
                // Lemon drops a reduction as soon as it is in a conflict with the shift.
                None if has_shift && self.bnf.dialect != Dialect::Bison => continue,
                None => {}
            }
            left.push(production);
        }
        let winner = left.into_iter().reduce(|a, b| if self.later_wins(a, b) { b } else { a });
        winner.filter(|_| !has_shift).map_or(Move::Shift, Move::Reduce)
    }

    fn against_shift(&self, production: ProductionId) -> Option<Move> {
        let token = self.plain.grammar.terminals[self.terminal.index()].precedence?;
        match (self.precedence(production)?.level.cmp(&token.level), token.associativity) {
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Move::Shift),
            (Ordering::Greater, _) | (_, Associativity::Left) => Some(Move::Reduce(production)),
            (_, Associativity::NonAssoc) => Some(Move::Error),
            (_, Associativity::Unspecified) => None,
        }
    }

    fn later_wins(&self, earlier: ProductionId, later: ProductionId) -> bool {
        let Some((earlier, later)) = self.precedence(earlier).zip(self.precedence(later)) else {
            return false;
        };
        match self.bnf.dialect {
            Dialect::Bison | Dialect::Grmtools => false,
            Dialect::Pomelo if earlier == later => later.associativity == Associativity::Left,
            Dialect::Lemon | Dialect::Pomelo => later.level > earlier.level,
        }
    }

    fn precedence(&self, production: ProductionId) -> Option<Precedence> {
        let token = self.bnf.productions[self.plain.origin(production)].prec?;
        self.plain.grammar.terminals[self.plain.terminal(token).index()].precedence
    }
}
