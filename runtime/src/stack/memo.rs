//! Remembers where walks down the stack ended.
//!
//! Several questions are answered by a walk down the stack. For example, to try a terminal may mean
//! reducing a whole right-recursive list, only to reject the terminal at the bottom. If every error
//! paid for such a walk, many errors on a deep stack would take quadratic time. With a memo, a walk
//! that reaches a place where an earlier one passed jumps to where that one ended.

/// A point of a walk: the lowest `depth` symbols of the stack, and a state on top of them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub depth: usize,
    pub state: usize,
}

/// What a walk finds out. Walks with the same question take the same step from the same place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Question {
    /// Whether this terminal would be shifted.
    Accepts(usize),
    /// Which `error` rule can go on with this terminal.
    Resumes(usize),
    /// Which opener is still open.
    Unclosed,
}

pub trait Memo: Clone + Default {
    /// Must be called when the slot at `index` gets a new symbol.
    fn overwrite(&mut self, index: usize);

    /// Takes steps until `step` gives `None`, and gives the place where it did. A step never leads
    /// up the stack. Any steps may be left out but that last one.
    fn walk(
        &mut self,
        question: Question,
        from: Place,
        step: impl FnMut(&mut Self, Place) -> Option<Place>,
    ) -> Place;
}

/// Remembers nothing, and costs nothing.
impl Memo for () {
    #[inline(always)]
    fn overwrite(&mut self, _: usize) {}

    #[inline(always)]
    fn walk(
        &mut self,
        _: Question,
        mut place: Place,
        mut step: impl FnMut(&mut Self, Place) -> Option<Place>,
    ) -> Place {
        while let Some(next) = step(self, place) {
            place = next;
        }
        place
    }
}

#[cfg(feature = "alloc")]
pub use heap::{NEAR, Walks};

#[cfg(feature = "alloc")]
mod heap {
    use alloc::collections::BTreeMap;
    use alloc::vec::Vec;

    use super::{Memo, Place, Question};

    /// A walk looks in the memo whenever it passes a multiple of this depth. It leaves an entry at
    /// the first one, for walks from the same place, and at multiples of [`FAR`], for when the stack
    /// has shrunk.
    pub const NEAR: usize = 32;
    const FAR: usize = 16 * NEAR;

    /// A memo on the heap. It allocates nothing while walks are short.
    #[derive(Clone, Default)]
    pub struct Walks {
        ends: BTreeMap<(Place, Question), Place>,
        /// The entries at this depth and above are out of date.
        stale: usize,
    }

    impl Walks {
        #[cold]
        fn recall(&mut self, place: Place, question: Question) -> Option<Place> {
            let stale = core::mem::replace(&mut self.stale, usize::MAX);
            while let Some(last) = self.ends.last_entry().filter(|it| it.key().0.depth >= stale) {
                last.remove();
            }
            self.ends.get(&(place, question)).copied()
        }

        #[cold]
        fn remember(&mut self, passed: Vec<Place>, question: Question, end: Place) {
            for place in passed {
                self.ends.insert((place, question), end);
            }
        }
    }

    impl Memo for Walks {
        #[inline(always)]
        fn overwrite(&mut self, index: usize) {
            if index < self.stale {
                self.stale = index;
            }
        }

        #[inline(always)]
        fn walk(
            &mut self,
            question: Question,
            mut place: Place,
            mut step: impl FnMut(&mut Self, Place) -> Option<Place>,
        ) -> Place {
            let (start, mut passed) = (place.depth, Vec::new());
            while let Some(mut next) = step(self, place) {
                if next.depth / NEAR < place.depth / NEAR && start - next.depth >= NEAR {
                    if let Some(end) = self.recall(next, question) {
                        next = end;
                    } else if passed.is_empty() || next.depth / FAR < place.depth / FAR {
                        passed.push(next);
                    }
                }
                place = next;
            }
            if !passed.is_empty() {
                self.remember(passed, question, place);
            }
            place
        }
    }
}
