//! Tries a terminal on the states alone: no action runs, nothing changes, nothing is allocated.

use crate::glue::Glue;
use crate::hint::inconsistent;
use crate::stack::{Mark, Slot};
use crate::tables::Set;
use crate::tables::layout::{Action, Layout};

/// The stack of states as it was at a mark.
pub(crate) struct States<'a, G: Glue> {
    pub slots: &'a [Slot<G::Extent>],
    pub mark: Mark,
}

/// How the moves from one state on end, as seen from that state.
enum Outcome {
    Shifted,
    Rejected,
    /// A reduction pops this many states, the one in question first, and goes to this rule.
    Popped(usize, usize),
}

impl<G: Glue> States<'_, G> {
    /// The state that lies under symbol `index`.
    pub fn under(&self, index: usize) -> usize {
        let Some(slot) = self.slots.get(index) else { inconsistent() };
        (if index < self.mark.intact { slot.state } else { slot.shadow }) as usize
    }

    /// Whether the parser would go on to shift `terminal`.
    #[inline(never)]
    pub fn accepts(&self, terminal: usize) -> bool {
        let Mark { mut state, mut depth, .. } = self.mark;
        loop {
            match Self::moves_from(state, terminal) {
                Outcome::Shifted => return true,
                Outcome::Rejected => return false,
                Outcome::Popped(len, rule) => {
                    state = Self::goto(self.under(depth - len), rule);
                    depth = depth - len + 1;
                }
            }
        }
    }

    /// All the terminals that it [accepts](Self::accepts).
    #[cold]
    pub fn expected(&self) -> G::Set {
        let mut expected = G::Set::EMPTY;
        for terminal in G::NAMES.iter() {
            if self.accepts(terminal.id) {
                expected.insert(terminal.id);
            }
        }
        expected
    }

    /// The states that empty rules push live on the call stack. No state can lie there twice, since
    /// the macro refuses a table that would push for ever, so the grammar bounds the recursion.
    fn moves_from(state: usize, terminal: usize) -> Outcome {
        let layout = G::layout();
        let (mut len, mut rule) = match layout.step(state, terminal) {
            Action::Shift(_) => return Outcome::Shifted,
            Action::Error => return Outcome::Rejected,
            Action::Reduce(reduction) => layout.reductions().get(reduction),
        };
        while len == 0 {
            match Self::moves_from(Self::goto(state, rule), terminal) {
                Outcome::Popped(popped, next) => (len, rule) = (popped - 1, next),
                end => return end,
            }
        }
        Outcome::Popped(len, rule)
    }

    #[inline(never)]
    fn goto(state: usize, rule: usize) -> usize {
        G::layout().goto(state, rule)
    }
}
