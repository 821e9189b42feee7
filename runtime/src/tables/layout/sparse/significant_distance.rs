//! Significant distance: each row from its first significant cell to its last.

use crate::tables::layout::{Cells, Matrix};

pub struct SignificantDistance<'t> {
    /// For each column, its place in a row.
    pub permutation: Cells<'t>,
    /// For each row, its significant places `firsts..ends`. Empty if no blank is ever asked for.
    pub firsts: Cells<'t>,
    pub ends: Cells<'t>,
    /// For each row, where its place 0 would be in `values`, plus the number of columns.
    pub pointers: Cells<'t>,
    pub values: Cells<'t>,
}

impl Matrix for SignificantDistance<'_> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        let place = self.permutation.at(column);
        if !self.firsts.is_empty() && (place < self.firsts.at(row) || place >= self.ends.at(row)) {
            return 0;
        }
        self.values.at(self.pointers.at(row) + place - self.permutation.len())
    }
}
