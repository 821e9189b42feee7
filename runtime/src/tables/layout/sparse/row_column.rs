//! The row-column scheme: the significant cells alone, each with its column.

use crate::tables::layout::{Cells, Matrix};

pub struct RowColumn<'t> {
    /// For each row, where it starts in the other two vectors; then their length.
    pub pointers: Cells<'t>,
    /// Ascending within a row.
    pub columns: Cells<'t>,
    pub values: Cells<'t>,
}

impl Matrix for RowColumn<'_> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        let mut cells = self.pointers.at(row)..self.pointers.at(row + 1);
        match cells.find(|&cell| self.columns.at(cell) >= column) {
            Some(cell) if self.columns.at(cell) == column => self.values.at(cell),
            _ => 0,
        }
    }
}
