//! The trait that every reader of a sparse matrix implements.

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
