//! A repair as users see it.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::tables::Terminal;

/// One change that [`parse_repairing`](crate::Parser::parse_repairing) made to its input. `L`
/// is the grammar's `type Location`.
///
/// ```
/// use tightlr::Edit;
///
/// tightlr::grammar! {
///     parser Dots;
///     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
///     pub dots = "."+ ";";
/// }
///
/// let (_, errors) = Dots::dots().parse_repairing("..".chars());
/// let [Edit::Insert { terminal, at, .. }] = errors[0].repair() else { panic!("another repair") };
/// assert_eq!((terminal.spelling(), *at), (Some(";"), 2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit<L = usize> {
    /// A token was inserted.
    #[non_exhaustive]
    Insert {
        /// The kind of token. If it has a payload, the value came from a `placeholder`.
        terminal: Terminal,
        /// The end of the token before it.
        at: L,
    },
    /// A token was deleted.
    #[non_exhaustive]
    Delete {
        /// Its kind, unless the grammar does not know the token.
        terminal: Option<Terminal>,
        /// The span of the token.
        span: Range<L>,
    },
    /// A whole rule was inserted, and its `placeholder` gave the value.
    #[non_exhaustive]
    Placeholder {
        /// The name of the rule.
        rule: &'static str,
        /// Its `label`, if it has one.
        label: Option<&'static str>,
        /// The end of the token before it.
        at: L,
    },
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Repair<L> {
    pub edits: Vec<Edit<L>>,
    /// Worded beforehand, so that a program that never repairs has no code for it. It is empty if
    /// the repair is not one that a person would suggest.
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
            Edit::Placeholder { rule, label, at } => Edit::Placeholder { rule, label, at: map(at) },
            Edit::Delete { terminal, span } => {
                Edit::Delete { terminal, span: map(span.start)..map(span.end) }
            }
        };
        Repair { edits: self.edits.into_iter().map(edit).collect(), advice: self.advice }
    }
}
