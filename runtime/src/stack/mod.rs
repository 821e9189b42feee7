//! The stacks of a parse: their entries, and the memory that holds them.

mod extent;
mod memo;
mod slot;
mod spans;
mod storage;

pub use extent::{Covered, Extent, Located, TokenSpan, Untracked};
pub use memo::{Memo, Place, Question};
#[cfg(feature = "alloc")]
pub(crate) use memo::{NEAR, Walks};
pub(crate) use slot::{Mark, Slot};
pub use spans::Spans;
pub(crate) use spans::{Joined, covered};
pub use storage::{Buffer, Fixed, Heap, Stack, Stacks, Storage};
