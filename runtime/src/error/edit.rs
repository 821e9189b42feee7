//! A repair as users see it.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::tables::Terminal;

/// One change that [`parse_repairing`](crate::Parser::parse_repairing) made to its input. `L`
/// is the grammar's `type Location`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit<L = usize> {
    /// A token was put in.
    #[non_exhaustive]
    Insert {
        /// Its kind, which has no payload.
        terminal: Terminal,
        /// The end of the token before it.
        at: L,
    },
    /// A token was left out.
    #[non_exhaustive]
    Delete {
        /// Its kind, unless the grammar does not know the token.
        terminal: Option<Terminal>,
        /// Its place.
        span: Range<L>,
    },
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Repair<L> {
    pub edits: Vec<Edit<L>>,
    /// Worded beforehand, so that a program that never repairs has no code for it.
    pub advice: String,
}

impl<L> Repair<L> {
    /// What the message advises, if anything.
    pub fn advice(&self) -> Option<&str> {
        Some(self.advice.as_str()).filter(|advice| !advice.is_empty())
    }

    pub fn map_location<M>(self, mut map: impl FnMut(L) -> M) -> Repair<M> {
        let edit = |edit| match edit {
            Edit::Insert { terminal, at } => Edit::Insert { terminal, at: map(at) },
            Edit::Delete { terminal, span } => {
                Edit::Delete { terminal, span: map(span.start)..map(span.end) }
            }
        };
        Repair { edits: self.edits.into_iter().map(edit).collect(), advice: self.advice }
    }
}

impl<L> fmt::Display for Repair<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.advice)
    }
}
