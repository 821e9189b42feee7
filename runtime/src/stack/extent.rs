//! The place of each symbol on the stack, for grammars that ask for spans.

use core::ops::Range;

use super::Slot;
use crate::hint::inconsistent;

/// What is kept of a symbol's place. `()` keeps nothing, and costs nothing.
pub trait Extent: Copy + Default {
    const TRACKED: bool;

    fn token(span: &Range<usize>) -> Self;

    /// The extent of nothing, just after this one.
    fn after(self) -> Self;

    /// Whether it covers no token.
    fn is_empty(self) -> bool;

    /// From the start of this symbol to the end of a later one.
    fn then(self, next: Self) -> Self;

    fn span(self) -> Range<usize>;
}

impl Extent for () {
    const TRACKED: bool = false;

    #[inline(always)]
    fn token(_: &Range<usize>) {}

    #[inline(always)]
    fn after(self) {}

    #[inline(always)]
    fn is_empty(self) -> bool {
        true
    }

    #[inline(always)]
    fn then(self, (): ()) {}

    fn span(self) -> Range<usize> {
        0..0
    }
}

/// From the first token covered to the last. Covering none, it ends where the token before does.
#[derive(Clone, Copy)]
pub struct Covered {
    start: usize,
    end: usize,
}

/// The start of what covers no token.
const NOWHERE: usize = usize::MAX;

impl Default for Covered {
    #[inline]
    fn default() -> Self {
        Self { start: NOWHERE, end: 0 }
    }
}

impl Extent for Covered {
    const TRACKED: bool = true;

    #[inline]
    fn token(span: &Range<usize>) -> Self {
        Self { start: span.start, end: span.end }
    }

    #[inline]
    fn after(self) -> Self {
        Self { start: NOWHERE, ..self }
    }

    #[inline]
    fn is_empty(self) -> bool {
        self.start == NOWHERE
    }

    #[inline]
    fn then(self, next: Self) -> Self {
        Self { start: if self.is_empty() { next.start } else { self.start }, ..next }
    }

    #[inline]
    fn span(self) -> Range<usize> {
        (if self.is_empty() { self.end } else { self.start })..self.end
    }
}

/// The right side of the production that is being reduced.
#[derive(Clone, Copy)]
pub struct Popped<'a, E> {
    pub(crate) slots: &'a [Slot<E>],
    /// Where its first symbol stands.
    pub(crate) base: usize,
}

impl<E: Extent> Popped<'_, E> {
    /// The right side of `len` symbols that ends where this one starts.
    #[inline(always)]
    pub fn last(self, len: usize) -> Self {
        Self { base: self.base.wrapping_sub(len), ..self }
    }

    /// The span of its symbols `from..to`.
    #[inline]
    pub fn span(self, from: usize, to: usize) -> Range<usize> {
        self.extent(from, to).span()
    }

    #[inline(always)]
    pub(crate) fn extent(self, from: usize, to: usize) -> E {
        if !E::TRACKED {
            return E::default();
        }
        let (from, to) = (self.base.wrapping_add(from), self.base.wrapping_add(to));
        let Some(slots) = self.slots.get(from..to) else { inconsistent() };
        let Some(last) = slots.last() else {
            return self.slots[..from].last().map_or(E::default(), |before| before.extent.after());
        };
        // Nearly always the first symbol covers a token, and those between need not be read.
        let first = slots.iter().find(|slot| !slot.extent.is_empty()).unwrap_or(last);
        first.extent.then(last.extent)
    }
}
