//! Repair by insertions and deletions.
//!
//! The repairer is between the lexer and the driver. The driver runs cautiously, so it gives back
//! a token that does not fit before any action has run for it.
//!
//! At an error, the [`planner`] takes these steps. All of them try tokens on [`forks`].
//!
//! | Step | Finds |
//! | --- | --- |
//! | [`search`] | The repairs with the fewest edits. |
//! | [`race`] | The ones that parse furthest. |
//! | [`ranking`] | The most likely of those. |
//! | [`cure`] | In a run of errors, a longer repair that ends the run. |
//! | [`doubts`] | Whether the repair is good [`advice`]. |

mod advice;
mod ahead;
mod cure;
mod doubts;
mod forks;
mod planner;
mod race;
mod ranking;
mod search;
mod trials;
mod usage;

use alloc::boxed::Box;
use alloc::vec::Vec;

use self::ahead::Ahead;
use self::forks::Forks;
use self::planner::Planner;
use self::trials::Move;
use crate::error::Error;
use crate::glue::{Glue, LocatedGrammar};
use crate::input::{Input, Lookahead};
use crate::machine::{Fault, Stop};
use crate::message::{Step, Tracer};
use crate::parser::Parser;
use crate::stack::{Storage, Walks};
use crate::tables::Unclosed;

impl<G: LocatedGrammar, V, S: Storage, T: Tracer> Parser<'_, G, V, S, T> {
    /// Parses `tokens`, going on after a syntax error by inserting and deleting tokens. The grammar
    /// needs no `error` rules, and any that it has are not used.
    ///
    /// ```
    /// tightlr::grammar! {
    ///     parser List;
    ///     tokens char { Digit(char) matches c @ '0'..='9' => { c }, Comma = "," matches ',' }
    ///     pub digits: Vec<char> = separated<Digit, ",">;
    /// }
    ///
    /// let (digits, errors) = List::digits().parse_repairing("1,23,4".chars());
    /// assert_eq!(digits.unwrap(), ['1', '2', '3', '4']);
    /// assert_eq!(errors.len(), 1);
    /// assert_eq!(errors[0].span(), 3..4);
    /// ```
    ///
    /// A repair has the fewest edits that let three more tokens be shifted, or the input end. It
    /// starts at the unexpected token. It inserts tokens that have no payload, and tokens and rules
    /// that have a `placeholder`. Each error [lists its edits](Error::repair).
    ///
    /// Actions see the repaired input. A lexer's error is recorded and skipped. Tokens are read
    /// ahead of the actions only at an error.
    ///
    /// When errors follow one another, a longer repair is taken if it saves edits over the tokens
    /// ahead. The search is bounded in steps, so noise costs linear time. Where it cannot try
    /// everything it follows the most promising edits, and may then miss a shorter repair.
    ///
    /// There is no value if no repair is found, an action fails or the nesting is too deep. The
    /// last error is then the one that stopped the parse.
    pub fn parse_repairing<I: Input<G::Token, G::Location>>(
        self,
        tokens: impl IntoIterator<Item = I>,
    ) -> (Option<V>, Vec<Error<G, I::Error>>) {
        // As in `parse`, a local is faster to reach than an argument.
        let mut parser = self;
        let mut repairer = Repairer {
            ahead: Ahead::new(tokens.into_iter(), parser.cursor.clone()),
            memo: Walks::default(),
            planner: Planner::new(),
            plan: Vec::new(),
            errors: Vec::new(),
            refused: None,
        };
        // While tokens wait in the queue, the driver pauses for each one and gets it through `ready`.
        let (mut is_queued, mut ready) = (false, None);
        let value = loop {
            let Repairer { ahead, memo, planner, .. } = &mut repairer;
            let stop = parser.machine.run_cautiously(memo, |_, _| {
                if is_queued {
                    return ready.take().ok_or(());
                }
                let lookahead = ahead.read().ok_or(())?;
                planner.note_shift(lookahead.terminal);
                Ok(lookahead)
            });
            let fault = match stop {
                Stop::Accepted => break Some(parser.value()),
                Stop::Paused(()) | Stop::Rejected(_) => {
                    if let Stop::Rejected(lookahead) = stop {
                        repairer.planner.retract_shift();
                        repairer.ahead.put_back(lookahead);
                    }
                    is_queued = !repairer.ahead.is_empty() || !repairer.plan.is_empty();
                    if is_queued {
                        let Some(next) = repairer.next(&mut parser) else { break None };
                        ready = Some(next);
                    }
                    continue;
                }
                Stop::Fault(Fault::TooDeep(None), _) => Fault::TooDeep(Some(repairer.ahead.here())),
                Stop::Fault(fault, _) => fault,
            };
            repairer.errors.push(parser.failure(fault));
            break None;
        };
        (value, repairer.errors)
    }
}

