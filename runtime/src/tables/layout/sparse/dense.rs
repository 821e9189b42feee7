//! The plain matrix, row after row.

use crate::tables::layout::{Cells, Matrix};

pub struct Dense<'t> {
    pub width: usize,
    pub values: Cells<'t>,
}

impl Matrix for Dense<'_> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        self.values.at(row * self.width + column)
    }
}
