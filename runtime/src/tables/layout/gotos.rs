//! The gotos of the default layout.

use super::Cells;
use crate::hint::fence;

/// The usual target of each rule, and displaced rows of the gotos that lead elsewhere.
pub struct Gotos<'t> {
    pub usual: Cells<'t>,
    /// Only the rules `first_rule..first_rule + rules` have several targets, and so a column.
    pub first_rule: usize,
    pub rules: usize,
    pub first_state: usize,
    /// For each state from `first_state`, where its row starts in `columns` and `targets`.
    pub bases: Cells<'t>,
    /// A cell belongs to the row that finds it in this column.
    pub columns: Cells<'t>,
    pub targets: Cells<'t>,
}

impl Gotos<'_> {
    /// The state that follows `state` after a reduction to `rule`.
    #[inline(always)]
    pub(super) fn get(&self, state: usize, rule: usize) -> usize {
        let usual = self.usual.at(rule);
        let column = rule.wrapping_sub(self.first_rule);
        if column >= self.rules {
            return usual;
        }
        let place = self.bases.at(state.wrapping_sub(self.first_state)) + column;
        match (self.columns.get(place), self.targets.get(place)) {
            (Some(owner), Some(target)) if owner == column => {
                // This keeps the test a branch. Once that is predicted, the usual target does not
                // wait for the loads, as it would for a conditional move.
                fence();
                target
            }
            _ => usual,
        }
    }
}
