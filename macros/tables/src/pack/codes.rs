//! The numbers that a matrix stores for moves.

use super::Reader;
use crate::table::Table;
use crate::{ReductionId, RuleId, StateId, TerminalId};

/// What a matrix stores for each kind of move. The codes of a kind count from 0.
pub trait Codes {
    /// How many codes there are for shifts, and how many for reductions.
    fn counts(&self) -> (u32, u32);
    /// The code of a shift in the column of `terminal`.
    fn shift(&self, terminal: TerminalId, target: StateId) -> u32;
    /// The code of a reduction in the row of `state`.
    fn reduction(&self, state: usize, reduction: ReductionId) -> u32;
    /// The code of a goto in the column of `rule`.
    fn goto(&self, rule: RuleId, target: StateId) -> u32;
    /// What undoes them in the runtime.
    fn reader(&self) -> Reader;
}

/// Each code is the number of its state or reduction.
pub(super) struct PlainCodes {
    /// How many states have a code among the actions.
    pub states: u32,
    pub reductions: u32,
}

impl PlainCodes {
    pub fn new(table: &Table) -> Self {
        let reductions = table.reductions.len() as u32;
        Self { states: table.rows.len() as u32 + reductions, reductions }
    }
}

impl Codes for PlainCodes {
    fn counts(&self) -> (u32, u32) {
        (self.states, self.reductions)
    }

    fn shift(&self, _: TerminalId, target: StateId) -> u32 {
        target.0
    }

    fn reduction(&self, _: usize, reduction: ReductionId) -> u32 {
        reduction.0
    }

    fn goto(&self, _: RuleId, target: StateId) -> u32 {
        target.0
    }

    fn reader(&self) -> Reader {
        Reader::new("PlainCodes")
    }
}
