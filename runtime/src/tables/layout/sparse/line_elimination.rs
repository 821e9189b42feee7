//! Line elimination: rows and columns that hold one value are taken out, scan after scan.

use core::cmp::Ordering;

use crate::tables::layout::{Cells, Matrix};

pub struct LineElimination<'t> {
    /// For each row, the scan that eliminated it. The lines that are left share the last number.
    pub row_scans: Cells<'t>,
    pub column_scans: Cells<'t>,
    /// For each row, its one value; or, if it is left, its place in `values`, in steps of `stride`.
    pub rows: Cells<'t>,
    /// For each column, its one value; or, if it is left, its place within a row.
    pub columns: Cells<'t>,
    pub stride: usize,
    pub values: Cells<'t>,
}

impl Matrix for LineElimination<'_> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        match self.row_scans.at(row).cmp(&self.column_scans.at(column)) {
            Ordering::Less => self.rows.at(row),
            Ordering::Greater => self.columns.at(column),
            Ordering::Equal => {
                self.values.at(self.rows.at(row) * self.stride + self.columns.at(column))
            }
        }
    }
}
