//! The state of a parse that recovers, and the steps that both methods are made of.

use alloc::vec::Vec;

use super::event::{Caller, RecoveryEvent};
use super::unwind::{self, Resume};
use crate::error::Error;
use crate::glue::Glue;
use crate::input::Lookahead;
use crate::machine::{Fault, Stop};
use crate::message::{Recovered, Step, Tracer};
use crate::parser::Parser;
use crate::stack::{Extent, Memo, Storage, Walks, covered};
use crate::tables::layout::{END, ERROR, UNKNOWN};

/// What starts recovery.
pub enum Trouble<G: Glue> {
    /// A lookahead that cannot come next.
    Unexpected(Lookahead<G>),
    /// An action's error, which has been recorded, and the lookahead if one was read.
    Failed(Option<Lookahead<G>>),
}

pub struct Session<'args, G: Glue<Arguments: 'args>, V, S: Storage, T, I, L> {
    pub parser: Parser<'args, G, V, S, T>,
    pub errors: Vec<Error<G, L>>,
    pub memo: Walks,
    caller: I,
    /// Whether the caller has asked to stop.
    is_stopped: bool,
    /// The lookahead that the driver gets before any other.
    retry: Option<Lookahead<G>>,
    /// How many lookaheads have been read. This also serves as the number of the last one.
    read: usize,
    /// The number of the last lookahead that has an error of its own, and the index of that error.
    reported: (usize, usize),
    /// The index of the last error that started recovery.
    cause: usize,
    /// What has been taken off the stack and the input for the next `error` symbol.
    skipped: Option<G::Extent>,
    has_dropped: bool,
    /// When `error` was last shifted: how many tokens had been used, and whether any was dropped.
    resumed: Option<(usize, bool)>,
}

/// What has happened since `error` was last shifted.
pub struct Since {
    /// How many tokens were shifted.
    pub shifted: usize,
    /// Whether no token was shifted, and none was dropped to shift that `error`. To start again
    /// without dropping a token might then go on forever.
    pub is_stuck: bool,
}

