//! Takes one token at a time, and says what may come next.

use super::Parser;
use crate::error::Error;
use crate::glue::LocatedGrammar;
use crate::input::{Cursor, Input, Lookahead};
use crate::machine::{Fault, Stop};
use crate::message::{Expectation, Tracer, expectations};
use crate::stack::{Stacks, Storage};
use crate::tables::layout::UNKNOWN;
use crate::tables::{Set, Terminal};

// With `S: Storage` on each method rather than here, rustc shows that trait's advice.
impl<G: LocatedGrammar, V, S: Stacks, T: Tracer> Parser<'_, G, V, S, T> {
    /// Takes one token, in any form of [`Input`], and runs every action that does not depend on a
    /// later token.
    ///
    /// ```
    /// tightlr::grammar! {
    ///     parser Nesting;
    ///     tokens char { Open = "(" matches '(', Close = ")" matches ')' }
    ///     pub depth: u32 = "(" inner:depth? ")" => { inner.unwrap_or(0) + 1 };
    /// }
    ///
    /// let mut parser = Nesting::depth();
    /// assert!(parser.push(')').is_err());
    /// parser.push('(').unwrap();
    /// assert!(parser.accepts(&')'));
    /// assert!(parser.expected().map(|terminal| terminal.name()).eq(["Open", "Close"]));
    /// parser.push(')').unwrap();
    /// assert_eq!(parser.finish().unwrap(), 1);
    /// ```
    ///
    /// # Errors
    ///
    /// A token that cannot come next, or a lexer's error, runs no action and leaves the parser as
    /// it was. After an action has failed or the input has nested too deeply, every later call
    /// gives an error.
    #[inline]
    pub fn push<I: Input<G::Token, G::Location>>(
        &mut self,
        token: I,
    ) -> Result<(), Error<G, I::Error>>
    where
        S: Storage,
    {
        let mut cursor = self.cursor.clone();
        match cursor.read::<G, I>(Some(token)) {
            _ if self.machine.at.spent => Err(self.failure(Fault::Spent)),
            Ok(lookahead) => self.offer(lookahead, cursor),
            Err(invalid) => Err(self.invalid(&mut (), invalid)),
        }
    }

    /// Ends the input, and gives the entry point's value.
    ///
    /// # Errors
    ///
    /// If the input cannot end here, or one of the last actions fails. To keep the parser in the
    /// first case, look for [the end](Terminal::is_end) among the [`expected`](Self::expected)
    /// terminals beforehand.
    pub fn finish(mut self) -> Result<V, Error<G>>
    where
        S: Storage,
    {
        if self.machine.at.spent {
            return Err(self.failure(Fault::Spent));
        }
        self.offer(self.cursor.end_of_input(), self.cursor.clone())?;
        Ok(self.value())
    }

    /// Exactly the terminals that may come next, in the order of [`Error::expected`].
    pub fn expected(&self) -> impl Iterator<Item = Terminal> + Clone + use<G, V, S, T> {
        G::NAMES.of(self.expected_set())
    }

    /// What may come next, with the grammar's labels in place of the tokens that they cover. See
    /// [`Error::expectations`].
    pub fn expectations(&self) -> impl Iterator<Item = Expectation> + Clone + use<G, V, S, T> {
        expectations(G::NAMES, self.expected_set())
    }

    /// Whether `token` may come next, as itself or by its `fallback`. No action runs.
    pub fn accepts(&self, token: &G::Token) -> bool {
        !self.machine.at.spent && self.machine.states().admits(&mut (), G::classify(token).into())
    }

    fn expected_set(&self) -> G::Set {
        let machine = &self.machine;
        if machine.at.spent { G::Set::EMPTY } else { machine.states().expected(&mut (), UNKNOWN) }
    }

    /// Shifts `lookahead` and moves on to `cursor`, unless it is refused.
    #[inline(always)]
    fn offer<L>(
        &mut self,
        lookahead: Lookahead<G>,
        cursor: Cursor<G::Location>,
    ) -> Result<(), Error<G, L>> {
        // The reductions that need no lookahead at the start also wait for a token that fits.
        if self.machine.at.depth == 0 && !self.machine.states().admits(&mut (), lookahead.terminal)
        {
            return Err(self.refusal(&mut (), lookahead));
        }
        // The cursor moves first, so that it is also right after a panic in an action.
        let before = core::mem::replace(&mut self.cursor, cursor);
        let mut lookahead = Some(lookahead);
        match self.machine.run_cautiously(&mut self.memo, |_, _| lookahead.take().ok_or(())) {
            Stop::Accepted | Stop::Paused(()) => Ok(()),
            Stop::Rejected(lookahead) => {
                self.cursor = before;
                Err(self.refusal(&mut (), lookahead))
            }
            Stop::Fault(fault, _) => Err(self.failure(fault)),
        }
    }
}
