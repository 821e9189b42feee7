//! Repair by insertions and deletions.
//!
//! The repairer stands between the lexer and the driver. It tries each token on a stack of states
//! of its own, and hands on only what can be shifted, so the driver never meets a syntax error.

mod advice;
mod ahead;
mod planner;
mod search;
mod trunk;

use alloc::boxed::Box;
use alloc::vec::Vec;

use self::ahead::Ahead;
use self::planner::Planner;
use self::search::Move;
use self::trunk::Trunk;
use crate::error::{Error, Repair};
use crate::glue::{Glue, Grammar};
use crate::hint::inconsistent;
use crate::input::{Input, Lookahead};
use crate::machine::{Fault, Stop};
use crate::parser::Parser;
use crate::stack::Storage;

impl<G: Grammar, V, S: Storage> Parser<'_, G, V, S> {
    /// Parses `tokens`, going on after a syntax error by inserting and deleting tokens. The grammar
    /// needs no `error` rules, and any that it has are not used.
    ///
    /// A repair has the fewest edits that let three more tokens be shifted, or the input end. It
    /// starts at the unexpected token and inserts only tokens without a payload; each error
    /// [tells its own](Error::repair). Actions see the repaired input. A lexer's error is recorded
    /// and passed over. Tokens are read ahead of the actions only at an error.
    ///
    /// When errors follow one another, a longer repair is taken if it saves edits over the tokens
    /// ahead. The search is bounded in steps, so noise costs linear time. Where it cannot try
    /// everything it follows the most promising edits, and may then miss a shorter repair.
    ///
    /// There is no value if no repair is found, an action fails or the nesting is too deep. The
    /// last error is then the one that stopped the parse.
    pub fn parse_repairing<I: Input<G::Token>>(
        mut self,
        tokens: impl IntoIterator<Item = I>,
    ) -> (Option<V>, Vec<Error<G, I::Error>>) {
        if self.machine.spent {
            return (None, Vec::from([self.failure(Fault::Spent)]));
        }
        let mut repairer = Repairer {
            ahead: Ahead::new(tokens.into_iter(), self.cursor),
            trunk: Trunk::new(&self.machine.states()),
            planner: Planner::new(),
            plan: Vec::new(),
            errors: Vec::new(),
        };
        let value = match self.machine.run(|| repairer.next().ok_or(())) {
            Stop::Accepted => Some(self.value()),
            Stop::Paused(()) => None,
            Stop::Rejected(..) => inconsistent(),
            Stop::Fault(fault) => {
                let fault = match fault {
                    Fault::TooDeep(None) => Fault::TooDeep(Some(repairer.ahead.here())),
                    other => other,
                };
                repairer.errors.push(self.failure(fault));
                None
            }
        };
        (value, repairer.errors)
    }
}

struct Repairer<G: Glue, T, L> {
    ahead: Ahead<G, T, L>,
    trunk: Trunk<G>,
    planner: Planner,
    /// What is left of the current repair, the next move last.
    plan: Vec<Move>,
    errors: Vec<Error<G, L>>,
}

impl<G: Glue, T: Iterator<Item: Input<G::Token, Error = L>>, L> Repairer<G, T, L> {
    /// The next lookahead of the repaired input; `None` at an error that has no repair.
    fn next(&mut self) -> Option<Lookahead<G::Token>> {
        loop {
            let planned = self.plan.pop();
            if let Some(Move::Insert(terminal)) = planned {
                self.trunk.shift(terminal);
                return Some(Lookahead { terminal, token: None, span: self.ahead.here() });
            }
            let terminal = self.ahead.peek(0).terminal;
            while let Some(invalid) = self.ahead.take_invalid() {
                self.errors.push(Error::lexer(invalid, self.trunk.expected()));
            }
            if planned == Some(Move::Delete) {
                self.discard();
            } else if self.trunk.shift(terminal) {
                self.planner.note_shift();
                return Some(self.ahead.take());
            } else if !self.repair() {
                self.discard();
                return None;
            }
        }
    }

    /// Records that the next token is unexpected, and plans a repair if it finds one.
    #[cold]
    fn repair(&mut self) -> bool {
        let Lookahead { terminal, ref span, .. } = *self.ahead.peek(0);
        let without_token = Lookahead { terminal, token: None, span: span.clone() };
        let mut error = Error::unexpected(without_token, self.trunk.expected());

        let terminal_at = |position| self.ahead.peek(position).terminal;
        self.plan = self.planner.plan(&mut self.trunk, terminal_at);
        let found = !self.plan.is_empty();
        if found {
            let (start, moves) = (self.ahead.here().start, self.plan.iter().rev().copied());
            error.repair = Some(Box::new(Repair::new(G::NAMES, start, moves, self.ahead.peeked())));
        }
        self.errors.push(error);
        found
    }

    fn discard(&mut self) {
        let unused = self.ahead.take();
        if let Some(error) = self.errors.last_mut() {
            error.hold(unused);
        }
    }
}
