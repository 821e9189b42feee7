//! The line elimination scheme (§2.2), alone and in its two combinations (§3.5).
//!
//! Rows and columns are scanned in turn, and a line whose significant cells all hold one value is
//! taken out, until no more can be. What is left is stored whole, or coloured, or displaced. That
//! second scheme needs no vectors of its own: its mappings go into the vectors of the elimination.

use super::{Access, Matrix, Placement, Unpackable, coloring, dense, displacement, sigmap};
use crate::pack::{Cells, Reader};

/// Eliminates lines, and stores the rest whole.
pub fn pack(matrix: &Matrix, access: Access) -> Result<Reader, Unpackable> {
    eliminate(matrix, access, dense::place)
}

/// Eliminates lines, and colours the rest.
pub fn then_coloring(matrix: &Matrix, access: Access) -> Result<Reader, Unpackable> {
    eliminate(matrix, access, coloring::place)
}

/// Eliminates lines, and displaces the rows of the rest.
pub fn then_displacement(matrix: &Matrix, access: Access) -> Result<Reader, Unpackable> {
    eliminate(matrix, access, displacement::place)
}

fn eliminate(
    matrix: &Matrix,
    access: Access,
    place: fn(&Matrix) -> Result<Placement, Unpackable>,
) -> Result<Reader, Unpackable> {
    let transposed = matrix.transposed();
    let (mut rows, mut columns) = (Lines::new(matrix), Lines::new(&transposed));
    let mut scan = 0;
    while rows.scan(scan, &columns) | columns.scan(scan + 1, &rows) {
        scan += 2;
    }

    let rest = place(&rows.rest(&columns))?;
    let (row_scans, rows) = rows.finish(scan, rest.rows);
    let (column_scans, columns) = columns.finish(scan, rest.columns);
    let reader = Reader::new("LineElimination")
        .with("row_scans", row_scans)
        .with("column_scans", column_scans)
        .with("rows", rows)
        .with("columns", columns)
        .with("stride", rest.stride)
        .with("values", Cells::new(rest.values));
    sigmap::guard(reader, matrix, access)
}

/// The rows of the matrix, or its columns.
struct Lines<'a> {
    cells: &'a [Vec<[u32; 2]>],
    /// For each line that is eliminated, the scan that did it and the line's one value.
    eliminated: Box<[Option<(u32, u32)>]>,
}

impl<'a> Lines<'a> {
    fn new(matrix: &'a Matrix) -> Self {
        Self { cells: &matrix.rows, eliminated: vec![None; matrix.rows.len()].into() }
    }

    /// Eliminates the lines that have one value in what is left of `across`. Returns whether there
    /// were any.
    fn scan(&mut self, scan: u32, across: &Self) -> bool {
        let mut any = false;
        for (line, eliminated) in self.cells.iter().zip(&mut self.eliminated) {
            if eliminated.is_none() {
                *eliminated = across.sole_value(line).map(|value| (scan, value));
                any |= eliminated.is_some();
            }
        }
        any
    }

    /// The one value that a crossing line has in the lines that are left; 0 if it has only blanks.
    fn sole_value(&self, crossing: &[[u32; 2]]) -> Option<u32> {
        let mut sole = 0;
        for &[line, value] in crossing {
            if value != sole && self.eliminated[line as usize].is_none() {
                if sole != 0 {
                    return None;
                }
                sole = value;
            }
        }
        Some(sole)
    }

    /// The matrix of the lines that are left.
    fn rest(&self, across: &Self) -> Matrix {
        let mut width = 0;
        let mut places = vec![None; across.cells.len()].into_boxed_slice();
        for (place, eliminated) in places.iter_mut().zip(&across.eliminated) {
            if eliminated.is_none() {
                *place = Some(width as u32);
                width += 1;
            }
        }
        let left = self.cells.iter().zip(&self.eliminated).filter(|(_, gone)| gone.is_none());
        let narrowed = |&[column, value]: &[u32; 2]| Some([places[column as usize]?, value]);
        let rows = left.map(|(line, _)| line.iter().filter_map(narrowed).collect()).collect();
        Matrix { width, rows }
    }

    /// For each line its scan, and its value or else the next of `places`.
    fn finish(self, last_scan: u32, places: Vec<u32>) -> (Cells, Cells) {
        let mut places = places.into_iter();
        let mut left = || (last_scan, places.next().expect("a place for each line that is left"));
        let (scans, entries) =
            self.eliminated.iter().map(|line| line.unwrap_or_else(&mut left)).unzip();
        (Cells::new(scans), Cells::new(entries))
    }
}
