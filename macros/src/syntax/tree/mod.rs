//! The syntax tree. Every node keeps its location in the source.

mod common;
mod header;
mod rules;
mod source;
mod tokens;

pub use self::common::*;
pub use self::header::*;
pub use self::rules::*;
pub use self::source::*;
pub use self::tokens::*;
