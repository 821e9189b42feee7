//! Row displacement: the rows laid over each other in one vector. Shared rows are read so too.

use crate::tables::layout::{Cells, Matrix};

pub struct Displacement<'t> {
    /// For each row, where its column 0 is in `values`.
    pub pointers: Cells<'t>,
    pub values: Cells<'t>,
}

impl Matrix for Displacement<'_> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        self.values.at(self.pointers.at(row) + column)
    }
}
