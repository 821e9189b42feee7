//! Lists of pairs, each ended by a pair for any other column.

use crate::tables::layout::{Cells, Matrix};

pub struct PairLists<'t> {
    /// For each row, where its list starts.
    pub pointers: Cells<'t>,
    /// The column that ends a list. It is greater than every other.
    pub any: usize,
    /// Ascending within a list.
    pub columns: Cells<'t>,
    pub values: Cells<'t>,
}

impl Matrix for PairLists<'_> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        let mut pair = self.pointers.at(row);
        while self.columns.at(pair) != column && self.columns.at(pair) != self.any {
            pair += 1;
        }
        self.values.at(pair)
    }
}
