//! The suppressed zero scheme (§2.6): the significant cells row by row, and between them the
//! length of each run of blanks. The code of a run is greater than every value.

use super::{Access, Matrix, Unpackable};
use crate::pack::{Cells, Reader};

/// Stores runs whole, or in pieces that keep the entries to a byte, whichever is smaller.
pub fn pack(matrix: &Matrix, _: Access) -> Result<Reader, Unpackable> {
    let largest = matrix.largest();
    let whole = encode(matrix, largest, u32::MAX - largest);
    let in_bytes = (largest < 255).then(|| encode(matrix, largest, 255 - largest));
    Ok(in_bytes.filter(|reader| reader.bytes() < whole.bytes()).unwrap_or(whole))
}

fn encode(matrix: &Matrix, largest: u32, longest_run: u32) -> Reader {
    let (mut pointers, mut entries) = (Vec::new(), Vec::new());
    let skip = |mut blanks: u32, entries: &mut Vec<u32>| {
        while blanks > 0 {
            let run = blanks.min(longest_run);
            entries.push(largest + run);
            blanks -= run;
        }
    };
    for row in &matrix.rows {
        pointers.push(entries.len() as u32);
        let mut next = 0;
        for &[column, value] in row {
            skip(column - next, &mut entries);
            entries.push(value);
            next = column + 1;
        }
        skip(matrix.width as u32 - next, &mut entries);
    }
    Reader::new("SuppressedZero")
        .with("pointers", Cells::new(pointers))
        .with("entries", Cells::new(entries))
        .with("largest", largest as usize)
}
