//! Tries a terminal on the states alone: no action runs, and the stack does not change.

use crate::glue::Glue;
use crate::hint::inconsistent;
use crate::stack::{Mark, Memo, Place, Question, Slot};
use crate::tables::layout::{Layout, TableAction};

/// A terminal that is not known yet. Only the forced reductions are made for it.
pub(crate) const ANY: usize = usize::MAX;

/// The stack of states as it was at a mark.
pub(crate) struct States<'a, G: Glue> {
    pub slots: &'a [Slot<G::Extent>],
    pub mark: Mark,
}

/// The result of the moves that start in one state, as seen from that state.
enum Outcome {
    Shifted,
    Rejected,
    /// A reduction pops this many states, the one in question first, and goes to this rule.
    Popped(usize, usize),
}

impl<G: Glue> States<'_, G> {
    /// The whole stack.
    #[inline(always)]
    pub fn top(&self) -> Place {
        Place { depth: self.mark.depth, state: self.mark.state }
    }

    /// The state under symbol `index`.
    #[inline]
    pub fn under(&self, index: usize) -> usize {
        let Some(slot) = self.slots.get(index) else { inconsistent() };
        (if index < self.mark.intact { slot.state } else { slot.shadow }) as usize
    }

    /// Whether the parser would go on to shift `terminal` as itself.
    #[inline(always)]
    pub fn accepts(&self, memo: &mut impl Memo, terminal: usize) -> bool {
        self.shifts_from(memo, self.top(), terminal).is_some()
    }

    /// Whether the parser would go on to shift `terminal`, as itself or by its fallback.
    #[inline(always)]
    pub fn admits(&self, memo: &mut impl Memo, terminal: usize) -> bool {
        self.accepts(memo, terminal)
            || G::fallback(terminal).is_some_and(|it| self.accepts(memo, it))
    }

    /// The fallback of `terminal`, if the keyword cannot come next and its fallback can.
    #[inline(always)]
    pub fn falls_back(&self, memo: &mut impl Memo, terminal: usize) -> Option<usize> {
        let name = G::fallback(terminal)?;
        (!self.accepts(memo, terminal) && self.accepts(memo, name)).then_some(name)
    }

    /// If `terminal` would be shifted, the place from which only empty rules lead to that shift.
    #[inline(never)]
    pub fn shifts_from(&self, memo: &mut impl Memo, from: Place, terminal: usize) -> Option<Place> {
        let (place, is_shifted) = self.settle(memo, from, terminal);
        is_shifted.then_some(place)
    }

    /// Makes the reductions for `terminal` that take symbols off the stack. Gives the place after
    /// them, and whether the terminal would be shifted.
    #[inline(always)]
    pub fn settle(&self, memo: &mut impl Memo, from: Place, terminal: usize) -> (Place, bool) {
        let mut is_shifted = false;
        let place = memo.walk(Question::Accepts(terminal), from, |_, place| {
            match Self::moves_from(place.state, terminal) {
                Outcome::Popped(len, rule) => return Some(self.reduced(place, len, rule)),
                outcome => is_shifted = matches!(outcome, Outcome::Shifted),
            }
            None
        });
        (place, is_shifted)
    }

    /// Whether `terminal` would be shifted if one more symbol, which leads to `top`, were pushed.
    #[cfg(feature = "alloc")]
    pub fn accepts_above(
        &self,
        memo: &mut impl Memo,
        place: Place,
        top: usize,
        terminal: usize,
    ) -> bool {
        match Self::moves_above(place.state, top, terminal) {
            Outcome::Shifted => true,
            Outcome::Rejected => false,
            Outcome::Popped(len, rule) => {
                self.shifts_from(memo, self.reduced(place, len, rule), terminal).is_some()
            }
        }
    }

    #[inline(always)]
    fn reduced(&self, place: Place, len: usize, rule: usize) -> Place {
        let base = place.depth - len;
        Place { depth: base + 1, state: Self::goto(self.under(base), rule) }
    }

    /// The move of `state` on `terminal`, which may be [`ANY`].
    #[inline(always)]
    pub fn step(state: usize, terminal: usize) -> TableAction {
        match G::layout().forced(state) {
            Some(reduction) => TableAction::Reduce(reduction),
            None if terminal == ANY => TableAction::Error,
            None => G::layout().action(state, terminal),
        }
    }

    #[inline(always)]
    fn moves_from(state: usize, terminal: usize) -> Outcome {
        let layout = G::layout();
        match Self::step(state, terminal) {
            TableAction::Shift(_) => Outcome::Shifted,
            TableAction::Error => Outcome::Rejected,
            TableAction::Reduce(reduction) => match layout.reductions().get(reduction) {
                (0, rule) => Self::moves_above(state, Self::goto(state, rule), terminal),
                (len, rule) => Outcome::Popped(len, rule),
            },
        }
    }

    /// The moves from `top`, which is directly above `state`, as seen from `state`.
    ///
    /// The states that empty rules push live on the call stack. No state can be there twice, since
    /// the macro refuses a table that would push forever, so the grammar bounds the recursion.
    #[inline(never)]
    fn moves_above(state: usize, mut top: usize, terminal: usize) -> Outcome {
        loop {
            match Self::moves_from(top, terminal) {
                Outcome::Popped(1, rule) => top = Self::goto(state, rule),
                Outcome::Popped(len, rule) => return Outcome::Popped(len - 1, rule),
                end => return end,
            }
        }
    }

    #[inline(never)]
    fn goto(state: usize, rule: usize) -> usize {
        G::layout().goto(state, rule)
    }
}
