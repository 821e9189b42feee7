//! The error of one parser. Its type names the grammar, so it can hold a token.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

#[cfg(feature = "alloc")]
use super::edit::{Edit, Repair};
use crate::glue::Vocabulary;
use crate::message::{DetailsOf, ErrorKind, Expectation};
use crate::tables::{Set, Terminal};

/// A repair adds one word to the size of an error, and nothing without `alloc`.
#[cfg(feature = "alloc")]
type Repaired<L> = alloc::boxed::Box<Repair<L>>;
#[cfg(not(feature = "alloc"))]
type Repaired<L> = Unrepaired<L>;

/// There is no value of this type.
#[cfg(not(feature = "alloc"))]
#[derive(Clone, PartialEq)]
pub(crate) struct Unrepaired<L>(Infallible, PhantomData<L>);

#[cfg(not(feature = "alloc"))]
impl<L> Unrepaired<L> {
    fn advice(&self) -> Option<&str> {
        match self.0 {}
    }
}

/// An error of the parser `G`, or of a lexer whose errors are `L`.
///
/// It reads like ``unexpected `)`, expected `(`, `-` or Num``.
///
/// ```
/// tightlr::grammar! {
///     parser List;
///     tokens char {
///         Open = "[" matches '[', Close = "]" matches ']', Comma = "," matches ',',
///         Letter matches 'a'..='z',
///     }
///     label "a letter" = Letter;
///     pair "[" "]";
///     pub list = "[" separated<Letter, ","> "]";
/// }
///
/// let error = List::list().parse("[a,bc]".chars()).unwrap_err();
/// assert_eq!(error.to_string(), "unexpected letter, expected `,` or `]`");
/// assert_eq!((error.kind(), error.span()), (tightlr::ErrorKind::UnexpectedToken, 4..5));
/// assert_eq!(error.token(), Some(&'c'));
/// assert!(error.expected().map(|terminal| terminal.name()).eq(["Comma", "Close"]));
/// assert_eq!(error.unclosed().map(|(opener, span)| (opener.name(), span)), Some(("Open", 0..1)));
/// ```
pub struct Error<G: Vocabulary, L = Infallible> {
    pub(crate) details: DetailsOf<G::Set, G::Location>,
    pub(super) cause: Cause<G::Token, G::Error, L>,
    pub(crate) repair: Option<Repaired<G::Location>>,
}

/// What an error holds of the user's own types.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Cause<T, A, L> {
    Nothing,
    Token(T),
    Lexer(L),
    Action(A),
}

/// Takes the place of the parser in an error that holds no token. See [`Error::without_token`].
///
/// ```
/// use std::error::Error;
///
/// tightlr::grammar! {
///     parser Words<'src>;
///     tokens &'src str { Hello = "hello" matches "hello" }
///     pub words = "hello";
/// }
///
/// fn check(text: &str) -> Result<(), Box<dyn Error>> {
///     Ok(Words::words().parse(text.split(' ')).map_err(|error| error.without_token())?)
/// }
///
/// assert_eq!(check("bye").unwrap_err().to_string(), "unexpected token, expected `hello`");
/// ```
pub struct Detached<ActionError, Set, Location = usize>(PhantomData<(ActionError, Set, Location)>);

impl<A, S: Set, L: Clone + Default> Vocabulary for Detached<A, S, L> {
    type Token = Infallible;
    type Error = A;
    type Location = L;
    type Set = S;
}

impl<G: Vocabulary, L> Error<G, L> {
    pub(crate) fn new(
        details: DetailsOf<G::Set, G::Location>,
        cause: Cause<G::Token, G::Error, L>,
    ) -> Self {
        Self { details, cause, repair: None }
    }

    /// Takes the unexpected token, once the parser has no more use for it.
    #[cfg(feature = "alloc")]
    pub(crate) fn hold(&mut self, token: Option<G::Token>) {
        if let Some(token) = token {
            self.cause = Cause::Token(token);
        }
    }

    pub(super) fn advice(&self) -> Option<&str> {
        self.repair.as_ref()?.advice()
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.details.kind
    }

    /// The span of the error. At the end of input it is empty, and starts where the last token
    /// ends.
    ///
    /// For an action's error it is the span of the alternative if the grammar asks for spans
    /// anywhere, and otherwise the span of the last token before the action ran.
    pub fn span(&self) -> Range<G::Location> {
        self.details.span.clone()
    }

    /// Exactly the terminals that could have come next. Terminals with a spelling come first,
    /// sorted by spelling, then the others sorted by name, and then the end of input.
    ///
    /// The list is empty if an action failed or the input nests too deeply.
    pub fn expected(&self) -> impl Iterator<Item = Terminal> + Clone + use<G, L> {
        self.details.expected()
    }

    /// What the message lists as expected: first the grammar's labels that apply, in the order of
    /// their declarations, and then the [`expected`](Self::expected) terminals that no label
    /// covers.
    pub fn expectations(&self) -> impl Iterator<Item = Expectation> + Clone + use<G, L> {
        self.details.expectations()
    }

