//! The stacks of a parse: their entries, and the memory that holds them.

mod extent;
mod slot;
mod storage;

pub use extent::{Covered, Extent, Popped};
pub(crate) use slot::{Mark, Slot};
pub use storage::{Buffer, Fixed, Heap, Stack, Stacks, Storage};
