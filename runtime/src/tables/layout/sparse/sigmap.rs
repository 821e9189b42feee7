//! A bit for each cell that tells whether it is significant, before a matrix that cannot tell.

use crate::tables::layout::{Cells, Matrix};

pub struct Sigmap<'t, M> {
    /// For each row, its row of `bits`, which equal rows share.
    pub row_map: Cells<'t>,
    pub column_map: Cells<'t>,
    /// The number of distinct columns.
    pub width: usize,
    pub bits: Cells<'t>,
    pub matrix: M,
}

impl<M: Matrix> Matrix for Sigmap<'_, M> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        match self.bits.at(self.row_map.at(row) * self.width + self.column_map.at(column)) {
            0 => 0,
            _ => self.matrix.get(row, column),
        }
    }
}
