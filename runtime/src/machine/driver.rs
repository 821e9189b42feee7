//! The loop that shifts and reduces. Every way to parse comes down to [`Machine::run`].

use core::ops::Range;

use super::rehearsal::{Ending, Script};
use super::trial::States;
use crate::glue::{Args, Glue};
use crate::input::Lookahead;
use crate::message::{Step, Tracer};
use crate::stack::{Buffer, Extent, Mark, Memo, Place, Slot, Stack, Stacks};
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
    #[inline(always)]
    pub fn run<M: Memo, P>(
        &mut self,
        memo: &mut M,
        source: impl FnMut(&States<'_, G>, &mut M) -> Result<Lookahead<G>, P>,
    ) -> Stop<G, P> {
        self.drive::<false, M, P>(memo, source)
    }

    /// Like [`run`](Self::run), but a lookahead that is rejected runs no action and leaves the
    /// stack as it was.
    #[inline(always)]
    pub fn run_cautiously<M: Memo, P>(
        &mut self,
        memo: &mut M,
        source: impl FnMut(&States<'_, G>, &mut M) -> Result<Lookahead<G>, P>,
    ) -> Stop<G, P> {
        self.drive::<true, M, P>(memo, source)
    }

    /// The state, the depth and the terminal are locals, for the registers. What is written for
    /// each token but seldom read is in `self`, where it takes none.
    #[inline(always)]
    fn drive<const CAUTIOUS: bool, M: Memo, P>(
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
        let mut script = Script::default();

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
                    Action::Shift(target) => {
                        if let Some(stop) = self.take::<CAUTIOUS, P>(
                            memo,
                            state,
                            depth,
                            terminal,
                            keyword,
                            token.take(),
                        ) {
                            return stop;
                        }
                        (state, depth, terminal) = (target, depth + 1, UNREAD);
                    }
                    Action::Reduce(reduction) => break reduction,
                    Action::Error => return self.reject(state, depth, terminal, token),
                }
            };

            // In a replay, `state` is already the last one, and only `depth` follows the script.
            let is_replay = CAUTIOUS && terminal != UNREAD;
            let mut line;
            if is_replay {
                let place = Place { depth, state };
                match self.rehearse(memo, place, reduction, terminal, &mut script) {
                    Some(last) => (state, line) = (last, script.next()),
                    None => return self.reject(state, depth, terminal, token),
                }
            } else {
                line = Some(self.line(state, depth, reduction));
            }
            while let Some(next) = line {
                let (len, rule) = match self.act(next, depth) {
                    Ok(reduced) => reduced,
                    Err(fault) => break 'run fault,
                };
                if !is_replay {
                    let Some(next) = self.goto(memo, state, depth, len, rule) else {
                        break 'run Fault::TooDeep(None);
                    };
                    (state, depth) = (next, depth + 1 - len);
                    continue 'run;
                }
                (depth, line) = (depth + 1 - len, script.next());
            }
            match script.ending {
                Ending::Shift(target) => {
                    if let Some(stop) = self.take::<CAUTIOUS, P>(
                        memo,
                        state,
                        depth,
                        terminal,
                        keyword,
                        token.take(),
                    ) {
                        return stop;
                    }
                    (state, depth, terminal) = (target, depth + 1, UNREAD);
                }
                Ending::Unfinished => {}
                Ending::TooDeep => break Fault::TooDeep(None),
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

    /// Shifts the lookahead, unless the run ends with it.
    #[inline(always)]
    fn take<const CAUTIOUS: bool, P>(
        &mut self,
        memo: &mut impl Memo,
        state: usize,
        depth: usize,
        terminal: usize,
        keyword: Option<usize>,
        token: Option<G::Token>,
    ) -> Option<Stop<G, P>> {
        if terminal == END {
            self.tracer.report(|| Some(Step::Accept));
            return Some(Stop::Accepted);
        }
        if G::RECOVERY.nested && terminal == ERROR {
            return Some(self.rest(state, depth, Stop::Accepted));
        }
        let mut extent = G::Extent::token(&self.at.ahead);
        // Only repair inserts tokens, and it runs cautiously.
        if CAUTIOUS
            && (G::Extent::TRACKED || const { !G::PLACEHOLDERS.is_empty() })
            && token.is_none()
        {
            match self.make_up(terminal) {
                Ok(empty) => extent = empty,
                Err(fault) => return Some(Stop::Fault(fault, None)),
            }
        }
        memo.overwrite(depth);
        if !self.occupy(depth, state, extent) {
            return Some(Stop::Fault(Fault::TooDeep(Some(self.at.ahead.clone())), None));
        }
        self.shift(depth, terminal, keyword, token);
        None
    }

    #[inline(always)]
    fn reject<P>(
        &mut self,
        state: usize,
        depth: usize,
        terminal: usize,
        token: Option<G::Token>,
    ) -> Stop<G, P> {
        let lookahead = Lookahead { terminal, token, span: self.at.ahead.clone() };
        self.rest(state, depth, Stop::Rejected(lookahead))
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
}