    /// The innermost opener that is still open, and its span. This is `None` unless the closer of
    /// that `pair` is expected, or the input ends early.
    pub fn unclosed(&self) -> Option<(Terminal, Range<G::Location>)> {
        self.details.unclosed()
    }

    /// The terminal that was unexpected, unless the grammar does not know the token.
    pub fn found(&self) -> Option<Terminal> {
        self.details.found()
    }

    /// The unexpected token. This is `None` if recovery or repair used the token afterwards.
    pub fn token(&self) -> Option<&G::Token> {
        if let Cause::Token(token) = &self.cause { Some(token) } else { None }
    }

    /// The lexer's error.
    pub fn lexer_error(&self) -> Option<&L> {
        if let Cause::Lexer(error) = &self.cause { Some(error) } else { None }
    }

    /// The error that an action returned.
    pub fn action_error(&self) -> Option<&G::Error> {
        if let Cause::Action(error) = &self.cause { Some(error) } else { None }
    }

    /// The edits that [`parse_repairing`](crate::Parser::parse_repairing) made at this error, in
    /// the order of the input. The list is empty if it found no repair, or if the error comes from
    /// another method.
    #[cfg(feature = "alloc")]
    pub fn repair(&self) -> &[Edit<G::Location>] {
        self.repair.as_ref().map_or(&[], |repair| &repair.edits)
    }

    /// Takes the unexpected [token](Self::token), for instance to push it again later.
    pub fn into_token(self) -> Option<G::Token> {
        if let Cause::Token(token) = self.cause { Some(token) } else { None }
    }

    /// Takes the lexer's error.
    pub fn into_lexer_error(self) -> Option<L> {
        if let Cause::Lexer(error) = self.cause { Some(error) } else { None }
    }

    /// Takes the error that an action returned.
    pub fn into_action_error(self) -> Option<G::Error> {
        if let Cause::Action(error) = self.cause { Some(error) } else { None }
    }

    /// The same error with the same message, but without the token. It borrows nothing from the
    /// input, so it can be boxed as a `dyn Error`.
    #[allow(clippy::type_complexity, reason = "an alias would be one more public name")]
    pub fn without_token(self) -> Error<Detached<G::Error, G::Set, G::Location>, L> {
        let cause = match self.cause {
            Cause::Nothing | Cause::Token(_) => Cause::Nothing,
            Cause::Lexer(error) => Cause::Lexer(error),
            Cause::Action(error) => Cause::Action(error),
        };
        Error { details: self.details, cause, repair: self.repair }
    }
}

impl<G: Vocabulary<Error: fmt::Display>, L: fmt::Debug> Error<G, L> {
    /// Writes the start of the message, before what was expected.
    pub(super) fn write_problem(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::Lexer(error) if core::any::type_name::<L>() != "()" => {
                write!(f, "invalid token ({error:?})")
            }
            Cause::Action(error) => fmt::Display::fmt(error, f),
            _ => self.details.write_problem(f),
        }
    }
}

impl<G: Vocabulary<Error: fmt::Display>, L: fmt::Debug> fmt::Display for Error<G, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_problem(f)?;
        self.details.write_expected(f, ", expected ")?;
        self.advice().map_or(Ok(()), |advice| write!(f, "; {advice}"))
    }
}

impl<G: Vocabulary<Error: fmt::Debug, Location: fmt::Debug>, L: fmt::Debug> fmt::Debug
    for Error<G, L>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.kind()).field("span", &self.details.span);
        match (&self.cause, self.found()) {
            (Cause::Lexer(error), _) => fields.field("error", error),
            (Cause::Action(error), _) => fields.field("error", error),
            (_, Some(found)) => fields.field("found", &found),
            (_, None) => &mut fields,
        };
        fields.field("expected", &self.details.debug_expected());
        if let Some(unclosed) = self.unclosed() {
            fields.field("unclosed", &unclosed);
        }
        if let Some(advice) = self.advice() {
            fields.field("repair", &format_args!("{advice}"));
        }
        fields.finish()
    }
}

impl<G, L> core::error::Error for Error<G, L>
where
    G: Vocabulary<Error: fmt::Debug + fmt::Display, Location: fmt::Debug>,
    L: fmt::Debug,
{
}

impl<G: Vocabulary<Token: Clone, Error: Clone>, L: Clone> Clone for Error<G, L> {
    fn clone(&self) -> Self {
        let Self { details, cause, repair } = self;
        Self { details: details.clone(), cause: cause.clone(), repair: repair.clone() }
    }
}

impl<G, L: PartialEq> PartialEq for Error<G, L>
where
    G: Vocabulary<Token: PartialEq, Error: PartialEq, Location: PartialEq>,
{
    fn eq(&self, other: &Self) -> bool {
        (&self.details, &self.cause, &self.repair) == (&other.details, &other.cause, &other.repair)
    }
}

impl<G: Vocabulary<Token: Eq, Error: Eq, Location: Eq>, L: Eq> Eq for Error<G, L> {}
