//! The plain matrix, row after row.

use super::matrix::spread;
use super::{Access, Matrix, Placement, Unpackable, room};
use crate::pack::{Cells, Reader};

/// Stores every cell.
pub fn pack(matrix: &Matrix, _: Access) -> Result<Reader, Unpackable> {
    Ok(Reader::new("Dense").with("width", matrix.width).with("values", Cells::new(cells(matrix)?)))
}

/// Leaves each line where it is.
pub(super) fn place(matrix: &Matrix) -> Result<Placement, Unpackable> {
    Ok(Placement {
        rows: (0..matrix.rows.len() as u32).collect(),
        columns: (0..matrix.width as u32).collect(),
        stride: matrix.width,
        values: cells(matrix)?,
    })
}

/// Every cell, row after row.
pub(super) fn cells(matrix: &Matrix) -> Result<Vec<u32>, Unpackable> {
    let mut cells = vec![0; room(matrix.rows.len(), matrix.width)?];
    for (index, row) in matrix.rows.iter().enumerate() {
        spread(row, &mut cells[index * matrix.width..]);
    }
    Ok(cells)
}
