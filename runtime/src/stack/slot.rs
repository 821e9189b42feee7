//! The entries of the stack of states.

use crate::hint::inconsistent;

/// One symbol on the stack. Its value, if it has one, is on the stack of values.
#[derive(Clone, Default)]
pub(crate) struct Slot<E> {
    /// The state under the symbol. The top state is not in a slot, so a reduction writes no slot
    /// unless its right side is empty.
    pub state: u32,
    /// What `state` was at the last [`Mark`], if it has changed since.
    pub shadow: u32,
    pub extent: E,
}

/// The stack as it was when a token was read.
///
/// Default reductions disturb the stack before an error is found, but the expected set must be
/// computed from the stack as it was before them. They overwrite few slots, and those keep their
/// old state as a shadow.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    pub state: usize,
    pub depth: usize,
    /// The slots from here to `depth` have their state in their shadow.
    pub intact: usize,
    /// The symbols from this index up cover no token. It is kept only if the grammar's labels need it.
    pub solid: usize,
}

impl Mark {
    /// Keeps the marked states from slot `index` up, which is about to be overwritten.
    #[inline(always)]
    pub fn preserve<E>(&mut self, slots: &mut [Slot<E>], index: usize) {
        while self.intact > index {
            self.intact -= 1;
            let Some(slot) = slots.get_mut(self.intact) else { inconsistent() };
            slot.shadow = slot.state;
        }
    }

    /// Puts the marked states back into their slots.
    #[cold]
    pub fn restore<E>(&mut self, slots: &mut [Slot<E>]) {
        for slot in &mut slots[self.intact..self.depth] {
            slot.state = slot.shadow;
        }
        self.intact = self.depth;
    }
}
