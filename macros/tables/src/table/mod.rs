//! The logical table: what the parser does, whichever way it is stored.

mod bypass;
mod classes;
mod endless;
mod fuse;
mod renumber;
mod rows;
mod shortcut;

pub use classes::{Classes, Twins};
pub use endless::Endless;
pub use rows::{Action, Reduction, Row, Table};
pub use shortcut::Shortcuts;
