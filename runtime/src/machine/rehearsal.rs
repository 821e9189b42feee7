//! Makes the reductions for a lookahead on the states alone, before any of their actions runs.
//!
//! This is called a rehearsal. If the lookahead can then be shifted, the driver replays the
//! reductions from a script to run their actions, and does not look at the tables again.
//! If it is rejected, the states go back to the mark.

use super::moves::Line;
use super::progress::Machine;
use crate::glue::Glue;
use crate::message::Tracer;
use crate::stack::{Extent, Memo, Place, Stacks};
use crate::tables::layout::{Layout, TableAction};

/// The reductions whose actions are yet to run. Few tokens need more than it has room for.
#[derive(Default)]
pub(super) struct Script {
    productions: [u32; ROOM],
    lens: [u32; ROOM],
    len: usize,
    done: usize,
    pub ending: Ending,
}

const ROOM: usize = 16;

/// What follows the reductions of a script.
#[derive(Clone, Copy, Default)]
pub(super) enum Ending {
    Shift(usize),
    /// More reductions, which need another rehearsal. The lookahead is known to fit.
    Unfinished,
    /// The last reduction found no room on the stack.
    #[default]
    TooDeep,
}

impl Script {
    #[inline(always)]
    pub fn next(&mut self) -> Option<Line> {
        if self.done == self.len {
            return None;
        }
        let index = self.done % ROOM;
        self.done += 1;
        Some(Line { production: self.productions[index] as usize, len: self.lens[index] as usize })
    }
}

impl<G: Glue, S: Stacks, T: Tracer> Machine<'_, G, S, T> {
    /// Starts with `reduction`, and gives the last state; `None` if `terminal` is rejected.
    #[inline(always)]
    pub(super) fn rehearse(
        &mut self,
        memo: &mut impl Memo,
        Place { mut depth, mut state }: Place,
        mut reduction: usize,
        terminal: usize,
        script: &mut Script,
    ) -> Option<usize> {
        let layout = G::layout();
        let mut lines = 0;
        let ending = loop {
            let (len, rule) = layout.reductions().get(reduction);
            if !layout.reductions().is_unit(reduction) {
                if lines >= ROOM {
                    break Some(Ending::Unfinished);
                }
                script.productions[lines] = self.line(state, depth, reduction).production as u32;
                if G::Extent::TRACKED {
                    script.lens[lines] = len as u32;
                }
                lines += 1;
            }
            let Some(next) = self.goto(memo, state, depth, len, rule) else {
                break Some(Ending::TooDeep);
            };
            (state, depth) = (next, depth + 1 - len);
            match layout.step(state, terminal) {
                TableAction::Reduce(next) => reduction = next,
                TableAction::Shift(target) => {
                    (script.len, script.done, script.ending) = (lines, 0, Ending::Shift(target));
                    return Some(state);
                }
                TableAction::Error => break None,
            }
        };
        let is_known = matches!(script.ending, Ending::Unfinished);
        let Some(ending) = ending.filter(|_| is_known || self.accepts_at_mark(memo, terminal))
        else {
            self.at.mark.restore(self.slots.as_mut());
            return None;
        };
        (script.len, script.done, script.ending) = (lines, 0, ending);
        Some(state)
    }

    /// Answers for a rehearsal that has run out of room, in its script or on the stack.
    #[cold]
    #[inline(never)]
    fn accepts_at_mark(&self, memo: &mut impl Memo, terminal: usize) -> bool {
        let is_accepted = self.marked_states().accepts(memo, terminal);
        if is_accepted {
            // What the memo has just learned about these slots no longer holds.
            memo.overwrite(self.at.mark.intact);
        }
        is_accepted
    }
}
