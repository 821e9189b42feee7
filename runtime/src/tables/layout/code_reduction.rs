//! Reduced codes: a target counts from the first of its column, a reduction within its row's list.

use super::{Cells, Codes};

pub struct ReducedCodes<'t> {
    pub terminals: Bands<'t>,
    pub rules: Bands<'t>,
    /// For each deciding state, where its reductions start in `lists`.
    pub pointers: Cells<'t>,
    pub lists: Cells<'t>,
}

/// The codes of one matrix's targets: deciding states, then forced ones, then fused ones.
pub struct Bands<'t> {
    /// For each column, the first deciding state that it leads to.
    pub states: Cells<'t>,
    pub first_forced_code: usize,
    pub first_forced: usize,
    pub first_fused_code: usize,
    pub first_fused: usize,
    /// For each column, the first reduction whose fused state it leads to.
    pub reductions: Cells<'t>,
}

impl Bands<'_> {
    #[inline(always)]
    fn target(&self, code: usize, column: usize) -> usize {
        if code < self.first_forced_code {
            self.states.at(column) + code
        } else if code < self.first_fused_code {
            self.first_forced + (code - self.first_forced_code)
        } else {
            self.first_fused + self.reductions.at(column) + (code - self.first_fused_code)
        }
    }
}

impl Codes for ReducedCodes<'_> {
    #[inline(always)]
    fn shift(&self, code: usize, terminal: usize) -> usize {
        self.terminals.target(code, terminal)
    }

    #[inline(always)]
    fn reduction(&self, code: usize, state: usize) -> usize {
        self.lists.at(self.pointers.at(state) + code)
    }

    #[inline(always)]
    fn goto(&self, code: usize, rule: usize) -> usize {
        self.rules.target(code, rule)
    }
}
