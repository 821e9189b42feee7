//! Why a parse failed, and how that is worded.

#[cfg(feature = "alloc")]
mod edit;

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

#[cfg(feature = "alloc")]
pub use self::edit::Edit;
#[cfg(feature = "alloc")]
pub(crate) use self::edit::Repair;
use crate::glue::{Glue, Vocabulary};
use crate::input::Lookahead;
use crate::tables::layout::END;
use crate::tables::{Names, Set, Terminal};

/// A repair takes one word of an error, and none where there can be no repair.
#[cfg(feature = "alloc")]
type Repaired = alloc::boxed::Box<Repair>;
#[cfg(not(feature = "alloc"))]
type Repaired = Infallible;

/// An error of the parser `G`, or of a lexer whose errors are `L`.
///
/// It reads like ``unexpected `)`, expected `(`, `-` or Num``.
pub struct Error<G: Vocabulary, L = Infallible> {
    cause: Cause<G::Token, G::Error, L>,
    span: Range<usize>,
    expected: G::Set,
    names: &'static Names,
    pub(crate) repair: Option<Repaired>,
}

/// What went wrong: see [`Error::kind`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token cannot stand where it does. See [`Error::token`].
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// The lexer gave an error. See [`Error::lexer_error`].
    Lexer,
    /// An action gave an error. See [`Error::action_error`].
    Action,
    /// The input nests deeper than the limit, or than fixed stacks hold.
    TooDeep,
    /// The parser was used again after an action failed or the input nested too deeply.
    Spent,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Cause<T, A, L> {
    Unexpected { terminal: usize, token: Option<T> },
    Lexer(L),
    Action(A),
    TooDeep,
    Spent,
}

/// Stands for the parser in an error that holds no token. See [`Error::without_token`].
pub struct Detached<ActionError, Set>(PhantomData<(ActionError, Set)>);

impl<A, S: Set> Vocabulary for Detached<A, S> {
    type Token = Infallible;
    type Error = A;
    type Set = S;
}

impl<G: Glue, L> Error<G, L> {
    pub(crate) fn new(cause: Cause<G::Token, G::Error, L>, span: Range<usize>) -> Self {
        Self { cause, span, expected: G::Set::EMPTY, names: G::NAMES, repair: None }
    }

    pub(crate) fn unexpected(lookahead: Lookahead<G::Token>, expected: G::Set) -> Self {
        let Lookahead { terminal, token, span } = lookahead;
        Self { expected, ..Self::new(Cause::Unexpected { terminal, token }, span) }
    }

    pub(crate) fn lexer((error, span): (L, Range<usize>), expected: G::Set) -> Self {
        Self { expected, ..Self::new(Cause::Lexer(error), span) }
    }

    /// Takes a token that the parser has no more use for, if it is the one that was unexpected.
    #[cfg(feature = "alloc")]
    pub(crate) fn hold(&mut self, unused: Lookahead<G::Token>) {
        if let Cause::Unexpected { terminal, token: token @ None } = &mut self.cause
            && (*terminal, &self.span) == (unused.terminal, &unused.span)
        {
            *token = unused.token;
        }
    }
}

