//! One vector of lists, in which a state is an address and the address tells the kind of move.

use super::{Cells, Layout, Reductions, TableAction};

pub struct ListVector<'t> {
    /// The normal states, the states E, F and R, and the special states.
    pub vector: Cells<'t>,
    /// The address of E. F and R follow it.
    pub error: usize,
    /// The label of rule 0. The labels below it are terminals.
    pub first_rule: usize,
    pub reductions: Reductions<'t>,
}

impl ListVector<'_> {
    /// The address of R, which ends a list whose last entry is its default.
    #[inline(always)]
    fn default(&self) -> usize {
        self.error + 2
    }

    /// Where the list of `state` has its transition on `label`, or else its E or R. The vector is
    /// constant, so these two cannot hold the lookahead: their addresses stop the search instead.
    #[inline(always)]
    fn search(&self, state: usize, label: usize) -> usize {
        let mut index = state + 1;
        loop {
            let target = self.vector.at(index);
            if target == self.error || target == self.default() || self.vector.at(target) == label {
                return index;
            }
            index += 1;
        }
    }

    /// The reduction of a special state; `None` for the error of a `nonassoc`.
    #[inline(always)]
    fn reduction(&self, special: usize) -> Option<usize> {
        self.vector.at(special + 1).checked_sub(1)
    }
}

impl Layout for ListVector<'_> {
    /// Moves on terminals come first in a list, so a forced state has only gotos and a default.
    #[inline(always)]
    fn forced(&self, state: usize) -> Option<usize> {
        let mut index = state + 1;
        loop {
            let target = self.vector.at(index);
            if target >= self.error {
                let is_default =
                    target > self.default() && self.vector.at(index + 1) == self.default();
                return if is_default { self.reduction(target) } else { None };
            }
            if self.vector.at(target) < self.first_rule {
                return None;
            }
            index += 1;
        }
    }

    #[inline(always)]
    fn action(&self, state: usize, terminal: usize) -> TableAction {
        let index = self.search(state, terminal);
        let mut target = self.vector.at(index);
        if target == self.default() {
            target = self.vector.at(index - 1);
        }
        if target > self.default() {
            self.reduction(target).map_or(TableAction::Error, TableAction::Reduce)
        } else if target == self.error {
            TableAction::Error
        } else {
            TableAction::Shift(target)
        }
    }

    #[inline(always)]
    fn goto(&self, state: usize, rule: usize) -> usize {
        self.vector.at(self.search(state, self.first_rule + rule))
    }

    #[inline(always)]
    fn reductions(&self) -> &Reductions<'_> {
        &self.reductions
    }
}
