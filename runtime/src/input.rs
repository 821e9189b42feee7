//! The forms in which a parser takes tokens.

use core::convert::Infallible;
use core::ops::Range;

use crate::glue::{Glue, Vocabulary};
use crate::hint::fence;
use crate::tables::layout::END;

/// A token of type `T` as a lexer gives it. `L` is the grammar's `type Location`.
///
/// | Form | From |
/// | --- | --- |
/// | `T`, `&T` | A collection. A reference is cloned. |
/// | `Result<T, E>` | logos. |
/// | `(T, Range<L>)`, `(L, T, L)` | A lexer that cannot fail. |
/// | `(Result<T, E>, Range<L>)` | logos, with `.spanned()`. |
/// | `Result<(L, T, L), E>` | A lexer written for LALRPOP. |
///
/// The first three forms have no positions, so token `i` spans `i..i + 1`. They can be used only if
/// `L` is `usize`.
///
/// ```
/// tightlr::grammar! {
///     parser Dots;
///     tokens char { Dot = "." matches '.' }
///     pub dots = "."+;
/// }
///
/// assert_eq!(Dots::dots().parse(['.', '!']).unwrap_err().span(), 1..2);
/// assert_eq!(Dots::dots().parse([(0, '.', 1), (4, '!', 5)]).unwrap_err().span(), 4..5);
/// ```
#[diagnostic::on_unimplemented(
    message = "this parser takes `{T}` tokens with `{L}` positions, and `{Self}` is not an accepted form of such a token",
    label = "not input for this grammar",
    note = "the forms with positions are `(T, Range<{L}>)`, `({L}, T, {L})`, \
            `(Result<T, E>, Range<{L}>)` and `Result<({L}, T, {L}), E>`",
    note = "unless the grammar has a `type Location`, `T`, `&T` (if `T: Clone`) and `Result<T, E>` \
            are accepted too"
)]
pub trait Input<T, L = usize> {
    /// The lexer's error; `Infallible` for a form without one.
    type Error;

    // These two take no `self`. As methods they would appear on every type in the user's code, and
    // hide others such as `str::split`.
    #[doc(hidden)]
    fn split(item: Self, cursor: &Cursor<L>) -> (Result<T, Self::Error>, Range<L>);

    /// The token and its span, unless this is a lexer's error.
    #[doc(hidden)]
    fn view<'a>(item: &'a Self, cursor: &Cursor<L>) -> Option<(&'a T, Range<L>)>;
}

impl<T> Input<T> for T {
    type Error = Infallible;

    #[inline]
    fn split(item: Self, cursor: &Cursor<usize>) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(item), cursor.counted())
    }

    fn view<'a>(item: &'a Self, cursor: &Cursor<usize>) -> Option<(&'a T, Range<usize>)> {
        Some((item, cursor.counted()))
    }
}

impl<T: Clone> Input<T> for &T {
    type Error = Infallible;

    #[inline]
    fn split(item: Self, cursor: &Cursor<usize>) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(item.clone()), cursor.counted())
    }

    fn view<'a>(item: &'a Self, cursor: &Cursor<usize>) -> Option<(&'a T, Range<usize>)> {
        Some((item, cursor.counted()))
    }
}

impl<T, E> Input<T> for Result<T, E> {
    type Error = E;

    #[inline]
    fn split(item: Self, cursor: &Cursor<usize>) -> (Result<T, E>, Range<usize>) {
        (item, cursor.counted())
    }

    fn view<'a>(item: &'a Self, cursor: &Cursor<usize>) -> Option<(&'a T, Range<usize>)> {
        Some((item.as_ref().ok()?, cursor.counted()))
    }
}

impl<T, L: Clone> Input<T, L> for (T, Range<L>) {
    type Error = Infallible;

    #[inline]
    fn split(item: Self, _: &Cursor<L>) -> (Result<T, Infallible>, Range<L>) {
        (Ok(item.0), item.1)
    }

