//! The parser that users hold, and the ways to run it that stop at the first error.

mod handle;
mod prefix;
mod pull;
mod push;
mod suspend;

pub use self::handle::{Parser, start};
pub use self::suspend::Suspended;
