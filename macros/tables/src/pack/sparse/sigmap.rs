//! Error matrix factoring (§1.2), with the compression of the binary table (§3.3).
//!
//! A bit for each cell tells whether it is significant, so that a scheme behind it is never asked
//! for a blank. Equal rows of bits are merged, and so are equal columns.

use super::{Access, Matrix, Unpackable, dense};
use crate::pack::{Cells, Reader};

/// Makes `reader`, which knows only the significant cells of `matrix`, fit for `access`.
pub(super) fn guard(reader: Reader, matrix: &Matrix, access: Access) -> Result<Reader, Unpackable> {
    if access == Access::Significant {
        return Ok(reader);
    }
    let (rows, row_map) = matrix.pattern().distinct();
    let (columns, column_map) = rows.transposed().distinct();
    Ok(Reader::new("Sigmap")
        .with("row_map", Cells::new(row_map))
        .with("column_map", Cells::new(column_map))
        .with("width", columns.rows.len())
        .with("bits", Cells::packed(dense::cells(&columns.transposed())?))
        .with("matrix", reader))
}
