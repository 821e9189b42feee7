//! The loop that shifts and reduces. Every way to parse comes down to [`Machine::run`].

use core::ops::Range;

use super::trial::States;
use crate::glue::{Args, Failed, Glue};
use crate::hint::inconsistent;
use crate::input::Lookahead;
use crate::message::{Step, Tracer};
use crate::stack::{Buffer, Extent, Mark, Memo, Popped, Slot, Stack, Stacks};
use crate::tables::layout::{Action, END, ERROR, Layout};

/// In the place of a terminal: the next token is yet to be read.
const UNREAD: usize = usize::MAX;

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
    /// Whether `last` is ever read.
    const KEEPS_LAST: bool = !G::Extent::TRACKED && size_of::<Result<(), G::Error>>() > 0;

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
    fn states_under(&self, state: usize, depth: usize) -> States<'_, G> {
        let mark = Mark { state, depth, intact: depth, solid: self.at.solid };
        States { slots: self.slots.as_ref(), mark }
    }

    /// The states as they were when the last token was read.
    pub fn marked_states(&self) -> States<'_, G> {
        States { slots: self.slots.as_ref(), mark: self.at.mark }
    }

    /// Makes moves until the input is accepted or rejected, or `source` has no more of it. The
    /// source is asked only when no move can be made without it, or under `#[read_ahead]` after
    /// every shift.
    ///
    /// The state, the depth and the terminal are locals, for the registers. What is written for
    /// each token but seldom read is in `self`, where it takes none.
    #[inline(always)]
    pub fn run<M: Memo, P>(
        &mut self,
        memo: &mut M,
        mut source: impl FnMut(&States<'_, G>, &mut M) -> Result<Lookahead<G>, P>,
    ) -> Stop<G, P> {
        if core::mem::replace(&mut self.at.spent, true) {
            return Stop::Fault(Fault::Spent, None);
        }
        let layout = G::layout();
        let (mut state, mut depth) = (self.at.state, self.at.depth);
        // `keyword` is what the token is, if it falls back to `terminal`.
        let (mut terminal, mut keyword, mut token) = (UNREAD, None, None);

        let fault = 'run: loop {
            let reduction = loop {
                if !(G::READS_AHEAD && terminal == UNREAD)
                    && let Some(reduction) = layout.forced(state)
                {
                    break reduction;
                }
                if terminal == UNREAD {
                    match source(&self.states_under(state, depth), memo) {
                        Ok(read) => Lookahead { terminal, token, span: self.at.ahead } = read,
                        Err(pause) => return self.rest(state, depth, Stop::Paused(pause)),
                    }
                    self.mark(state, depth);
                    keyword = None;
                    if let Some(name) = self.states_under(state, depth).falls_back(memo, terminal) {
                        keyword = Some(core::mem::replace(&mut terminal, name));
                    }
                    if G::READS_AHEAD {
                        continue;
                    }
                }
                match layout.action(state, terminal) {
                    Action::Shift(_) if terminal == END => {
                        self.tracer.report(|| Some(Step::Accept));
                        return Stop::Accepted;
                    }
                    Action::Shift(_) if G::RECOVERY.nested && terminal == ERROR => {
                        return self.rest(state, depth, Stop::Accepted);
                    }
                    Action::Shift(target) => {
                        if const { !G::PLACEHOLDERS.is_empty() }
                            && token.is_none()
                            && let Err(fault) = self.make_up(terminal)
                        {
                            return Stop::Fault(fault, None);
                        }
                        memo.overwrite(depth);
                        if !self.shift(state, depth, terminal, keyword, token.take()) {
                            return Stop::Fault(Fault::TooDeep(Some(self.at.ahead.clone())), None);
                        }
                        (state, depth, terminal) = (target, depth + 1, UNREAD);
                    }
                    Action::Reduce(reduction) => break reduction,
                    Action::Error => {
                        let lookahead = Lookahead { terminal, token, span: self.at.ahead.clone() };
                        return self.rest(state, depth, Stop::Rejected(lookahead));
                    }
                }
            };
            match self.reduce(memo, state, depth, reduction) {
                Ok(next) => (state, depth) = next,
                Err(fault) => break 'run fault,
            }
        };
        if !G::RECOVERY.action_errors {
            return Stop::Fault(fault, None);
        }
        (self.at.state, self.at.depth) = (state, depth);
        let span = self.at.ahead.clone();
        let lookahead = Lookahead { terminal: keyword.unwrap_or(terminal), token, span };
        Stop::Fault(fault, (terminal != UNREAD).then_some(lookahead))
    }

    /// Ends a run after which the parser can go on.
    #[inline(always)]
    fn rest<P>(&mut self, state: usize, depth: usize, stop: Stop<G, P>) -> Stop<G, P> {
        (self.at.state, self.at.depth, self.at.spent) = (state, depth, false);
        stop
    }

    #[inline(always)]
    fn mark(&mut self, state: usize, depth: usize) {
        let mark = &mut self.at.mark;
        (mark.state, mark.depth, mark.intact) = (state, depth, depth);
        if G::GUIDE.has_early_empties {
            mark.solid = self.at.solid;
        }
    }

    /// Puts the lookahead on top of `state`, unless there is no room for it.
    #[inline(always)]
    fn shift(
        &mut self,
        state: usize,
        depth: usize,
        terminal: usize,
        keyword: Option<usize>,
        token: Option<G::Token>,
    ) -> bool {
        let extent = if G::Extent::TRACKED && token.is_none() {
            Popped::new(self.slots.as_ref(), depth).extent(0, 0)
        } else {
            G::Extent::token(&self.at.ahead)
        };
        if !self.occupy(depth, state, extent) {
            return false;
        }
        self.tracer.report(|| {
            let named = |terminal| G::NAMES.at(G::name_offset(terminal)?);
            Some(Step::Shift { terminal: named(terminal)?, keyword: keyword.and_then(named) })
        });
        match (token, keyword) {
            (Some(token), Some(keyword)) => G::shift_fallback(&mut self.values, keyword, token),
            (Some(token), None) => G::shift(&mut self.values, terminal, token),
            (None, _) => {}
        }
        if Self::KEEPS_LAST {
            self.at.last = self.at.ahead.clone();
        }
        if G::GUIDE.has_early_empties {
            self.at.solid = depth + 1;
        }
        true
    }

    /// Pushes the value of a terminal that repair has inserted.
    #[cold]
    fn make_up(&mut self, terminal: usize) -> Result<(), Fault<G>> {
        let span = &self.at.ahead;
        G::shift_placeholder(&mut self.args, &mut self.values, terminal, span.clone())
            .map_err(|error| Fault::Action(error, span.clone(), 0))
    }

    /// Makes a reduction, and gives the state and the depth after it.
    #[inline(always)]
    fn reduce(
        &mut self,
        memo: &mut impl Memo,
        state: usize,
        depth: usize,
        reduction: usize,
    ) -> Result<(usize, usize), Fault<G>> {
        let (layout, slots) = (G::layout(), self.slots.as_ref());
        let top = Popped::new(slots, depth);
        let top = if G::READS_AHEAD { top.before(&self.at.ahead.start) } else { top };
        let production = layout.production(reduction, |above| match above {
            0 => state,
            _ => slots[depth - above].state as usize,
        });
        self.tracer.report(|| {
            let (rule, symbols) = G::production_text(production);
            Some(Step::Reduce { rule, symbols })
        });
        let (len, rule) = match G::reduce(&mut self.args, &mut self.values, production, top) {
            Ok(reduced) => reduced,
            Err(Failed { error, popped, blamed: (from, to) }) => {
                let span = G::Extent::TRACKED.then(|| top.last(from).span(0, from - to));
                return Err(Fault::Action(error, span.unwrap_or(self.at.last.clone()), popped));
            }
        };
        let (base, extent) = (depth.wrapping_sub(len), top.last(len).extent(0, len));
        if G::is_errok(production) {
            self.at.errok = true;
        }

        let under = if len == 0 {
            memo.overwrite(depth);
            self.at.mark.preserve(self.slots.as_mut(), depth);
            if !self.occupy(depth, state, extent) {
                return Err(Fault::TooDeep(None));
            }
            state
        } else {
            let Some(slot) = self.slots.as_mut().get_mut(base) else { inconsistent() };
            if G::Extent::TRACKED {
                slot.extent = extent;
            }
            slot.state as usize
        };
        if G::GUIDE.has_early_empties {
            self.at.solid = self.at.solid.min(base + 1);
        }
        Ok((layout.goto(under, rule), base + 1))
    }

    /// Writes a symbol to slot `index`, the first that is free, unless there is no room for it.
    #[inline(always)]
    pub fn occupy(&mut self, index: usize, under: usize, extent: G::Extent) -> bool {
        let Some(slot) = self.slots.place(index, self.at.max_depth) else { return false };
        (slot.state, slot.extent) = (under as u32, extent);
        true
    }
}
