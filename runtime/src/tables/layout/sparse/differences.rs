//! Rows as differences from templates, in displaced columns.

use crate::tables::layout::{Cells, Matrix};

pub struct Differences<'t> {
    /// For each column, the place of its cell in row `origin`.
    pub offsets: Cells<'t>,
    pub origin: usize,
    /// For each place, the column that it belongs to.
    pub owners: Cells<'t>,
    pub values: Cells<'t>,
    pub first_heir: usize,
    /// For each row from `first_heir`, its template plus one, or 0.
    pub parents: Cells<'t>,
    /// The templates are rows too, from this one on.
    pub first_template: usize,
    /// The length of the longest chain of templates.
    pub generations: usize,
}

impl Matrix for Differences<'_> {
    /// A column past the last is blank.
    #[inline(always)]
    fn get(&self, mut row: usize, column: usize) -> usize {
        let Some(offset) = self.offsets.get(column) else { return 0 };
        let top = offset.wrapping_sub(self.origin);
        let mut place = top.wrapping_add(row);
        for _ in 0..self.generations {
            if self.owners.get(place) == Some(column) {
                return self.values.at(place);
            }
            let Some(parent @ 1..) = self.parents.get(row.wrapping_sub(self.first_heir)) else {
                return 0;
            };
            row = self.first_template + parent - 1;
            place = top.wrapping_add(row);
        }
        if self.owners.get(place) == Some(column) { self.values.at(place) } else { 0 }
    }
}

/// A matrix whose blanks are never asked for, as a usual value for each column and exceptions.
pub struct Usual<'t, M> {
    pub values: Cells<'t>,
    /// What column 0 of `exceptions` stands for.
    pub first_column: usize,
    pub exceptions: M,
}

impl<M: Matrix> Matrix for Usual<'_, M> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        match self.exceptions.get(row, column.wrapping_sub(self.first_column)) {
            0 => self.values.at(column),
            exception => exception,
        }
    }
}
