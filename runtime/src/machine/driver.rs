//! The loop that shifts and reduces. Every way to parse comes down to [`Machine::run`].

use super::progress::{Fault, Machine, Stop};
use super::rehearsal::{Ending, Script};
use super::trial::States;
use crate::glue::Glue;
use crate::input::Lookahead;
use crate::message::{Step, Tracer};
use crate::stack::{Extent, Memo, Place, Stacks};
use crate::tables::layout::{END, ERROR, Layout, TableAction};

/// Used in place of a terminal when the next token has not been read yet.
const UNREAD: usize = usize::MAX;

impl<G: Glue, S: Stacks, T: Tracer> Machine<'_, G, S, T> {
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

    /// The state, the depth and the terminal are locals, so that they stay in registers. Data that
    /// is written for each token but rarely read is in `self`, where it needs no register.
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
                    TableAction::Shift(target) => {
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
                    TableAction::Reduce(reduction) => break reduction,
                    TableAction::Error => return self.reject(state, depth, terminal, token),
                }
            };

            // In a replay, `state` is already the last one, and only `depth` follows the script.
            let mut line;
            if CAUTIOUS && terminal != UNREAD {
                let place = Place { depth, state };
                let Some(last) = self.rehearse(memo, place, reduction, terminal, &mut script)
                else {
                    return self.reject(state, depth, terminal, token);
                };
                (state, line) = (last, script.next());
            } else {
                line = Some(self.line(state, depth, reduction));
            }
            while let Some(next) = line {
                let (len, rule) = match self.act(next, depth) {
                    Ok(reduced) => reduced,
                    Err(fault) => break 'run fault,
                };
                if !CAUTIOUS || terminal == UNREAD {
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
}
