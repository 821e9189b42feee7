//! The value of a bound `error` item.

use core::fmt;
use core::ops::Range;

use super::details::{Bits, Details, ErrorKind};
use super::expectation::Expectation;
use crate::tables::Terminal;

/// The error that an `error` item has recovered from. `e:error` binds one if the `parser` line has
/// a `#[recovery(...)]` attribute. `L` is the grammar's `type Location`.
///
/// It is displayed as the error's message. The message for a lexer's error starts with "invalid
/// token", and the message for an action's error is "invalid input". Use [`index`](Self::index) to
/// get the whole error.
///
/// ```
/// tightlr::grammar! {
///     #[recovery(nested)]
///     parser Lines;
///     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
///
///     pub lines: Vec<Result<(), tightlr::Recovered>> = line*;
///     line: Result<(), tightlr::Recovered> = "." ";" => { Ok(()) } | e:error ";" => { Err(e) };
/// }
///
/// let (lines, errors) = Lines::lines().parse_recovering(".;..;".chars());
/// let recovered = lines.unwrap().remove(1).unwrap_err();
/// assert_eq!(recovered.to_string(), "unexpected `.`, expected `;`");
/// assert_eq!(recovered.span(), errors[recovered.index()].span());
/// ```
#[derive(Clone, PartialEq)]
pub struct Recovered<L = usize> {
    pub(crate) details: Details<Bits, L>,
    pub(crate) index: usize,
}

impl<L: Eq> Eq for Recovered<L> {}

impl<L> Recovered<L> {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.details.kind
    }

    /// The span of the error. For the span of all that was skipped, write `at @ error`.
    pub fn span(&self) -> Range<L>
    where
        L: Clone,
    {
        self.details.span.clone()
    }

    /// The terminal that was unexpected. See [`Error::found`](crate::Error::found).
    pub fn found(&self) -> Option<Terminal> {
        self.details.found()
    }

    /// The terminals that could have come there. See [`Error::expected`](crate::Error::expected).
    pub fn expected(&self) -> impl Iterator<Item = Terminal> + Clone + use<L> {
        self.details.expected()
    }

    /// What the message lists as expected. See [`Error::expectations`](crate::Error::expectations).
    pub fn expectations(&self) -> impl Iterator<Item = Expectation> + Clone + use<L> {
        self.details.expectations()
    }

    /// The opener that was still open. See [`Error::unclosed`](crate::Error::unclosed).
    pub fn unclosed(&self) -> Option<(Terminal, Range<L>)>
    where
        L: Clone,
    {
        self.details.unclosed()
    }

    /// The index of the error among those that the parse returns.
    pub fn index(&self) -> usize {
        self.index
    }
}

impl<L> fmt::Display for Recovered<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.details.write_problem(f)?;
        self.details.write_expected(f, ", expected ")
    }
}

impl<L: fmt::Debug> fmt::Debug for Recovered<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recovered")
            .field("index", &self.index)
            .field("kind", &self.kind())
            .field("span", &self.details.span)
            .field("found", &self.found())
            .field("expected", &self.details.debug_expected())
            .finish()
    }
}

impl<L: fmt::Debug> core::error::Error for Recovered<L> {}
