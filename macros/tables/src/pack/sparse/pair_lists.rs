//! Lists of pairs: Aho and Ullman, *Principles of Compiler Design*.
//!
//! A row is a list of (column, value) pairs, ended by a pair (any, value) that stands for all the
//! cells with the row's most common value. Repeated lists are stored once.

use super::matrix::spread;
use super::{Access, Matrix, Unpackable};
use crate::intern::Interner;
use crate::pack::{Cells, Reader};

/// Stores each distinct list once.
pub fn pack(matrix: &Matrix, access: Access) -> Result<Reader, Unpackable> {
    let (distinct, places) = matrix.distinct();
    let mut counts = vec![0; distinct.largest() as usize + 1];
    let (mut lists, mut starts, mut pointers) = (Interner::new(), Vec::new(), Vec::new());
    let (mut columns, mut values) = (Vec::new(), Vec::new());
    for row in &distinct.rows {
        let list = list(row, matrix.width, access, &mut counts);
        let number = lists.intern(list.as_flattened());
        if number == starts.len() {
            starts.push(columns.len() as u32);
            for [column, value] in list {
                columns.push(column);
                values.push(value);
            }
        }
        pointers.push(starts[number]);
    }
    Ok(Reader::new("PairLists")
        .with("pointers", places.iter().map(|&place| pointers[place as usize]).collect::<Cells>())
        .with("any", matrix.width)
        .with("columns", Cells::new(columns))
        .with("values", Cells::new(values)))
}

/// The list of a row. `counts` is room to count its values in, and is left all 0.
fn list(row: &[[u32; 2]], width: usize, access: Access, counts: &mut [usize]) -> Vec<[u32; 2]> {
    let blanks = if access == Access::Arbitrary { width - row.len() } else { 0 };
    let (mut commonest, mut most) = (0, blanks);
    for &[_, value] in row {
        counts[value as usize] += 1;
        if counts[value as usize] > most {
            (commonest, most) = (value, counts[value as usize]);
        }
    }
    for &[_, value] in row {
        counts[value as usize] = 0;
    }

    let mut list = row.to_vec();
    if commonest != 0 && blanks > 0 {
        // The blanks have lost to a value, and so need pairs of their own.
        let mut cells = vec![0; width];
        spread(row, &mut cells);
        list = (0..).zip(cells).map(<[u32; 2]>::from).collect();
    }
    list.retain(|&[_, value]| value != commonest);
    list.push([width as u32, commonest]);
    list
}
