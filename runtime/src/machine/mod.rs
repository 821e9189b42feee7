//! The LR driver. Pulling, pushing, recovery and repair all come down to [`Machine::run`].

mod trial;

use core::ops::Range;

pub(crate) use self::trial::States;
use crate::glue::{Args, Glue};
use crate::hint::inconsistent;
use crate::input::Lookahead;
use crate::stack::{Buffer, Extent, Mark, Popped, Slot, Stacks};
use crate::tables::layout::{Action, END, Layout};

/// In the place of a terminal: the next token is yet to be read.
const UNREAD: usize = usize::MAX;

/// The stacks of one parse.
pub(crate) struct Machine<'args, G: Glue<Arguments: 'args>, S: Stacks> {
    pub args: Args<'args, G>,
    pub values: G::Values<S>,
    pub slots: S::Buffer<Slot<G::Extent>>,
    pub state: usize,
    /// How many slots are in use.
    pub depth: usize,
    pub max_depth: usize,
    /// The stack when the lookahead was read, and the lookahead's span.
    pub mark: Mark,
    pub ahead: Range<usize>,
    /// The span of the last token shifted, where an action's error has no better one.
    pub last: Range<usize>,
    /// Whether the values may be out of step with the states: during a run, and after a fault.
    pub spent: bool,
}

/// Why a run ended.
pub(crate) enum Stop<G: Glue, P> {
    Accepted,
    /// The source gave this instead of a lookahead.
    Paused(P),
    Rejected(Lookahead<G::Token>, Mark),
    Fault(Fault<G::Error>),
}

/// What leaves a parser spent.
pub(crate) enum Fault<E> {
    Action(E, Range<usize>),
    /// With the span of the token that found no room, if it was a token.
    TooDeep(Option<Range<usize>>),
    Spent,
}

impl<'args, G: Glue, S: Stacks> Machine<'args, G, S> {
    /// Whether `last` is ever read.
    const KEEPS_LAST: bool = !G::Extent::TRACKED && size_of::<Result<(), G::Error>>() > 0;

    /// The states as they are now.
    pub fn states(&self) -> States<'_, G> {
        self.states_at(Mark { state: self.state, depth: self.depth, intact: self.depth })
    }

    /// The states as they were at the mark of the last rejection.
    pub fn states_at(&self, mark: Mark) -> States<'_, G> {
        States { slots: self.slots.as_ref(), mark }
    }

    /// Makes moves until the input is accepted or rejected, or `source` has no more of it. The
    /// source is asked only when no move can be made without it.
    ///
    /// The state, the depth and the terminal are locals, for the registers. What is written for
    /// each token but seldom read lies in `self`, where it takes none.
    #[inline(always)]
    pub fn run<P>(
        &mut self,
        mut source: impl FnMut() -> Result<Lookahead<G::Token>, P>,
    ) -> Stop<G, P> {
        if core::mem::replace(&mut self.spent, true) {
            return Stop::Fault(Fault::Spent);
        }
        let layout = G::layout();
        let (mut state, mut depth) = (self.state, self.depth);
        let (mut terminal, mut token) = (UNREAD, None);

        let stop = 'run: loop {
            let reduction = loop {
                if let Some(reduction) = layout.forced(state) {
                    break reduction;
                }
                if terminal == UNREAD {
                    match source() {
                        Ok(read) => Lookahead { terminal, token, span: self.ahead } = read,
                        Err(pause) => break 'run Stop::Paused(pause),
                    }
                    self.mark = Mark { state, depth, intact: depth };
                }
                match layout.action(state, terminal) {
                    Action::Shift(_) if terminal == END => return Stop::Accepted,
                    Action::Shift(target) => {
                        if let Err(fault) = self.shift(state, depth, terminal, token.take()) {
                            return Stop::Fault(fault);
                        }
                        (state, depth, terminal) = (target, depth + 1, UNREAD);
                    }
                    Action::Reduce(reduction) => break reduction,
                    Action::Error => {
                        let lookahead = Lookahead { terminal, token, span: self.ahead.clone() };
                        break 'run Stop::Rejected(lookahead, self.mark);
                    }
                }
            };
            match self.reduce(state, depth, reduction) {
                Ok(next) => (state, depth) = next,
                Err(fault) => return Stop::Fault(fault),
            }
        };
        (self.state, self.depth, self.spent) = (state, depth, false);
        stop
    }

    /// Puts the lookahead on top of `state`.
    #[inline(always)]
    fn shift(
        &mut self,
        state: usize,
        depth: usize,
        terminal: usize,
        token: Option<G::Token>,
    ) -> Result<(), Fault<G::Error>> {
        let extent = match token {
            Some(_) => G::Extent::token(&self.ahead),
            None => Popped { slots: self.slots.as_ref(), base: depth }.extent(0, 0),
        };
        if !self.occupy(depth, state, extent) {
            return Err(Fault::TooDeep(Some(self.ahead.clone())));
        }
        if let Some(token) = token {
            G::shift(&mut self.values, terminal, token);
        }
        if Self::KEEPS_LAST {
            self.last = self.ahead.clone();
        }
        Ok(())
    }

    /// Makes a reduction, and gives the state and the depth after it.
    #[inline(always)]
    fn reduce(
        &mut self,
        state: usize,
        depth: usize,
        reduction: usize,
    ) -> Result<(usize, usize), Fault<G::Error>> {
        let (layout, slots) = (G::layout(), self.slots.as_ref());
        let top = Popped { slots, base: depth };
        let production = layout.production(reduction, |above| match above {
            0 => state,
            _ => slots[depth - above].state as usize,
        });
        let (len, rule) = match G::reduce(&mut self.args, &mut self.values, production, top) {
            Ok(reduced) => reduced,
            Err(error) => {
                let (len, _) = layout.reductions().get(reduction);
                let span = G::Extent::TRACKED.then(|| top.last(len).span(0, len));
                return Err(Fault::Action(error, span.unwrap_or(self.last.clone())));
            }
        };

        let (base, extent) = (depth.wrapping_sub(len), top.last(len).extent(0, len));
        let under = if len == 0 {
            self.mark.preserve(self.slots.as_mut(), depth);
            if !self.occupy(depth, state, extent) {
                return Err(Fault::TooDeep(None));
            }
            state
        } else {
            let Some(slot) = self.slots.as_mut().get_mut(base) else { inconsistent() };
            slot.extent = extent;
            slot.state as usize
        };
        Ok((layout.goto(under, rule), base + 1))
    }

    /// Writes a symbol to slot `index`, the first that is free, unless there is no room for it.
    #[inline(always)]
    pub fn occupy(&mut self, index: usize, under: usize, extent: G::Extent) -> bool {
        let Some(slot) = self.slots.place(index, self.max_depth) else { return false };
        (slot.state, slot.extent) = (under as u32, extent);
        true
    }
}
