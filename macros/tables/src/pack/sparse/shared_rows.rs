//! Shared rows: Aho, Lam, Sethi and Ullman, *Compilers*, §4.7.6.
//!
//! Each row is a pointer into one vector, and equal rows point to the same place. That reads
//! back as displaced rows do, so the two share a reader.

use super::{Access, Matrix, Unpackable, dense};
use crate::pack::{Cells, Reader};

/// Stores each distinct row once, and whole.
pub fn pack(matrix: &Matrix, _: Access) -> Result<Reader, Unpackable> {
    let (distinct, places) = matrix.distinct();
    let values = dense::cells(&distinct)?;
    let pointers = places.iter().map(|place| place * matrix.width as u32);
    Ok(Reader::new("Displacement")
        .with("pointers", pointers.collect::<Cells>())
        .with("values", Cells::new(values)))
}
