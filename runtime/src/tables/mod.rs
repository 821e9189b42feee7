//! The static data of a grammar: its packed tables, the names of its terminals, and what its labels
//! and pairs say about each state.

#[allow(missing_docs, reason = "hidden from users")]
mod guide;
#[allow(missing_docs, reason = "hidden from users")]
pub mod layout;
#[allow(missing_docs, reason = "hidden from users")]
mod set;
mod terminal;
#[allow(missing_docs, reason = "hidden from users")]
mod vocabulary;

pub use guide::{Bracket, Guide, Note};
pub use set::{Opener, Paired, Set, Unclosed};
pub(crate) use set::{contains, insert, remove};
pub use terminal::{Label, Names, Terminal};
pub use vocabulary::Vocabulary;
