//! The facts that every type of error has, and their wording.

use core::fmt;
use core::ops::Range;

use super::expectation::{Expectation, expectations};
use crate::tables::layout::UNKNOWN;
use crate::tables::{Names, Opener, Set, Terminal, Unclosed};

/// What went wrong: see [`Error::kind`](crate::Error::kind).
///
/// ```
/// use tightlr::ErrorKind;
///
/// tightlr::grammar! {
///     parser Dots;
///     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
///     pub dots = "."+ ";";
/// }
///
/// let kind = |text: &str| Dots::dots().parse(text.chars()).unwrap_err().kind();
/// assert_eq!(kind(";"), ErrorKind::UnexpectedToken);
/// assert_eq!(kind(".."), ErrorKind::UnexpectedEnd);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token is not allowed at this point. See [`Error::token`](crate::Error::token).
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// The lexer returned an error. See [`Error::lexer_error`](crate::Error::lexer_error).
    Lexer,
    /// An action returned an error. See [`Error::action_error`](crate::Error::action_error).
    Action,
    /// The input nests deeper than the depth limit or the fixed stacks allow.
    TooDeep,
    /// The parser was used again after an action failed or the input nested too deeply.
    Spent,
}

/// An error without its token or its error value. `S` holds the bits of a [`Set`], `L` is the
/// type of a location, and `U` holds the unclosed opener.
#[derive(Clone)]
pub(crate) struct Details<S, L, U = Option<Opener<L>>> {
    pub names: &'static Names,
    pub kind: ErrorKind,
    /// The unexpected terminal, or [`UNKNOWN`].
    pub found: u16,
    pub span: Range<L>,
    pub expected: S,
    pub unclosed: U,
}

/// The details of an error of one grammar, whose set is `S`.
pub(crate) type DetailsOf<S, L> = Details<S, L, <S as Set>::Unclosed<L>>;

/// The bits of a set of terminals, for any grammar.
#[cfg(feature = "alloc")]
pub(crate) type Bits = alloc::boxed::Box<[u8]>;
/// Without an allocator there is no recovery, so no `Recovered` is ever made.
#[cfg(not(feature = "alloc"))]
pub(crate) type Bits = [u8; 0];

impl<S: Set, L: Clone> DetailsOf<S, L> {
    /// For an error that has no expected terminals.
    pub fn new(names: &'static Names, kind: ErrorKind, span: Range<L>) -> Self {
        let unclosed = Unclosed::new(None);
        Self { names, kind, found: UNKNOWN as u16, span, expected: S::EMPTY, unclosed }
    }

    /// A copy whose type does not depend on the grammar.
    #[cfg(feature = "alloc")]
    pub fn to_owned(&self) -> Details<Bits, L> {
        let Self { names, kind, found, span, expected, unclosed } = self.clone();
        let (expected, unclosed) = (expected.as_ref().into(), unclosed.get().cloned());
        Details { names, kind, found, span, expected, unclosed }
    }
}

#[cfg(feature = "alloc")]
impl<L> Details<Bits, L> {
    /// For an error that comes from no grammar.
    pub fn foreign(kind: ErrorKind, span: Range<L>) -> Self {
        let (names, expected) = (&Names { terminals: "", count: 0, labels: &[] }, [].into());
        Self { names, kind, found: UNKNOWN as u16, span, expected, unclosed: None }
    }

    pub fn map_location<M>(self, mut map: impl FnMut(L) -> M) -> Details<Bits, M> {
        let Self { names, kind, found, span, expected, unclosed } = self;
        let mut map = |span: Range<L>| map(span.start)..map(span.end);
        let span = map(span);
        let unclosed = unclosed.map(|it| Opener {
            terminal: it.terminal,
            closer: it.closer,
            span: map(it.span),
        });
        Details { names, kind, found, span, expected, unclosed }
    }
}

impl<S: AsRef<[u8]> + Clone, L, U: Unclosed<L>> Details<S, L, U> {
    pub fn found(&self) -> Option<Terminal> {
        self.names.get(self.found.into())
    }

    pub fn expected(&self) -> impl Iterator<Item = Terminal> + Clone + use<S, L, U> {
        self.names.of(self.expected.clone())
    }

    pub fn expectations(&self) -> impl Iterator<Item = Expectation> + Clone + use<S, L, U> {
        expectations(self.names, self.expected.clone())
    }

    pub fn unclosed(&self) -> Option<(Terminal, Range<L>)>
    where
        L: Clone,
    {
        let opener = self.unclosed.get()?;
        Some((self.names.get(opener.terminal.into())?, opener.span.clone()))
    }

    /// Writes what went wrong. The text for a lexer's or an action's error is a fixed one.
    pub fn write_problem(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self.kind {
            ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd => {
                f.write_str("unexpected ")?;
                let Some(found) = self.found() else { return f.write_str("token") };
                match self.names.label(found) {
                    Some(label) => label.noun(),
                    None => return fmt::Display::fmt(&found, f),
                }
            }
            ErrorKind::Lexer => "invalid token",
            ErrorKind::Action => "invalid input",
            ErrorKind::TooDeep => "nesting too deep for the parser's depth limit",
            ErrorKind::Spent => "the parser cannot go on after an earlier error",
        };
        f.write_str(text)
    }

    /// Writes `lead` and a list such as "an expression, `,` or `)`", unless nothing is expected.
    pub fn write_expected(&self, f: &mut fmt::Formatter<'_>, mut lead: &str) -> fmt::Result {
        let mut rest = expectations(self.names, self.expected.as_ref());
        let (mut next, mut is_first) = (rest.next(), true);
        while let Some(expectation) = next {
            next = rest.next();
            if !is_first {
                lead = if next.is_some() { ", " } else { " or " };
            }
            write!(f, "{lead}{expectation}")?;
            is_first = false;
        }
        Ok(())
    }

    /// Lists the expected terminals by name.
    pub fn debug_expected(&self) -> impl fmt::Debug {
        struct List<I>(I);

        impl<I: Iterator<Item = Terminal> + Clone> fmt::Debug for List<I> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.0.clone()).finish()
            }
        }

        List(self.expected())
    }
}

impl<S: AsRef<[u8]> + Clone, L: PartialEq, U: Unclosed<L>> PartialEq for Details<S, L, U> {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.found, &self.span) == (other.kind, other.found, &other.span)
            && self.unclosed.get() == other.unclosed.get()
            && self.expected().eq(other.expected())
            && self.expectations().eq(other.expectations())
    }
}
