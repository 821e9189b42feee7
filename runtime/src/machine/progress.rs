//! What a parse holds between its moves, and the ways in which a run of moves can end.

use core::ops::Range;

use super::trial::States;
use crate::glue::{Args, Glue};
use crate::input::Lookahead;
use crate::message::Tracer;
use crate::stack::{Buffer, Mark, Slot, Stack, Stacks};

/// 2²⁰, or as much as a 16-bit target can count.
const DEFAULT_MAX_DEPTH: usize = 1024_usize.saturating_mul(1024);

/// The stacks of one parse.
pub(crate) struct Machine<'args, G: Glue<Arguments: 'args>, S: Stacks, T> {
    pub args: Args<'args, G>,
    pub values: S::Stack<G::Value>,
    pub slots: S::Buffer<Slot<G::Extent>>,
    pub tracer: T,
    pub at: Progress<G::Location>,
}

/// Where a parse has got to, apart from what is on its stacks.
#[derive(Clone, Default)]
pub(crate) struct Progress<L> {
    pub state: usize,
    /// How many slots are in use.
    pub depth: usize,
    pub max_depth: usize,
    /// The symbols from this index up cover no token. It is kept only if the grammar's labels need it.
    pub solid: usize,
    /// The stack when the lookahead was read, and the lookahead's span.
    pub mark: Mark,
    pub ahead: Range<L>,
    /// The span of the last token shifted, for an action's error that has no better one.
    pub last: Range<L>,
    /// Where the symbol on top of the stack ends, if the grammar keeps spans.
    pub end: L,
    /// Whether the values may be out of step with the states: during a run, and after a fault.
    pub spent: bool,
    /// Set when an alternative with `#[errok]` is reduced.
    pub errok: bool,
}

/// Why a run ended.
pub(crate) enum Stop<G: Glue, P> {
    /// The lookahead, which is the end of input or `error`, is ready to be shifted.
    Accepted,
    /// The source gave this instead of a lookahead.
    Paused(P),
    Rejected(Lookahead<G>),
    /// With the lookahead, if one was read and recovery may go on.
    Fault(Fault<G>, Option<Lookahead<G>>),
}

/// What leaves a parser spent.
pub(crate) enum Fault<G: Glue> {
    /// With the number of symbols whose values are gone.
    Action(
        G::Error,
        Range<G::Location>,
        #[allow(dead_code, reason = "only recovery reads it")] usize,
    ),
    /// With the span of the token that found no room, if it was a token.
    TooDeep(Option<Range<G::Location>>),
    Spent,
}

impl<'args, G: Glue, S: Stacks, T: Tracer> Machine<'args, G, S, T> {
    #[inline]
    pub fn new(args: Args<'args, G>, state: usize, tracer: T) -> Self {
        let at = Progress { state, max_depth: DEFAULT_MAX_DEPTH, ..Progress::default() };
        Self { args, values: Stack::new(), slots: Buffer::new(), tracer, at }
    }

    /// The states as they are now.
    pub fn states(&self) -> States<'_, G> {
        self.states_under(self.at.state, self.at.depth)
    }

    #[inline(always)]
    pub(super) fn states_under(&self, state: usize, depth: usize) -> States<'_, G> {
        let mark = Mark { state, depth, intact: depth, solid: self.at.solid };
        States { slots: self.slots.as_ref(), mark }
    }

    /// The states as they were when the last token was read.
    pub fn marked_states(&self) -> States<'_, G> {
        States { slots: self.slots.as_ref(), mark: self.at.mark }
    }

    /// Ends a run after which the parser can go on.
    #[inline(always)]
    pub(super) fn rest<P>(&mut self, state: usize, depth: usize, stop: Stop<G, P>) -> Stop<G, P> {
        (self.at.state, self.at.depth, self.at.spent) = (state, depth, false);
        stop
    }

    #[inline(always)]
    pub(super) fn mark(&mut self, state: usize, depth: usize) {
        let mark = &mut self.at.mark;
        (mark.state, mark.depth, mark.intact) = (state, depth, depth);
        if G::GUIDE.has_early_empties {
            mark.solid = self.at.solid;
        }
    }
}
