//! An error that owns its data, and whose type does not name the grammar.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt;
use core::ops::Range;

use super::{Edit, Error, Repair};
use crate::glue::Vocabulary;
use crate::message::{Bits, Details, ErrorKind, Expectation};
use crate::tables::Terminal;

/// An error of any parser. It borrows nothing, so it can be returned, stored and sent to another
/// thread. `L` is the grammar's `type Location`.
///
/// `?` converts a parser's [`Error`] to it, and the message stays the same.
///
/// ```
/// use tightlr::SyntaxError;
///
/// tightlr::grammar! {
///     parser Dots;
///     tokens char { Dot = "." matches '.' }
///     pub dots: usize = dots:"."+ => { dots.len() };
/// }
///
/// fn count(text: &str) -> Result<usize, SyntaxError> {
///     Ok(Dots::dots().parse(text.chars())?)
/// }
///
/// let error = count("..!").unwrap_err();
/// assert_eq!(error.to_string(), "unexpected token, expected `.` or end of input");
/// assert_eq!(error.span(), 2..3);
/// ```
#[derive(Clone)]
pub struct SyntaxError<L = usize>(pub(super) Box<Contents<L>>);

/// In a box, so that a `Result` stays small.
#[derive(Clone)]
pub(super) struct Contents<L> {
    pub details: Details<Bits, L>,
    /// The start of the message, such as "unexpected `)`".
    pub problem: String,
    /// Whether the message goes on to say what was expected.
    pub lists_expected: bool,
    pub repair: Option<Repair<L>>,
    /// Shared, because this type is `Clone` and a source need not be.
    #[cfg(target_has_atomic = "ptr")]
    pub source: Option<alloc::sync::Arc<dyn core::error::Error + Send + Sync>>,
}

impl<L> SyntaxError<L> {
    /// An error of your own, such as one from a later check, to report together with the parser's.
    pub fn new(kind: ErrorKind, message: impl fmt::Display, span: Range<L>) -> Self {
        Self::from_parts(Details::foreign(kind, span), message.to_string(), None)
    }

    /// Converts like `From`, except that the message of a lexer's error comes from its `Display`.
    ///
    /// `From` can use only `Debug`, and gives ``invalid token (BadEscape), expected `)` ``. Here the
    /// lexer's text is the whole message.
    ///
    /// ```
    /// # tightlr::grammar! {
    /// #     parser Dots;
    /// #     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
    /// #     pub dots = "."+ ";";
    /// # }
    /// let error = Dots::dots().parse([Ok('.'), Err("a stray tab")]).unwrap_err();
    /// assert_eq!(tightlr::SyntaxError::with_lexer_message(error).to_string(), "a stray tab");
    /// ```
    pub fn with_lexer_message<G, E>(error: Error<G, E>) -> Self
    where
        G: Vocabulary<Location = L, Error: fmt::Display>,
        E: fmt::Display,
        L: Clone,
    {
        let own = error.lexer_error().map(E::to_string);
        Self::worded(&error, own.or_else(|| error.action_error().map(ToString::to_string)))
    }

    /// A copy of `error`. `own` is the message of its lexer's or action's error, if there is one.
    pub(super) fn worded<G, E>(error: &Error<G, E>, own: Option<String>) -> Self
    where
        G: Vocabulary<Location = L>,
        L: Clone,
    {
        let lists_expected = own.is_none();
        let problem = own.unwrap_or_else(|| written(|f| error.details.write_problem(f)));
        let repair = error.repair.as_deref().cloned();
        let mut owned = Self::from_parts(error.details.to_owned(), problem, repair);
        owned.0.lists_expected = lists_expected;
        owned
    }

    fn from_parts(details: Details<Bits, L>, problem: String, repair: Option<Repair<L>>) -> Self {
        Self(Box::new(Contents {
            details,
            problem,
            lists_expected: true,
            repair,
            #[cfg(target_has_atomic = "ptr")]
            source: None,
        }))
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.details.kind
    }

    /// Where it went wrong. See [`Error::span`].
    pub fn span(&self) -> Range<L>
    where
        L: Clone,
    {
        self.0.details.span.clone()
    }

    /// The terminal that was unexpected. See [`Error::found`].
    pub fn found(&self) -> Option<Terminal> {
        self.0.details.found()
    }

