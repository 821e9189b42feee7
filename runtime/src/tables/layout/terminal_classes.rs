//! A layout in which interchangeable terminals share a column, their states and their reductions.
//!
//! A shift puts the terminal's place in its class, its member number, above the bits of the state.
//! The shared reduction finds it there on the stack, and so tells the glue that member's
//! production.

use super::{Cells, Layout, Reductions, TableAction};

pub struct TerminalClasses<'t, L> {
    /// For each terminal, the column of its class.
    pub columns: Cells<'t>,
    /// For each terminal, its member number.
    pub members: Cells<'t>,
    pub state_bits: usize,
    pub first_shared: usize,
    /// For each reduction from `first_shared`, its place in the next two vectors plus one, or 0.
    pub shared: Cells<'t>,
    /// How many popped states are above the member's state.
    pub depths: Cells<'t>,
    /// The production of member 1. The productions of later members follow; member 0 has the
    /// reduction's own.
    pub productions: Cells<'t>,
    pub layout: L,
}

impl<L> TerminalClasses<'_, L> {
    #[inline(always)]
    fn without_member(&self, state: usize) -> usize {
        state & ((1 << self.state_bits) - 1)
    }
}

impl<L: Layout> Layout for TerminalClasses<'_, L> {
    #[inline(always)]
    fn forced(&self, state: usize) -> Option<usize> {
        self.layout.forced(self.without_member(state))
    }

    #[inline(always)]
    fn action(&self, state: usize, terminal: usize) -> TableAction {
        match self.layout.action(self.without_member(state), self.columns.at(terminal)) {
            TableAction::Shift(target) => {
                TableAction::Shift(target | self.members.at(terminal) << self.state_bits)
            }
            other => other,
        }
    }

    #[inline(always)]
    fn goto(&self, state: usize, rule: usize) -> usize {
        self.layout.goto(self.without_member(state), rule)
    }

    #[inline(always)]
    fn reductions(&self) -> &Reductions<'_> {
        self.layout.reductions()
    }

    #[inline(always)]
    fn production(&self, reduction: usize, popped: impl Fn(usize) -> usize) -> usize {
        let Some(shared @ 1..) = self.shared.get(reduction.wrapping_sub(self.first_shared)) else {
            return reduction;
        };
        match popped(self.depths.at(shared - 1)) >> self.state_bits {
            0 => reduction,
            member => self.productions.at(shared - 1) + member - 1,
        }
    }
}
