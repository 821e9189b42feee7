//! The default layout: displaced rows, each cell checked by the label of the state that it names.

use super::{Cells, ForcedStates, Gotos, Layout, Reductions, TableAction};

pub struct Vector<'t> {
    /// For each deciding state, where its row starts in `cells`.
    pub bases: Cells<'t>,
    /// Below `shifted`, a state counted from `first_shifted`; from there on, a special state.
    pub cells: Cells<'t>,
    /// For each value of a cell, the terminal that leads there.
    pub labels: Cells<'t>,
    pub first_shifted: usize,
    pub shifted: usize,
    /// For each special state, its reduction plus one, or 0 for an error.
    pub specials: Cells<'t>,
    pub first_default: usize,
    /// The default reductions of the states from `first_default` on. The others have none.
    pub defaults: Cells<'t>,
    /// By state and rule, the next state.
    pub gotos: Gotos<'t>,
    pub states: ForcedStates<'t>,
    pub reductions: Reductions<'t>,
}

impl Layout for Vector<'_> {
    #[inline(always)]
    fn forced(&self, state: usize) -> Option<usize> {
        self.states.forced(state)
    }

    #[inline(always)]
    fn action(&self, state: usize, terminal: usize) -> TableAction {
        let Some(cell) = self
            .cells
            .get(self.bases.at(state) + terminal)
            .filter(|&cell| self.labels.at(cell) == terminal)
        else {
            return match self.defaults.get(state.wrapping_sub(self.first_default)) {
                Some(default) => TableAction::Reduce(default),
                None => TableAction::Error,
            };
        };
        if cell < self.shifted {
            return TableAction::Shift(self.first_shifted + cell);
        }
        match self.specials.at(cell - self.shifted) {
            0 => TableAction::Error,
            special => TableAction::Reduce(special - 1),
        }
    }

    #[inline(always)]
    fn goto(&self, state: usize, rule: usize) -> usize {
        self.gotos.get(state, rule)
    }

    #[inline(always)]
    fn reductions(&self) -> &Reductions<'_> {
        &self.reductions
    }
}
