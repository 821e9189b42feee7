//! Readers of packed tables: one for each layout, each built by its packer in `tightlr-tables`.
//!
//! A reader is a constant, and its methods are always inlined, so that widths, offsets and counts
//! fold into the driver's code and a reader that no grammar selects leaves nothing in the binary.
//!
//! Readers compute in `usize`, which may have only 16 bits. `pack/narrow.rs` in `tightlr-tables`
//! lists the kinds of arithmetic that are safe there, and refuses the tables for which they are not.

mod cells;
mod code_reduction;
mod gotos;
mod interface;
mod list_vector;
mod matrices;
mod sparse;
mod terminal_classes;
mod vector;

pub use cells::Cells;
pub use code_reduction::{Bands, ReducedCodes};
pub use gotos::Gotos;
pub use interface::{END, ERROR, ForcedStates, Layout, Reductions, TableAction, UNKNOWN};
pub use list_vector::ListVector;
pub use matrices::{Codes, Matrices, PlainCodes};
pub use sparse::*;
pub use terminal_classes::TerminalClasses;
pub use vector::Vector;