impl<G: Vocabulary, L> Error<G, L> {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        match self.cause {
            Cause::Unexpected { terminal: END, .. } => ErrorKind::UnexpectedEnd,
            Cause::Unexpected { .. } => ErrorKind::UnexpectedToken,
            Cause::Lexer(_) => ErrorKind::Lexer,
            Cause::Action(_) => ErrorKind::Action,
            Cause::TooDeep => ErrorKind::TooDeep,
            Cause::Spent => ErrorKind::Spent,
        }
    }

    /// Where it went wrong. At the end of input this is empty, and lies at the last token's end.
    ///
    /// For an action's error it is the span of the alternative if the grammar asks for spans
    /// anywhere, and otherwise that of the last token before the action ran.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Exactly the terminals that the parser would have gone on to shift there: first those with a
    /// spelling, in its order, then the others by name, then the end of input.
    ///
    /// There are none for an action's error, or for too deep a nesting.
    pub fn expected(&self) -> impl Iterator<Item = Terminal> + Clone + use<G, L> {
        self.names.of(self.expected)
    }

    /// The terminal that was unexpected, unless the grammar does not know the token.
    pub fn found(&self) -> Option<Terminal> {
        match self.cause {
            Cause::Unexpected { terminal, .. } => self.names.get(terminal),
            _ => None,
        }
    }

    /// The unexpected token. It is not here if recovery or repair went on to use it.
    pub fn token(&self) -> Option<&G::Token> {
        match &self.cause {
            Cause::Unexpected { token, .. } => token.as_ref(),
            _ => None,
        }
    }

    /// The lexer's error.
    pub fn lexer_error(&self) -> Option<&L> {
        if let Cause::Lexer(error) = &self.cause { Some(error) } else { None }
    }

    /// The error that an action gave.
    pub fn action_error(&self) -> Option<&G::Error> {
        if let Cause::Action(error) = &self.cause { Some(error) } else { None }
    }

    /// The edits by which [`parse_repairing`](crate::Parser::parse_repairing) went on from this
    /// error, in the order of the input. There are none if it found no repair, or for any other
    /// call.
    #[cfg(feature = "alloc")]
    pub fn repair(&self) -> &[Edit] {
        self.repair.as_ref().map_or(&[], |repair| &repair.edits)
    }

    /// Takes the unexpected [token](Self::token), for instance to push it again later.
    pub fn into_token(self) -> Option<G::Token> {
        if let Cause::Unexpected { token, .. } = self.cause { token } else { None }
    }

    /// Takes the lexer's error.
    pub fn into_lexer_error(self) -> Option<L> {
        if let Cause::Lexer(error) = self.cause { Some(error) } else { None }
    }

    /// Takes the error that an action gave.
    pub fn into_action_error(self) -> Option<G::Error> {
        if let Cause::Action(error) = self.cause { Some(error) } else { None }
    }

    /// The same error with the same message, but without the token. It borrows nothing from the
    /// input, so it can be boxed as a `dyn Error`.
    pub fn without_token(self) -> Error<Detached<G::Error, G::Set>, L> {
        let cause = match self.cause {
            Cause::Unexpected { terminal, .. } => Cause::Unexpected { terminal, token: None },
            Cause::Lexer(error) => Cause::Lexer(error),
            Cause::Action(error) => Cause::Action(error),
            Cause::TooDeep => Cause::TooDeep,
            Cause::Spent => Cause::Spent,
        };
        let Self { span, expected, names, repair, .. } = self;
        Error { cause, span, expected, names, repair }
    }
}

impl<G: Vocabulary<Error: fmt::Display>, L: fmt::Debug> fmt::Display for Error<G, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::Unexpected { .. } => match self.found() {
                Some(terminal) => write!(f, "unexpected {terminal}"),
                None => f.write_str("unexpected token"),
            },
            Cause::Lexer(_) if core::any::type_name::<L>() == "()" => f.write_str("invalid token"),
            Cause::Lexer(error) => write!(f, "invalid token ({error:?})"),
            Cause::Action(error) => error.fmt(f),
            Cause::TooDeep => f.write_str("nesting too deep for the parser's depth limit"),
            Cause::Spent => f.write_str("the parser cannot go on after an earlier error"),
        }?;
        let mut expected = self.expected().peekable();
        let mut lead = ", expected ";
        while let Some(terminal) = expected.next() {
            let last_of_several = lead == ", " && expected.peek().is_none();
            write!(f, "{}{terminal}", if last_of_several { " or " } else { lead })?;
            lead = ", ";
        }
        self.repair.as_ref().map_or(Ok(()), |repair| write!(f, "; {repair}"))
    }
}

impl<G: Vocabulary<Error: fmt::Debug>, L: fmt::Debug> fmt::Debug for Error<G, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct List<I>(I);

        impl<I: Iterator<Item = Terminal> + Clone> fmt::Debug for List<I> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.0.clone()).finish()
            }
        }

        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.kind()).field("span", &self.span);
        match (&self.cause, self.found()) {
            (Cause::Lexer(error), _) => fields.field("error", error),
            (Cause::Action(error), _) => fields.field("error", error),
            (_, Some(found)) => fields.field("found", &found),
            (_, None) => &mut fields,
        };
        fields.field("expected", &List(self.expected()));
        if let Some(repair) = &self.repair {
            fields.field("repair", &format_args!("{repair}"));
        }
        fields.finish()
    }
}

impl<G, L> core::error::Error for Error<G, L>
where
    G: Vocabulary<Error: fmt::Debug + fmt::Display>,
    L: fmt::Debug,
{
}

impl<G: Vocabulary<Token: Clone, Error: Clone>, L: Clone> Clone for Error<G, L> {
    fn clone(&self) -> Self {
        Self {
            cause: self.cause.clone(),
            span: self.span(),
            repair: Clone::clone(&self.repair),
            ..*self
        }
    }
}

impl<G: Vocabulary<Token: PartialEq, Error: PartialEq>, L: PartialEq> PartialEq for Error<G, L> {
    fn eq(&self, other: &Self) -> bool {
        (&self.cause, &self.span, &self.repair) == (&other.cause, &other.span, &other.repair)
            && self.expected().eq(other.expected())
    }
}

impl<G: Vocabulary<Token: Eq, Error: Eq>, L: Eq> Eq for Error<G, L> {}