impl<'args, G: Glue, V, S: Storage, T: Tracer, I: Caller<G, L>, L>
    Session<'args, G, V, S, T, I, L>
{
    pub fn new(parser: Parser<'args, G, V, S, T>, caller: I) -> Self {
        Self {
            parser,
            errors: Vec::new(),
            memo: Walks::default(),
            caller,
            is_stopped: false,
            retry: None,
            read: 0,
            reported: (0, 0),
            cause: 0,
            skipped: None,
            has_dropped: false,
            resumed: None,
        }
    }

    /// Parses until the input is accepted or there is trouble; `None` if recovery cannot go on.
    #[inline(never)]
    pub fn run(&mut self) -> Result<(), Option<Trouble<G>>> {
        while !self.is_stopped {
            let Self { parser: Parser { machine, cursor, .. }, caller, retry, read, .. } = self;
            let stop = machine.run(&mut self.memo, |states, memo| {
                let next = match retry.take() {
                    Some(lookahead) => lookahead,
                    None => {
                        let lookahead = cursor.read::<G, _>(caller.next()).map_err(Err)?;
                        *read = read.wrapping_add(1);
                        lookahead
                    }
                };
                let is_refused = G::RECOVERY.nested && !states.admits(memo, next.terminal);
                if is_refused { Err(Ok(next)) } else { Ok(next) }
            });
            match stop {
                Stop::Accepted => return Ok(()),
                Stop::Rejected(lookahead) | Stop::Paused(Ok(lookahead)) => {
                    return Err(Some(Trouble::Unexpected(lookahead)));
                }
                Stop::Paused(Err(invalid)) => {
                    self.retry = self.record_invalid(invalid);
                    if self.retry.is_some() {
                        self.cause = self.errors.len() - 1;
                    }
                }
                Stop::Fault(fault, lookahead) => return Err(self.record_fault(fault, lookahead)),
            }
        }
        Err(None)
    }

    /// Records an error that is not a syntax error.
    fn record(&mut self, error: Error<G, L>) {
        self.is_stopped =
            self.is_stopped || self.caller.tell(RecoveryEvent::Failed { error: &error });
        self.errors.push(error);
    }

    /// Records a lexer's error. Under `lexer_errors` it then becomes a token that fits nowhere.
    fn record_invalid(&mut self, invalid: crate::input::Invalid<G, L>) -> Option<Lookahead<G>> {
        let span = invalid.1.clone();
        let error = self.parser.invalid(&mut self.memo, invalid);
        self.record(error);
        G::RECOVERY.lexer_errors.then(|| {
            self.read = self.read.wrapping_add(1);
            self.reported = (self.read, self.errors.len() - 1);
            Lookahead { terminal: UNKNOWN, token: None, span }
        })
    }

    /// Under `action_errors`, the symbols that a failed action has used up leave the stack.
    fn record_fault(&mut self, fault: Fault<G>, ahead: Option<Lookahead<G>>) -> Option<Trouble<G>> {
        let popped = if let Fault::Action(.., popped) = fault { Some(popped) } else { None };
        self.cause = self.errors.len();
        self.record(self.parser.failure(fault));
        let popped = popped.filter(|_| G::RECOVERY.action_errors)?;
        let machine = &mut self.parser.machine;
        machine.at.spent = false;
        if popped > 0 {
            machine.at.depth -= popped;
            let (slots, base) = (machine.slots.as_ref(), machine.at.depth);
            machine.at.state = slots[base].state as usize;
            machine.at.solid = machine.at.solid.min(base);
            self.skipped = Some(covered(slots, base + popped, popped));
        }
        Some(Trouble::Failed(ahead))
    }

    /// Records the error for the last lookahead, unless it has one already.
    pub fn report(&mut self, found: &Lookahead<G>) {
        if self.reported.0 == self.read {
            return self.parser.report_refusal(found.terminal);
        }
        let token = found.token.as_ref();
        let found = Lookahead { terminal: found.terminal, token: None, span: found.span.clone() };
        (self.reported, self.cause) = ((self.read, self.errors.len()), self.errors.len());
        let error = match G::RECOVERY.nested {
            true => self.parser.refusal(&mut self.memo, found),
            false => self.parser.rejection(&mut self.memo, found),
        };
        self.is_stopped = self.caller.tell(RecoveryEvent::Unexpected { error: &error, token });
        self.errors.push(error);
    }

    /// Makes the reductions that have `error` as their lookahead, and says whether recovery can go on.
    pub fn reduce_before_error(&mut self, found: &Lookahead<G>) -> bool {
        self.retry = Some(Lookahead { terminal: ERROR, token: None, span: found.span.clone() });
        !matches!(self.run(), Err(None))
    }

    /// `None` if `error` has never been shifted. `is_ahead` says whether the last lookahead is unused.
    pub fn since(&self, is_ahead: bool) -> Option<Since> {
        let (used, has_dropped) = self.resumed?;
        let shifted = self.used(is_ahead).wrapping_sub(used);
        Some(Since { shifted, is_stuck: shifted == 0 && !has_dropped })
    }

    /// How many tokens have been shifted or dropped.
    fn used(&self, is_ahead: bool) -> usize {
        self.read.wrapping_sub(usize::from(is_ahead || self.retry.is_some()))
    }

    /// The next lookahead, for recovery itself to look at. After a stop, that is the end of input.
    pub fn next(&mut self) -> Lookahead<G> {
        while !self.is_stopped {
            if let Some(lookahead) = self.retry.take() {
                return lookahead;
            }
            match self.parser.cursor.read::<G, _>(self.caller.next()) {
                Ok(lookahead) => {
                    self.read = self.read.wrapping_add(1);
                    return lookahead;
                }
                Err(invalid) => self.retry = self.record_invalid(invalid),
            }
        }
        self.parser.cursor.end_of_input()
    }

    /// Leaves out the last lookahead, unless it is the end of input.
    pub fn drop_token(&mut self, lookahead: Lookahead<G>) -> bool {
        if lookahead.terminal == END || self.is_stopped {
            self.hand_over(lookahead);
            return false;
        }
        let terminal = G::NAMES.get(lookahead.terminal);
        self.parser.machine.tracer.report(|| Some(Step::Drop { terminal }));
        if let Lookahead { token: Some(token), span, .. } = &lookahead {
            let error = &self.errors[self.cause];
            self.is_stopped =
                self.caller.tell(RecoveryEvent::Dropped { error, token, terminal, span });
        }
        let token = G::Extent::token(&lookahead.span);
        self.skipped = Some(self.skipped.take().map_or(token.clone(), |it| it.then(&token)));
        self.has_dropped = true;
        self.hand_over(lookahead);
        true
    }

    /// Gives the last lookahead's token to its error, if it has one.
    pub fn hand_over(&mut self, unused: Lookahead<G>) {
        if self.reported.0 == self.read {
            self.errors[self.reported.1].hold(unused.token);
        }
    }

    /// Shifts `error`, and says whether there was room for it. `ahead` is the token to go on with.
    pub fn resume(&mut self, resume: Resume, ahead: Option<Lookahead<G>>) -> bool {
        let machine = &mut self.parser.machine;
        self.memo.overwrite(resume.depth);
        let next = ahead.as_ref().filter(|_| G::READS_AHEAD).map(|ahead| &ahead.span.start);
        if !unwind::shift_error(machine, resume, self.skipped.take(), next) {
            if let Some(unused) = ahead {
                self.hand_over(unused);
            }
            self.record(self.parser.failure(Fault::TooDeep(None)));
            return false;
        }
        let (index, errors) = (self.cause, &self.errors);
        let recovered = || Recovered { details: errors[index].details.to_owned(), index };
        G::shift_error(&mut machine.values, recovered);
        self.retry = ahead.or(self.retry.take());
        self.resumed = Some((self.used(false), core::mem::take(&mut self.has_dropped)));
        true
    }
}
