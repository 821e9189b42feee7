//! Recovery through `error` rules, by the rules of yacc.

use alloc::vec::Vec;

use crate::error::Error;
use crate::glue::{Glue, Grammar};
use crate::input::{Input, Lookahead};
use crate::machine::{Fault, Machine, Stop};
use crate::parser::Parser;
use crate::stack::{Extent, Popped, Stacks, Storage};
use crate::tables::layout::{Action, END, ERROR, Layout};

/// How many tokens must be shifted after an error before another is reported.
const QUIET: usize = 3;

impl<G: Grammar, V, S: Storage> Parser<'_, G, V, S> {
    /// Parses `tokens`, going on after a syntax error through the grammar's `error` rules.
    ///
    /// As in yacc, the parser drops symbols until it can shift `error`, and then tokens until one
    /// fits. A new error is reported only after three tokens were shifted. A lexer's error is
    /// recorded and passed over.
    ///
    /// There is no value if no `error` rule applies, the input ends first, an action fails or the
    /// nesting is too deep. There is then at least one error.
    pub fn parse_recovering<I: Input<G::Token>>(
        mut self,
        tokens: impl IntoIterator<Item = I>,
    ) -> (Option<V>, Vec<Error<G, I::Error>>) {
        let mut tokens = tokens.into_iter();
        let mut errors = Vec::new();
        // The rejected token gets another try after `error`.
        let mut retry = None;
        // How many lookaheads the driver has taken since `error` was last shifted, if it ever was.
        let mut taken = None::<usize>;
        loop {
            let stop = self.machine.run(|| {
                let next = retry.take().map_or_else(|| self.cursor.read::<G, I>(tokens.next()), Ok);
                taken = taken.map(|taken| taken.saturating_add(usize::from(next.is_ok())));
                next
            });
            let (lookahead, mark) = match stop {
                Stop::Accepted => return (Some(self.value()), errors),
                Stop::Rejected(lookahead, mark) => (lookahead, mark),
                Stop::Paused(error) => {
                    errors.push(Error::lexer(error, self.machine.states().expected()));
                    continue;
                }
                Stop::Fault(fault) => {
                    errors.push(self.failure(fault));
                    return (None, errors);
                }
            };

            let Lookahead { terminal, ref span, .. } = lookahead;
            let reported = taken.is_none_or(|taken| taken > QUIET);
            if reported {
                let without_token = Lookahead { terminal, token: None, span: span.clone() };
                errors.push(self.rejection(without_token, mark));
            }
            let skipped = taken == Some(1);
            let resumed = if skipped && terminal == END {
                Ok(false)
            } else {
                self.machine.shift_error(skipped.then(|| G::Extent::token(span)))
            };
            if matches!(resumed, Ok(true)) && !skipped {
                retry = Some(lookahead);
            } else if let Some(error) = errors.last_mut() {
                error.hold(lookahead);
            }
            match resumed {
                Ok(true) => taken = Some(0),
                Ok(false) => return (None, errors),
                Err(fault) => {
                    errors.push(self.failure(fault));
                    return (None, errors);
                }
            }
        }
    }
}

impl<G: Glue, S: Stacks> Machine<'_, G, S> {
    /// Drops symbols until `error` can be shifted and shifts it, or tells that it cannot. It covers
    /// what was dropped, and the token that is `skipped`.
    fn shift_error(&mut self, skipped: Option<G::Extent>) -> Result<bool, Fault<G::Error>> {
        let depth = self.depth;
        let target = loop {
            if let Action::Shift(target) = G::layout().step(self.state, ERROR) {
                break target;
            }
            let Some(top) = self.depth.checked_sub(1) else { return Ok(false) };
            G::discard(&mut self.values, self.state);
            (self.state, self.depth) = (self.slots.as_ref()[top].state as usize, top);
        };
        let dropped = Popped { slots: self.slots.as_ref(), base: self.depth };
        let dropped = dropped.extent(0, depth - self.depth);

        let extent = skipped.map_or(dropped, |token| dropped.then(token));
        if !self.occupy(self.depth, self.state, extent) {
            return Err(Fault::TooDeep(None));
        }
        (self.state, self.depth) = (target, self.depth + 1);
        Ok(true)
    }
}
