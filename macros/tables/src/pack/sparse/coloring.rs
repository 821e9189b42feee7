//! The graph colouring scheme (§2.1), with the saturation heuristic (§3.2).
//!
//! Two rows collide if a column has different significant values in them. The rows of one colour
//! of the collision graph merge into one; then the same is done to the columns of what is left.
//! For the other order, columns first, transpose the matrix.

use super::{Access, Matrix, Placement, Unpackable, dense, sigmap, time};
use crate::Sort;
use crate::pack::{Cells, Reader};
use crate::set::ones;

/// Merges rows, then columns.
pub fn pack(matrix: &Matrix, access: Access) -> Result<Reader, Unpackable> {
    let Placement { rows, columns, stride, values } = place(matrix)?;
    let reader = Reader::new("Coloring")
        .with("row_map", Cells::new(rows))
        .with("column_map", Cells::new(columns))
        .with("width", stride)
        .with("values", Cells::new(values));
    sigmap::guard(reader, matrix, access)
}

/// Places each line at its colour.
pub(super) fn place(matrix: &Matrix) -> Result<Placement, Unpackable> {
    let (merged, rows) = merge_rows(matrix)?;
    let (merged, columns) = merge_rows(&merged.transposed())?;
    let values = dense::cells(&merged.transposed())?;
    Ok(Placement { rows, columns, stride: merged.rows.len(), values })
}

/// A row for each colour, and the colour of each row.
fn merge_rows(matrix: &Matrix) -> Result<(Matrix, Vec<u32>), Unpackable> {
    // Equal rows would get one colour anyway.
    let (distinct, places) = matrix.distinct();
    let vertices = distinct.rows.len();
    time(vertices, 4 * vertices + distinct.significant() / 64)?;

    let columns = distinct.transposed();
    let colors = color(&collisions(&columns));
    let count = colors.iter().max().map_or(0, |&last| last as usize + 1);
    let mut rows = vec![Vec::<[u32; 2]>::new(); count].into_boxed_slice();
    for (index, column) in (0..).zip(&columns.rows) {
        for &[row, value] in column {
            let merged = &mut rows[colors[row as usize] as usize];
            if !matches!(**merged, [.., [last, _]] if last == index) {
                merged.push([index, value]);
            }
        }
    }
    let merged = Matrix { width: matrix.width, rows: rows.into() };
    Ok((merged, places.iter().map(|&place| colors[place as usize]).collect()))
}

/// For each row, as a bit set, the rows that collide with it. The input is the matrix's columns.
fn collisions(columns: &Matrix) -> Vec<Box<[u64]>> {
    let words = columns.width.div_ceil(64);
    let mut graph = vec![vec![0; words].into_boxed_slice(); columns.width].into_boxed_slice();
    for column in &columns.rows {
        let mut others = vec![0u64; words].into_boxed_slice();
        let flip = |cells: &[[u32; 2]], set: &mut [u64]| {
            for &[row, _] in cells {
                set[row as usize / 64] ^= 1 << (row % 64);
            }
        };
        flip(column, &mut others);
        let mut cells = column.clone();
        cells.order_by(|&[_, value]| value);
        for equal in cells.chunk_by(|a, b| a[1] == b[1]).filter(|equal| equal.len() < cells.len()) {
            flip(equal, &mut others);
            for &[row, _] in equal {
                let (neighbors, mut word) = (&mut *graph[row as usize], 0);
                while word < words {
                    neighbors[word] |= others[word];
                    word += 1;
                }
            }
            flip(equal, &mut others);
        }
    }
    graph.into()
}

/// Gives the least colour possible to a vertex for which most colours are blocked, again and again.
fn color(graph: &[Box<[u64]>]) -> Vec<u32> {
    let mut colors = vec![0; graph.len()];
    // For each colour, the vertices that it is blocked for.
    let mut blocked: Vec<Box<[u64]>> = Vec::new();
    let mut saturation = vec![0u32; graph.len()].into_boxed_slice();
    let mut uncolored: Vec<_> = (0..graph.len()).collect();
    while !uncolored.is_empty() {
        let (candidates, mut best, mut next) = (uncolored.as_slice(), 0, 1);
        while next < candidates.len() {
            if saturation[candidates[next]] > saturation[candidates[best]] {
                best = next;
            }
            next += 1;
        }
        let vertex = uncolored.remove(best);

        let free = blocked.iter().position(|set| set[vertex / 64] >> (vertex % 64) & 1 == 0);
        let color = free.unwrap_or_else(|| {
            blocked.push(vec![0; graph[vertex].len()].into());
            blocked.len() - 1
        });
        colors[vertex] = color as u32;
        let mut newly = graph[vertex].clone();
        for (newly, blocked) in newly.iter_mut().zip(&mut blocked[color]) {
            *newly &= !*blocked;
            *blocked |= *newly;
        }
        for neighbor in ones(&newly) {
            saturation[neighbor] += 1;
        }
    }
    colors
}
