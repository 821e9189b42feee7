//! The row displacement scheme (§2.3), first fit decreasing and behind a sigmap (§3.4).
//!
//! Each row, the fullest first, is shifted along one vector until its significant cells cover only
//! blanks.

use std::cmp::Reverse;

use super::matrix::spread;
use super::{Access, Matrix, Placement, Unpackable, room, sigmap, time};
use crate::Sort;
use crate::pack::{Cells, Reader};

/// Lays the rows over each other.
pub fn pack(matrix: &Matrix, access: Access) -> Result<Reader, Unpackable> {
    let Placement { rows, values, .. } = place(matrix)?;
    let reader = Reader::new("Displacement")
        .with("pointers", Cells::new(rows))
        .with("values", Cells::new(values));
    sigmap::guard(reader, matrix, access)
}

/// Places each row at its displacement.
pub(super) fn place(matrix: &Matrix) -> Result<Placement, Unpackable> {
    place_by(matrix, |row| Reverse(row.len()))
}

/// The same, with the rows taken in the order of `key`.
pub(super) fn place_by<K: Ord>(
    matrix: &Matrix,
    key: impl Fn(&[[u32; 2]]) -> K,
) -> Result<Placement, Unpackable> {
    let (patterns, pattern_of_row) = matrix.pattern().distinct();
    // A pattern passes over the vector once, 64 places at a time, and tries some cells at each.
    time(patterns.rows.len(), matrix.significant() / 8)?;
    let mut order: Vec<_> = (0..matrix.rows.len()).collect();
    order.order_by(|&row| key(&matrix.rows[row]));

    let (mut values, mut taken) = (Vec::new(), Vec::new());
    let mut pointers = vec![0; matrix.rows.len()];
    // If a row did not fit at an offset, a later row with the same pattern will not fit there
    // either.
    let mut tried = vec![0; patterns.rows.len()];
    for index in order {
        let row = matrix.rows[index].as_slice();
        let Some(&[last, _]) = row.last() else { continue };
        taken.resize((values.len() + matrix.width) / 64 + 3, 0);
        let from = &mut tried[pattern_of_row[index] as usize];
        let offset = first_fit(row, &taken, *from);
        (*from, pointers[index]) = (offset, offset as u32);

        values.resize(room(1, values.len().max(offset + last as usize + 1))?, 0);
        spread(row, &mut values[offset..]);
        let taken = taken.as_mut_slice();
        for &[column, _] in row {
            let place = offset + column as usize;
            taken[place / 64] |= 1 << (place % 64);
        }
    }
    Ok(Placement { rows: pointers, columns: (0..matrix.width as u32).collect(), stride: 1, values })
}

/// The least offset at which `row` covers no bit of `taken`, given that none below `from` will do.
fn first_fit(row: &[[u32; 2]], taken: &[u64], from: usize) -> usize {
    let mut word = from / 64;
    loop {
        let (mut fitting, mut rest) = (u64::MAX, row);
        while fitting != 0
            && let [[column, _], more @ ..] = rest
        {
            let at = word + *column as usize / 64;
            let both = (taken[at + 1] as u128) << 64 | taken[at] as u128;
            fitting &= !(both >> (*column % 64)) as u64;
            rest = more;
        }
        if fitting != 0 {
            return word * 64 + fitting.trailing_zeros() as usize;
        }
        word += 1;
    }
}
