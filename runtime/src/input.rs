//! The forms in which a parser takes tokens.

use core::convert::Infallible;
use core::ops::Range;

use crate::glue::Glue;
use crate::hint::fence;
use crate::tables::layout::END;

/// A token of type `T` as a lexer gives it.
///
/// | Form | From |
/// | --- | --- |
/// | `T`, `&T` | A collection. A reference is cloned. |
/// | `(T, Range<usize>)` | A lexer that cannot fail. |
/// | `Result<T, E>` | logos. |
/// | `(Result<T, E>, Range<usize>)` | logos, with `.spanned()`. |
/// | `Result<(usize, T, usize), E>` | A lexer written for LALRPOP. |
///
/// Without positions, token `i` spans `i..i + 1`.
#[diagnostic::on_unimplemented(
    message = "this parser takes tokens of type `{T}`, and `{Self}` is not a form of that",
    label = "not a token of this grammar",
    note = "the forms are `T`, `&T` (if `T: Clone`), `(T, Range<usize>)`, `Result<T, E>`, \
            `(Result<T, E>, Range<usize>)` and `Result<(usize, T, usize), E>`"
)]
pub trait Input<T> {
    /// The lexer's error; `Infallible` for a form without one.
    type Error;

    #[doc(hidden)]
    fn split(self, cursor: Cursor) -> (Result<T, Self::Error>, Range<usize>);
}

impl<T> Input<T> for T {
    type Error = Infallible;

    #[inline]
    fn split(self, cursor: Cursor) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(self), cursor.counted())
    }
}

impl<T: Clone> Input<T> for &T {
    type Error = Infallible;

    #[inline]
    fn split(self, cursor: Cursor) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(self.clone()), cursor.counted())
    }
}

impl<T> Input<T> for (T, Range<usize>) {
    type Error = Infallible;

    #[inline]
    fn split(self, _: Cursor) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(self.0), self.1)
    }
}

impl<T, E> Input<T> for Result<T, E> {
    type Error = E;

    #[inline]
    fn split(self, cursor: Cursor) -> (Result<T, E>, Range<usize>) {
        (self, cursor.counted())
    }
}

impl<T, E> Input<T> for (Result<T, E>, Range<usize>) {
    type Error = E;

    #[inline]
    fn split(self, _: Cursor) -> (Result<T, E>, Range<usize>) {
        self
    }
}

impl<T, E> Input<T> for Result<(usize, T, usize), E> {
    type Error = E;

    #[inline]
    fn split(self, cursor: Cursor) -> (Result<T, E>, Range<usize>) {
        match self {
            Ok((start, token, end)) => (Ok(token), start..end),
            Err(error) => (Err(error), cursor.here()),
        }
    }
}

/// A terminal that is next in line. The end of input has no token, nor has what a repair inserts.
pub(crate) struct Lookahead<T> {
    pub terminal: usize,
    pub token: Option<T>,
    pub span: Range<usize>,
}

/// What is read next: a lookahead, or the lexer's error and its span.
pub(crate) type Read<T, L> = Result<Lookahead<T>, (L, Range<usize>)>;

/// How far the input has been read.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    count: usize,
    /// Where the last token ends.
    end: usize,
}

impl Cursor {
    #[inline]
    fn counted(self) -> Range<usize> {
        self.count..self.count.wrapping_add(1)
    }

    /// The empty span at the last token's end.
    #[inline]
    pub(crate) fn here(self) -> Range<usize> {
        self.end..self.end
    }

    #[inline]
    pub(crate) fn end_of_input<T>(self) -> Lookahead<T> {
        Lookahead { terminal: END, token: None, span: self.here() }
    }

    /// Moves past one item of the input; `None` is its end.
    #[inline(always)]
    pub(crate) fn read<G: Glue, I: Input<G::Token>>(
        &mut self,
        item: Option<I>,
    ) -> Read<G::Token, I::Error> {
        let Some(item) = item else { return Ok(self.end_of_input()) };
        let (token, span) = item.split(*self);
        *self = Self { count: self.count.wrapping_add(1), end: span.end };
        match token {
            Ok(token) => {
                let terminal = G::classify(&token).into();
                // Merged into the driver's loop, the classifier would stay a jump for each token
                // rather than become an addition or a load.
                fence();
                Ok(Lookahead { terminal, token: Some(token), span })
            }
            Err(error) => Err((error, span)),
        }
    }
}
