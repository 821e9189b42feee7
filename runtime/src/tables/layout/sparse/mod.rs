//! Readers of sparse matrices. They know nothing of grammars.

mod coloring;
mod dense;
mod differences;
mod displacement;
mod line_elimination;
mod pair_lists;
mod row_column;
mod sigmap;
mod significant_distance;
mod suppressed_zero;

pub use coloring::Coloring;
pub use dense::Dense;
pub use differences::{Differences, Usual};
pub use displacement::Displacement;
pub use line_elimination::LineElimination;
pub use pair_lists::PairLists;
pub use row_column::RowColumn;
pub use sigmap::Sigmap;
pub use significant_distance::SignificantDistance;
pub use suppressed_zero::SuppressedZero;

/// A matrix of numbers, in which 0 is a blank.
pub trait Matrix {
    /// The cell. A blank may be asked for only if the matrix was packed for arbitrary access.
    fn get(&self, row: usize, column: usize) -> usize;
}

/// A matrix that is stored with its columns for rows.
pub struct Transposed<M> {
    pub matrix: M,
}

impl<M: Matrix> Matrix for Transposed<M> {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        self.matrix.get(column, row)
    }
}
