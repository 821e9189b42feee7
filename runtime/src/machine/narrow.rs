//! `#[narrow_expected]`: what is expected after the reductions that a parser without default
//! reductions would make for the unexpected token.
//!
//! Such a parser reduces if the token can follow the rule somewhere, and finds the error only later.
//! A terminal is still expected there if it calls for all the same reductions.

use super::trial::States;
use crate::glue::Glue;
use crate::tables::layout::{Layout, TableAction};

/// The most empty rules on top of each other that are followed.
const EMPTY_RULES: usize = 16;

impl<G: Glue> States<'_, G> {
    /// Whether `terminal` calls for every reduction that `found` does.
    pub fn reduces_alike(&self, found: usize, terminal: usize) -> bool {
        let (mut depth, mut state) = (self.mark.depth, self.mark.state);
        let start = if depth == 0 { state } else { self.under(0) };
        // The states under the symbols from `intact` up, where empty rules have changed them.
        let (mut pushed, mut intact) = ([0; EMPTY_RULES], depth);
        while let TableAction::Reduce(reduction) = Self::step(state, found) {
            let (len, rule) = G::layout().reductions().get(reduction);
            let follow = G::follow(start, rule).get(found / 8);
            if follow.is_none_or(|byte| byte >> (found % 8) & 1 == 0) {
                break;
            } else if !matches!(Self::step(state, terminal), TableAction::Reduce(it) if it == reduction)
            {
                return false;
            }
            let base = depth - len;
            if len == 0 {
                let Some(slot) = pushed.get_mut(base - intact) else { break };
                *slot = state;
            }
            let under = if base < intact { self.under(base) } else { pushed[base - intact] };
            intact = intact.min(base + 1);
            (depth, state) = (base + 1, G::layout().goto(under, rule));
        }
        true
    }
}
