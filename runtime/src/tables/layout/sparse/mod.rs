//! Readers of sparse matrices. They know nothing of grammars.

mod coloring;
mod dense;
mod differences;
mod displacement;
mod line_elimination;
mod matrix;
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
pub use matrix::{Matrix, Transposed};
pub use pair_lists::PairLists;
pub use row_column::RowColumn;
pub use sigmap::Sigmap;
pub use significant_distance::SignificantDistance;
pub use suppressed_zero::SuppressedZero;
