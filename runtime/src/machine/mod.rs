//! The LR driver, and queries on its stack.

mod brackets;
mod diagnose;
mod driver;
mod labels;
mod moves;
mod narrow;
mod progress;
mod rehearsal;
mod trial;

pub(crate) use progress::{Fault, Machine, Progress, Stop};
#[cfg(feature = "alloc")]
pub(crate) use trial::ANY;
pub(crate) use trial::States;
