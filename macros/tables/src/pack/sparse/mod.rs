//! Schemes for sparse matrices. They know nothing of grammars.
//!
//! Each is a [`Packer`], and all obey one law: every significant cell reads back, and under
//! [`Access::Arbitrary`] every blank reads as 0.
//!
//! Unless a file names another source, its scheme is from Dencker, Dürre and Heuft, *Optimization
//! of Parser Tables for Portable Compilers*, whose sections it cites.

pub mod coloring;
pub mod dense;
pub mod differences;
pub mod displacement;
pub mod line_elimination;
mod matrix;
pub mod pair_lists;
pub mod row_column;
pub mod shared_rows;
mod sigmap;
pub mod significant_distance;
pub mod suppressed_zero;

pub use matrix::Matrix;

use super::Reader;

/// Packs a matrix for a reader of the runtime's `Matrix` trait.
pub type Packer = fn(&Matrix, Access) -> Result<Reader, Unpackable>;

/// Which cells will be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Any.
    Arbitrary,
    /// Never a blank, so a scheme may put what it likes there.
    Significant,
}

/// Why a scheme gives up on a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unpackable {
    /// It would store this many cells.
    Cells(u64),
    /// It would compare this many lines with each other.
    Lines(usize),
}

/// The most cells that one vector may have. Unoptimised, it takes seconds to write them out.
const MAX_CELLS: u64 = 1 << 25;

/// The most steps that a search may be expected to take: some tens of seconds, unoptimised.
const MAX_STEPS: u64 = 4_000_000_000;

/// The number of cells in `rows` whole rows, if that many can be stored.
pub(super) fn room(rows: usize, columns: usize) -> Result<usize, Unpackable> {
    let cells = rows as u64 * columns as u64;
    if cells <= MAX_CELLS { Ok(cells as usize) } else { Err(Unpackable::Cells(cells)) }
}

/// Whether there is time to spend `steps` on each of `lines`.
fn time(lines: usize, steps: usize) -> Result<(), Unpackable> {
    if lines as u64 * steps as u64 <= MAX_STEPS { Ok(()) } else { Err(Unpackable::Lines(lines)) }
}

/// What a scheme that only indexes makes of a matrix: the significant cell of row `i` and column
/// `j` is `values[rows[i] * stride + columns[j]]`.
struct Placement {
    rows: Vec<u32>,
    columns: Vec<u32>,
    stride: usize,
    values: Vec<u32>,
}

/// Packs the matrix with its columns for rows (§3.6).
pub fn transposed(packer: Packer, matrix: &Matrix, access: Access) -> Result<Reader, Unpackable> {
    Ok(Reader::new("Transposed").with("matrix", packer(&matrix.transposed(), access)?))
}
