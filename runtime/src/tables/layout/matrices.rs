//! A table as two matrices of codes, each stored by a scheme for sparse matrices.

use super::{Cells, ForcedStates, Layout, Matrix, Reductions, TableAction};

pub struct Matrices<'t, A, G, C> {
    /// By state and terminal: a blank for the default; else one more than a code.
    pub actions: A,
    /// By state and rule: one more than a code.
    pub gotos: G,
    /// Among the actions, the codes of shifts come first, then the codes of reductions, then an
    /// error.
    pub first_reduce: usize,
    pub error: usize,
    pub codes: C,
    pub first_default: usize,
    /// For each state from `first_default`, its default reduction plus one, or 0 for none.
    pub defaults: Cells<'t>,
    pub states: ForcedStates<'t>,
    pub reductions: Reductions<'t>,
}

/// What the codes of each kind, counted from 0, stand for.
pub trait Codes {
    fn shift(&self, code: usize, terminal: usize) -> usize;
    fn reduction(&self, code: usize, state: usize) -> usize;
    fn goto(&self, code: usize, rule: usize) -> usize;
}

/// Each code is the number of its state or reduction.
pub struct PlainCodes {}

impl Codes for PlainCodes {
    #[inline(always)]
    fn shift(&self, code: usize, _: usize) -> usize {
        code
    }

    #[inline(always)]
    fn reduction(&self, code: usize, _: usize) -> usize {
        code
    }

    #[inline(always)]
    fn goto(&self, code: usize, _: usize) -> usize {
        code
    }
}

impl<A: Matrix, G: Matrix, C: Codes> Layout for Matrices<'_, A, G, C> {
    #[inline(always)]
    fn forced(&self, state: usize) -> Option<usize> {
        self.states.forced(state)
    }

    #[inline(always)]
    fn action(&self, state: usize, terminal: usize) -> TableAction {
        // A blank wraps round to the greatest number.
        let code = self.actions.get(state, terminal).wrapping_sub(1);
        if code < self.first_reduce {
            TableAction::Shift(self.codes.shift(code, terminal))
        } else if code < self.error {
            TableAction::Reduce(self.codes.reduction(code - self.first_reduce, state))
        } else {
            match self.defaults.get(state.wrapping_sub(self.first_default)) {
                Some(default @ 1..) if code != self.error => TableAction::Reduce(default - 1),
                _ => TableAction::Error,
            }
        }
    }

    #[inline(always)]
    fn goto(&self, state: usize, rule: usize) -> usize {
        self.codes.goto(self.gotos.get(state, rule) - 1, rule)
    }

    #[inline(always)]
    fn reductions(&self) -> &Reductions<'_> {
        &self.reductions
    }
}