    fn view<'a>(item: &'a Self, _: &Cursor<L>) -> Option<(&'a T, Range<L>)> {
        Some((&item.0, item.1.clone()))
    }
}

impl<T, L: Clone> Input<T, L> for (L, T, L) {
    type Error = Infallible;

    #[inline]
    fn split(item: Self, _: &Cursor<L>) -> (Result<T, Infallible>, Range<L>) {
        (Ok(item.1), item.0..item.2)
    }

    fn view<'a>(item: &'a Self, _: &Cursor<L>) -> Option<(&'a T, Range<L>)> {
        Some((&item.1, item.0.clone()..item.2.clone()))
    }
}

impl<T, E, L: Clone> Input<T, L> for (Result<T, E>, Range<L>) {
    type Error = E;

    #[inline]
    fn split(item: Self, _: &Cursor<L>) -> (Result<T, E>, Range<L>) {
        item
    }

    fn view<'a>(item: &'a Self, _: &Cursor<L>) -> Option<(&'a T, Range<L>)> {
        Some((item.0.as_ref().ok()?, item.1.clone()))
    }
}

impl<T, E, L: Clone> Input<T, L> for Result<(L, T, L), E> {
    type Error = E;

    #[inline]
    fn split(item: Self, cursor: &Cursor<L>) -> (Result<T, E>, Range<L>) {
        match item {
            Ok((start, token, end)) => (Ok(token), start..end),
            Err(error) => (Err(error), cursor.here()),
        }
    }

    fn view<'a>(item: &'a Self, _: &Cursor<L>) -> Option<(&'a T, Range<L>)> {
        let (start, token, end) = item.as_ref().ok()?;
        Some((token, start.clone()..end.clone()))
    }
}

/// The next terminal. It has no token if it is the end of input, or if a repair inserted it.
pub(crate) struct Lookahead<G: Vocabulary> {
    pub terminal: usize,
    pub token: Option<G::Token>,
    pub span: Range<G::Location>,
}

/// A lexer's error and its span.
pub(crate) type Invalid<G, E> = (E, Range<<G as Vocabulary>::Location>);

/// How far the input has been read.
#[derive(Clone, Default)]
pub struct Cursor<L> {
    count: usize,
    /// Where the last token ends.
    end: L,
}

impl Cursor<usize> {
    #[inline]
    fn counted(&self) -> Range<usize> {
        self.count..self.count.wrapping_add(1)
    }
}

impl<L: Clone> Cursor<L> {
    /// The empty span at the last token's end.
    #[inline]
    pub(crate) fn here(&self) -> Range<L> {
        self.end.clone()..self.end.clone()
    }

    #[inline]
    pub(crate) fn end_of_input<G: Vocabulary<Location = L>>(&self) -> Lookahead<G> {
        Lookahead { terminal: END, token: None, span: self.here() }
    }

    /// Moves past one item of the input, and gives its token or the lexer's error.
    #[inline(always)]
    pub(crate) fn pass<T, I: Input<T, L>>(&mut self, item: I) -> (Result<T, I::Error>, Range<L>) {
        let (token, span) = I::split(item, self);
        *self = Self { count: self.count.wrapping_add(1), end: span.end.clone() };
        (token, span)
    }

    /// Moves past one item of the input and classifies it. `None` is the end of input.
    #[inline(always)]
    pub(crate) fn read<G: Glue<Location = L>, I: Input<G::Token, L>>(
        &mut self,
        item: Option<I>,
    ) -> Result<Lookahead<G>, Invalid<G, I::Error>> {
        let Some(item) = item else { return Ok(self.end_of_input()) };
        match self.pass(item) {
            (Ok(token), span) => {
                let terminal = G::classify(&token).into();
                // Merged into the driver's loop, the classifier would stay a jump for each token
                // rather than become an addition or a load.
                fence();
                Ok(Lookahead { terminal, token: Some(token), span })
            }
            (Err(error), span) => Err((error, span)),
        }
    }
}
