//! Finds the innermost opener on the stack that is still open.

use core::num::NonZeroU16;

use super::trial::{ANY, States};
use crate::glue::Glue;
use crate::stack::{Extent, Memo, Place, Question};
use crate::tables::{Bracket, Opener};

/// Walks down from the top. The highest state that says anything about an opener decides, since it
/// knows best how much of the opener's alternative has been read.
pub fn unclosed<G: Glue>(
    states: &States<'_, G>,
    memo: &mut impl Memo,
) -> Option<Opener<G::Location>> {
    // Under `#[read_ahead]` the forced reductions are still to be made, and the states that make
    // them have no notes.
    let top = if G::READS_AHEAD { states.settle(memo, states.top(), ANY).0 } else { states.top() };
    let mut open = None;
    // In this walk the depth is enough to find the state. So a place carries something else in that
    // field: a closer that was read above it, and whose opener has not been met yet.
    let from = Place { depth: top.depth, state: 0 };
    memo.walk(Question::Unclosed, from, |_, Place { depth, state: mut closed }| {
        let state = if depth == top.depth { top.state } else { states.under(depth) };
        let Some(note) = G::GUIDE.note(state) else {
            return Some(Place { depth: depth.checked_sub(1)?, state: closed });
        };
        let Bracket { reach, opener, closer, is_delegated, has_closed } = note.bracket;
        let depth = depth.checked_sub(reach.max(1).into())?;
        if let Some(closer) = NonZeroU16::new(closer) {
            if !is_delegated || closed != usize::from(closer.get()) {
                let span = states.slots[depth].extent.span();
                open = Some(Opener { terminal: opener, closer, span });
                return None;
            }
            closed = 0;
        }
        Some(Place { depth, state: if has_closed == 0 { closed } else { has_closed.into() } })
    });
    open
}
