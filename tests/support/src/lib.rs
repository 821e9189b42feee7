//! What the tests and the benchmarks share.

pub mod bridge;
pub mod corpus;
pub mod earley;
pub mod interpret;
pub mod packed;
pub mod random;
pub mod repairer;
pub mod skeleton;
pub mod source;
