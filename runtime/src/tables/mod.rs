//! The static data of a grammar: its packed tables, and the names of its terminals.

#[allow(missing_docs, reason = "hidden from users")]
pub mod layout;
mod terminal;

pub use terminal::{Names, Set, Terminal};