struct Repairer<G: Glue, I, L> {
    ahead: Ahead<G, I, L>,
    memo: Walks,
    planner: Planner,
    /// What is left of the current repair, the next move last.
    plan: Vec<Move>,
    errors: Vec<Error<G, L>>,
    /// The number of the last token that was unexpected, and the index of its error.
    refused: Option<(usize, usize)>,
}

impl<G: Glue, I: Iterator<Item: Input<G::Token, G::Location, Error = L>>, L> Repairer<G, I, L> {
    /// The next lookahead of the repaired input; `None` at an error that has no repair.
    fn next<V, S: Storage, T: Tracer>(
        &mut self,
        parser: &mut Parser<'_, G, V, S, T>,
    ) -> Option<Lookahead<G>> {
        loop {
            let planned = self.plan.pop();
            if let Some(Move::Insert(terminal)) = planned {
                parser.machine.tracer.report(|| match G::NAMES.get(terminal) {
                    Some(terminal) => Some(Step::Insert { terminal }),
                    None => {
                        Some(Step::Placeholder { rule: advice::made_up_rule::<G>(terminal)?.0 })
                    }
                });
                return Some(Lookahead { terminal, token: None, span: self.ahead.here() });
            }
            let terminal = self.ahead.peek(0).terminal;
            let mut follows_invalid = false;
            while let Some(invalid) = self.ahead.take_invalid() {
                self.errors.push(parser.invalid(&mut self.memo, invalid));
                follows_invalid = true;
            }
            if planned == Some(Move::Delete) {
                parser
                    .machine
                    .tracer
                    .report(|| Some(Step::Drop { terminal: G::NAMES.get(terminal) }));
                self.discard();
            } else if parser.machine.states().admits(&mut self.memo, terminal) {
                self.planner.note_shift(terminal);
                return Some(self.ahead.take());
            } else if !self.repair(parser, follows_invalid) {
                self.discard();
                return None;
            }
        }
    }

    /// Records that the next token is unexpected, and plans a repair if it finds one.
    #[cold]
    fn repair<V, S: Storage, T: Tracer>(
        &mut self,
        parser: &mut Parser<'_, G, V, S, T>,
        follows_invalid: bool,
    ) -> bool {
        let Lookahead { terminal, ref span, .. } = *self.ahead.peek(0);
        let without_token = Lookahead { terminal, token: None, span: span.clone() };
        let mut error = parser.refusal(&mut self.memo, without_token);

        let closer = error.details.unclosed.get().map(|opener| opener.closer.get().into());
        let forks = Forks::new(parser.machine.states(), &mut self.memo);
        let input = &mut |position| self.ahead.peek(position).terminal;
        let mut plan = self.planner.plan(forks, input, closer);
        // What seems to be missing may be the very text that the lexer refused.
        plan.is_advisable &= !follows_invalid;
        let found = !plan.moves.is_empty();
        if found {
            let repair = advice::describe(&plan, self.ahead.here().start, self.ahead.peeked());
            error.repair = Some(Box::new(repair));
        }
        self.plan = plan.moves;
        self.plan.reverse();
        self.refused = Some((self.ahead.taken, self.errors.len()));
        self.errors.push(error);
        found
    }

    /// Leaves out the next token. If it is the one that was unexpected, its error gets it.
    fn discard(&mut self) {
        let refused = self.refused.filter(|&(number, _)| number == self.ahead.taken);
        let unused = self.ahead.take();
        if let Some((_, error)) = refused {
            self.errors[error].hold(unused.token);
        }
    }
}
