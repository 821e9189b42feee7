//! The significant distance scheme (§2.4), with a column permutation.
//!
//! Each row is stored from its first significant cell to its last, so the columns are put in an
//! order that keeps those stretches short. The paper uses a heuristic of Beach's without describing
//! it, and could not finish it on its larger grammars. The one here is greedy: the next column is
//! the one that leaves the fewest rows begun and unfinished.

use super::{Access, Matrix, Unpackable, room, time};
use crate::pack::{Cells, Reader};

/// Stores the stretch of each row, in the greedy order of columns if that beats the given one.
pub fn pack(matrix: &Matrix, access: Access) -> Result<Reader, Unpackable> {
    time(matrix.width, matrix.width)?;
    let orders = [(0..matrix.width as u32).collect(), permutation(matrix)];
    let [given, greedy] = orders.map(|places| Stretches::new(matrix, places));
    let Stretches { places, mut firsts, mut ends, cells } =
        if greedy.cells < given.cells { greedy } else { given };

    let mut values = vec![0; room(1, cells)?].into_boxed_slice();
    let (mut pointers, mut start) = (Vec::new(), 0);
    for (row, (&first, &end)) in matrix.rows.iter().zip(firsts.iter().zip(&ends)) {
        for &[column, value] in row {
            values[(start + places[column as usize] - first) as usize] = value;
        }
        pointers.push(start + matrix.width as u32 - first);
        start += end - first;
    }
    if access == Access::Significant {
        (firsts, ends) = (Vec::new(), Vec::new());
    }
    Ok(Reader::new("SignificantDistance")
        .with("permutation", Cells::new(places.into()))
        .with("firsts", Cells::new(firsts))
        .with("ends", Cells::new(ends))
        .with("pointers", Cells::new(pointers))
        .with("values", Cells::new(values.into())))
}

/// Where each row's significant cells begin and end, when the columns are at `places`.
struct Stretches {
    places: Box<[u32]>,
    firsts: Vec<u32>,
    ends: Vec<u32>,
    /// The sum of their lengths.
    cells: usize,
}

impl Stretches {
    fn new(matrix: &Matrix, places: Box<[u32]>) -> Self {
        let (mut firsts, mut ends, mut cells) = (Vec::new(), Vec::new(), 0);
        for row in &matrix.rows {
            let (mut first, mut end) = (if row.is_empty() { 0 } else { u32::MAX }, 0);
            for &[column, _] in row {
                let place = places[column as usize];
                first = if place < first { place } else { first };
                end = if place < end { end } else { place + 1 };
            }
            firsts.push(first);
            ends.push(end);
            cells += (end - first) as usize;
        }
        Self { places, firsts, ends, cells }
    }
}

/// For each column, its place in the greedy order.
fn permutation(matrix: &Matrix) -> Box<[u32]> {
    const UNPLACED: u32 = u32::MAX;
    let columns = matrix.transposed();
    let mut places = vec![UNPLACED; matrix.width].into_boxed_slice();
    // For each row, how many of its columns are still to be placed.
    let mut missing: Box<[_]> = matrix.rows.iter().map(Vec::len).collect();
    // For each column, how many rows it would begin, minus how many it would finish.
    let begun = |column: &Vec<[u32; 2]>| {
        column.iter().filter(|&&[row, _]| missing[row as usize] > 1).count() as isize
    };
    let mut costs: Box<[_]> = columns.rows.iter().map(begun).collect();

    for place in 0..matrix.width as u32 {
        let (mut best, mut least, mut column) = (0, isize::MAX, 0);
        while column < matrix.width {
            if places[column] == UNPLACED && costs[column] < least {
                (best, least) = (column, costs[column]);
            }
            column += 1;
        }
        places[best] = place;
        for &[row, _] in &columns.rows[best] {
            let (cells, missing) = (&matrix.rows[row as usize], &mut missing[row as usize]);
            let saving = isize::from(*missing == cells.len()) + isize::from(*missing == 2);
            *missing -= 1;
            if saving > 0 {
                for &[column, _] in cells {
                    costs[column as usize] -= saving;
                }
            }
        }
    }
    places
}
