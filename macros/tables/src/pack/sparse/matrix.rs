//! The input of every scheme.

use crate::intern::Interner;

/// A matrix of numbers, in which 0 is a blank and every other cell is significant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    /// The number of columns.
    pub width: usize,
    /// For each row, its significant cells as a column and a value, the columns ascending.
    pub rows: Vec<Vec<[u32; 2]>>,
}

impl Matrix {
    /// The matrix with its columns for rows.
    pub fn transposed(&self) -> Self {
        let mut columns = vec![Vec::new(); self.width].into_boxed_slice();
        for (index, row) in (0..).zip(&self.rows) {
            for &[column, value] in row {
                columns[column as usize].push([index, value]);
            }
        }
        Self { width: self.rows.len(), rows: columns.into() }
    }

    /// How many cells are significant.
    pub(super) fn significant(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    /// The distinct rows in the order in which they first appear, and for each row its place there.
    pub(super) fn distinct(&self) -> (Self, Vec<u32>) {
        let (mut seen, mut rows, mut places) = (Interner::new(), Vec::new(), Vec::new());
        for row in &self.rows {
            let place = seen.intern(row.as_flattened());
            if place == rows.len() {
                rows.push(row.clone());
            }
            places.push(place as u32);
        }
        (Self { width: self.width, rows }, places)
    }

    /// The matrix with 1 in every significant cell.
    pub(super) fn pattern(&self) -> Self {
        let mut pattern = self.clone();
        for row in &mut pattern.rows {
            for [_, value] in row {
                *value = 1;
            }
        }
        pattern
    }

    /// The greatest value.
    pub(super) fn largest(&self) -> u32 {
        let mut largest = 0;
        for row in &self.rows {
            for &[_, value] in row {
                if value > largest {
                    largest = value;
                }
            }
        }
        largest
    }
}

/// Writes the significant cells of a row to `cells`, which start at its column 0.
pub(super) fn spread(row: &[[u32; 2]], cells: &mut [u32]) {
    for &[column, value] in row {
        cells[column as usize] = value;
    }
}
