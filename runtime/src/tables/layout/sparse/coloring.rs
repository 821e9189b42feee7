//! Graph colouring: rows that do not collide are merged, and so are columns.

use crate::tables::layout::{Cells, Matrix};

pub struct Coloring<'t> {
    pub row_map: Cells<'t>,
    pub column_map: Cells<'t>,
    /// The number of merged columns.
    pub width: usize,
    pub values: Cells<'t>,
}

impl Matrix for Coloring<'_> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        self.values.at(self.row_map.at(row) * self.width + self.column_map.at(column))
    }
}
