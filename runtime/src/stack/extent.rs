//! How much of its span each symbol on the stack keeps. A grammar pays only for what it asks for.
//!
//! The types take the grammar as their parameter, not its location. If that lacks `Clone` or `Default`,
//! rustc then says so once, and not again for each use of an extent.

use core::marker::PhantomData;
use core::ops::Range;

use crate::tables::Vocabulary;

/// The place of a symbol in the input.
pub trait Extent: Clone + Default {
    type Location: Clone + Default;

    /// Whether every symbol has a span. If not, the driver calls only [`token`](Self::token).
    const TRACKED: bool = false;

    fn token(span: &Range<Self::Location>) -> Self;

    fn span(&self) -> Range<Self::Location>;

    /// The same start, if it has one, with another end.
    fn until(&self, _end: &Self::Location) -> Self {
        Self::default()
    }

    /// Whether it covers no token.
    fn is_empty(&self) -> bool {
        true
    }

    /// From the start of this symbol to the end of a later one.
    fn then(&self, _next: &Self) -> Self {
        Self::default()
    }
}

/// Keeps nothing.
pub struct Untracked<G>(PhantomData<fn() -> G>);

impl<G> Clone for Untracked<G> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self(PhantomData)
    }
}

impl<G> Default for Untracked<G> {
    #[inline(always)]
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<G: Vocabulary> Extent for Untracked<G> {
    type Location = G::Location;

    #[inline(always)]
    fn token(_: &Range<G::Location>) -> Self {
        Self(PhantomData)
    }

    fn span(&self) -> Range<G::Location> {
        Range::default()
    }
}

/// Keeps the spans of tokens only, which is enough to point at an unclosed opener.
pub struct TokenSpan<G: Vocabulary>(Range<G::Location>);

impl<G: Vocabulary> Clone for TokenSpan<G> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<G: Vocabulary> Default for TokenSpan<G> {
    fn default() -> Self {
        Self(Range::default())
    }
}

impl<G: Vocabulary> Extent for TokenSpan<G> {
    type Location = G::Location;

    #[inline]
    fn token(span: &Range<G::Location>) -> Self {
        Self(span.clone())
    }

    fn span(&self) -> Range<G::Location> {
        self.0.clone()
    }
}

/// From the first token covered to the last. If it covers none, it has no start, and ends where the
/// previous token ends.
pub struct Located<G: Vocabulary> {
    start: Option<G::Location>,
    end: G::Location,
}

impl<G: Vocabulary> Clone for Located<G> {
    fn clone(&self) -> Self {
        Self { start: self.start.clone(), end: self.end.clone() }
    }
}

impl<G: Vocabulary> Default for Located<G> {
    fn default() -> Self {
        Self { start: None, end: Default::default() }
    }
}

impl<G: Vocabulary> Extent for Located<G> {
    type Location = G::Location;
    const TRACKED: bool = true;

    #[inline]
    fn token(span: &Range<G::Location>) -> Self {
        Self { start: Some(span.start.clone()), end: span.end.clone() }
    }

    #[inline]
    fn span(&self) -> Range<G::Location> {
        self.start.as_ref().unwrap_or(&self.end).clone()..self.end.clone()
    }

    #[inline]
    fn until(&self, end: &G::Location) -> Self {
        Self { start: self.start.clone(), end: end.clone() }
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.start.is_none()
    }

    #[inline]
    fn then(&self, next: &Self) -> Self {
        Self { start: self.start.as_ref().or(next.start.as_ref()).cloned(), end: next.end.clone() }
    }
}

/// Like [`Located`] for `usize`, in two words.
#[derive(Clone, Copy)]
pub struct Covered {
    start: usize,
    end: usize,
}

/// The start of a symbol that covers no token.
const NOWHERE: usize = usize::MAX;

impl Default for Covered {
    #[inline]
    fn default() -> Self {
        Self { start: NOWHERE, end: 0 }
    }
}

impl Extent for Covered {
    type Location = usize;
    const TRACKED: bool = true;

    #[inline]
    fn token(span: &Range<usize>) -> Self {
        Self { start: span.start, end: span.end }
    }

    #[inline]
    fn span(&self) -> Range<usize> {
        (if self.is_empty() { self.end } else { self.start })..self.end
    }

    #[inline]
    fn until(&self, &end: &usize) -> Self {
        Self { end, ..*self }
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.start == NOWHERE
    }

    #[inline]
    fn then(&self, next: &Self) -> Self {
        Self { start: if self.is_empty() { next.start } else { self.start }, ..*next }
    }
}
