//! What the driver needs from a reader, and the parts that several readers share.

use super::cells::Cells;

/// The terminal for the end of input. Shifting it accepts the input.
pub const END: usize = 0;
/// yacc's `error`.
pub const ERROR: usize = 1;
/// The terminal of every token that the grammar does not declare.
pub const UNKNOWN: usize = 2;

/// A move on a terminal.
///
/// A reader builds it in place. One that passes through `map_or` or a helper stays a value in the
/// optimised driver, to be tested again, where it would have become a plain jump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableAction {
    /// Take the token and enter this state.
    Shift(usize),
    /// Make this reduction, and look at the token again.
    Reduce(usize),
    /// Reject the token.
    Error,
}

/// Everything that the driver needs from a table. States, rules and reductions are the layout's own
/// numbers.
pub trait Layout {
    /// The reduction that `state` makes without looking at the next token, if it has one.
    fn forced(&self, state: usize) -> Option<usize>;

    /// The move on `terminal` of a state that is not forced.
    fn action(&self, state: usize, terminal: usize) -> TableAction;

    /// The move on `terminal` of any state.
    #[inline(always)]
    fn step(&self, state: usize, terminal: usize) -> TableAction {
        match self.forced(state) {
            Some(reduction) => TableAction::Reduce(reduction),
            None => self.action(state, terminal),
        }
    }

    /// The state that follows `state` after a reduction to `rule`.
    fn goto(&self, state: usize, rule: usize) -> usize;

    /// What the reductions do.
    fn reductions(&self) -> &Reductions<'_>;

    /// What the glue is to run for a reduction. Where productions share one, the states
    /// that it pops tell them apart: `popped(0)` is the topmost.
    #[inline(always)]
    fn production(&self, reduction: usize, _popped: impl Fn(usize) -> usize) -> usize {
        reduction
    }
}

/// The numbering of a fused table: states that look at the next token, then those that are forced
/// to reduce an empty rule, then one for each reduction.
pub struct ForcedStates<'t> {
    pub deciding: usize,
    pub forced: Cells<'t>,
}

impl ForcedStates<'_> {
    #[inline(always)]
    pub fn forced(&self, state: usize) -> Option<usize> {
        let index = state.checked_sub(self.deciding)?;
        Some(self.forced.get(index).unwrap_or(index.wrapping_sub(self.forced.len())))
    }
}

/// The length and the rule of each reduction. Those past the end of both vectors are the units of
/// rules 0, 1, …: they pop one state and run no code.
///
/// The driver gets both numbers from the glue. These are for trials, for repair and for the span of
/// an action that fails.
pub struct Reductions<'t> {
    pub lens: Cells<'t>,
    pub rules: Cells<'t>,
}

impl Reductions<'_> {
    /// Whether the reduction is a unit.
    #[inline(always)]
    pub fn is_unit(&self, reduction: usize) -> bool {
        reduction >= self.lens.len()
    }

    /// How many states the reduction pops, and the rule of the goto that follows.
    #[inline(always)]
    pub fn get(&self, reduction: usize) -> (usize, usize) {
        match reduction.checked_sub(self.lens.len()) {
            Some(rule) => (1, rule),
            None => (self.lens.at(reduction), self.rules.at(reduction)),
        }
    }
}