    /// Exactly the terminals that could have come there. See [`Error::expected`].
    pub fn expected(&self) -> impl Iterator<Item = Terminal> + Clone + use<L> {
        self.0.details.expected()
    }

    /// The same, with labels in place of the tokens that they cover. See [`Error::expectations`].
    pub fn expectations(&self) -> impl Iterator<Item = Expectation> + Clone + use<L> {
        self.0.details.expectations()
    }

    /// The innermost opener that is still open, and its span. See [`Error::unclosed`].
    pub fn unclosed(&self) -> Option<(Terminal, Range<L>)>
    where
        L: Clone,
    {
        self.0.details.unclosed()
    }

    /// The edits that repair made at this error. See [`Error::repair`].
    pub fn repair(&self) -> &[Edit<L>] {
        self.0.repair.as_ref().map_or(&[], |repair| &repair.edits)
    }

    /// The same error with each of its locations converted: in its span, in the unclosed opener and
    /// in the repair.
    ///
    /// Rendering needs byte offsets, which `error.map_location(|at| at.offset)` could give. It also
    /// moves an error in a piece of a file to its place in the whole: `|at| at + start`.
    ///
    /// ```
    /// # tightlr::grammar! {
    /// #     parser Dots;
    /// #     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
    /// #     pub dots = "."+ ";";
    /// # }
    /// let error = tightlr::SyntaxError::from(Dots::dots().parse(".!".chars()).unwrap_err());
    /// assert_eq!(error.map_location(|offset| offset + 100).span(), 101..102);
    /// ```
    pub fn map_location<M>(self, mut map: impl FnMut(L) -> M) -> SyntaxError<M> {
        let contents = *self.0;
        SyntaxError(Box::new(Contents {
            details: contents.details.map_location(&mut map),
            problem: contents.problem,
            lists_expected: contents.lists_expected,
            repair: contents.repair.map(|repair| repair.map_location(&mut map)),
            #[cfg(target_has_atomic = "ptr")]
            source: contents.source,
        }))
    }

    /// Writes `lead` and the list of what was expected, if the message has that list.
    pub(super) fn write_expected(&self, f: &mut fmt::Formatter<'_>, lead: &str) -> fmt::Result {
        if self.0.lists_expected { self.0.details.write_expected(f, lead) } else { Ok(()) }
    }

    pub(super) fn advice(&self) -> Option<&str> {
        self.0.repair.as_ref()?.advice()
    }
}

impl<G: Vocabulary<Error: fmt::Display>, E: fmt::Debug> From<&Error<G, E>>
    for SyntaxError<G::Location>
{
    fn from(error: &Error<G, E>) -> Self {
        let (problem, repair) = (written(|f| error.write_problem(f)), error.repair.as_deref());
        Self::from_parts(error.details.to_owned(), problem, repair.cloned())
    }
}

impl<G: Vocabulary<Error: fmt::Display>, E: fmt::Debug> From<Error<G, E>>
    for SyntaxError<G::Location>
{
    fn from(error: Error<G, E>) -> Self {
        Self::from(&error)
    }
}

impl<L> fmt::Display for SyntaxError<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.problem)?;
        self.write_expected(f, ", expected ")?;
        self.advice().map_or(Ok(()), |advice| write!(f, "; {advice}"))
    }
}

impl<L: fmt::Debug> fmt::Debug for SyntaxError<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SyntaxError")
            .field("kind", &self.kind())
            .field("span", &self.0.details.span)
            .field("message", &self.to_string())
            .finish_non_exhaustive()
    }
}

impl<L: fmt::Debug> core::error::Error for SyntaxError<L> {
    #[cfg(target_has_atomic = "ptr")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.0.source.as_deref()?)
    }
}

/// Sources are not compared, but their messages are.
impl<L: PartialEq> PartialEq for SyntaxError<L> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        (&a.details, &a.problem, a.lists_expected, &a.repair)
            == (&b.details, &b.problem, b.lists_expected, &b.repair)
    }
}

impl<L: Eq> Eq for SyntaxError<L> {}

/// The text that `write` writes.
pub(super) fn written(write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result) -> String {
    struct Text<F>(F);

    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Text<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }

    Text(write).to_string()
}
