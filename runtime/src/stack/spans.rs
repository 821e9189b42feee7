//! The spans of the symbols on top of the stack.

use core::ops::Range;

use super::extent::Extent;
use super::slot::Slot;
use crate::hint::inconsistent;

/// A right side whose first slot has been given the extent of the whole.
///
/// The driver does that before the action, so that the code for it is not repeated in every action
/// and nothing needs to be kept until afterwards.
pub(crate) struct Joined<E: Extent> {
    pub whole: Range<E::Location>,
    /// The index of the first slot, and its old extent.
    pub base: usize,
    pub first: E,
}

impl<E: Extent> Joined<E> {
    /// For a reduction that has changed no symbol.
    #[inline(always)]
    pub fn nothing(whole: Range<E::Location>) -> Self {
        Self { whole, base: usize::MAX, first: E::default() }
    }
}

/// What an action gets its spans from.
pub struct Spans<'a, E: Extent> {
    pub(crate) slots: &'a [Slot<E>],
    pub(crate) depth: usize,
    pub(crate) joined: &'a Joined<E>,
    /// Under `#[read_ahead]`, where the next token starts.
    pub(crate) next: Option<&'a E::Location>,
}

impl<E: Extent> Clone for Spans<'_, E> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<E: Extent> Copy for Spans<'_, E> {}

impl<'a, E: Extent> Spans<'a, E> {
    /// The span of the right side.
    #[inline(always)]
    pub fn whole(self) -> Range<E::Location> {
        self.joined.whole.clone()
    }

    /// The span of the symbols `from..to` among the top `len`.
    #[inline]
    pub fn part(self, len: usize, from: usize, to: usize) -> Range<E::Location> {
        let base = self.depth.wrapping_sub(len);
        let symbol = |place: usize| self.extent(base.wrapping_add(place));
        if from < to {
            let first = (from..to).map(symbol).find(|extent| !extent.is_empty());
            return first.unwrap_or(symbol(to - 1)).then(symbol(to - 1)).span();
        }
        let Some(next) = self.next else {
            let before = base.wrapping_add(from).checked_sub(1);
            let end = before.map(|index| self.extent(index).span().end).unwrap_or_default();
            return end.clone()..end;
        };
        // Under `#[read_ahead]`, an empty part is the gap within the right side, or else is at the
        // next token.
        let before = from.checked_sub(1).map(|place| symbol(place).span().end);
        let after = (from < len).then(|| symbol(from).span().start);
        let start = before.or_else(|| after.clone()).unwrap_or_else(|| next.clone());
        start.clone()..after.unwrap_or(start)
    }

    #[inline(always)]
    fn extent(self, index: usize) -> &'a E {
        let Some(slot) = self.slots.get(index) else { inconsistent() };
        if index == self.joined.base { &self.joined.first } else { &slot.extent }
    }
}

/// The extent of the top `len` among the lowest `depth` symbols.
#[inline(never)]
pub(crate) fn covered<E: Extent>(slots: &[Slot<E>], depth: usize, len: usize) -> E {
    let Some(last) = slots[..depth].last() else { return E::default() };
    let first = slots[depth - len..depth].iter().find(|slot| !slot.extent.is_empty());
    first.map_or(E::default(), |first| first.extent.clone()).until(&last.extent.span().end)
}
