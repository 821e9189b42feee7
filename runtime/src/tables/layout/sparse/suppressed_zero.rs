//! Suppressed zeros: the significant cells in order, and the length of each run of blanks.

use crate::tables::layout::{Cells, Matrix};

pub struct SuppressedZero<'t> {
    /// For each row, where it starts in `entries`.
    pub pointers: Cells<'t>,
    /// Up to `largest`, a value; beyond, that many blanks more than `largest`.
    pub entries: Cells<'t>,
    pub largest: usize,
}

impl Matrix for SuppressedZero<'_> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        let (mut index, mut end) = (self.pointers.at(row), 0);
        loop {
            let entry = self.entries.at(index);
            let (value, cells) =
                if entry <= self.largest { (entry, 1) } else { (0, entry - self.largest) };
            end += cells;
            if column < end {
                return value;
            }
            index += 1;
        }
    }
}
