//! The row-column scheme (§2.5): the significant cells row by row, each with its column.

use super::{Access, Matrix, Unpackable};
use crate::pack::{Cells, Reader};

/// Stores no blank at all.
pub fn pack(matrix: &Matrix, _: Access) -> Result<Reader, Unpackable> {
    let (mut pointers, mut columns, mut values) = (vec![0], Vec::new(), Vec::new());
    for row in &matrix.rows {
        for &[column, value] in row {
            columns.push(column);
            values.push(value);
        }
        pointers.push(values.len() as u32);
    }
    Ok(Reader::new("RowColumn")
        .with("pointers", Cells::new(pointers))
        .with("columns", Cells::new(columns))
        .with("values", Cells::new(values)))
}
