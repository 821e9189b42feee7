//! Parses as much of the input as belongs to the grammar, and leaves the rest.

use core::iter::Peekable;

use super::Parser;
use crate::error::Error;
use crate::glue::LocatedGrammar;
use crate::hint::inconsistent;
use crate::input::{Input, Invalid, Lookahead};
use crate::machine::Stop;
use crate::message::Tracer;
use crate::stack::{Stacks, Storage};
use crate::tables::layout::END;

/// Why the parse cannot go on, where the input cannot end either.
enum Stuck<G: LocatedGrammar, E> {
    Refused(Lookahead<G>),
    Invalid(Invalid<G, E>),
}

impl<G: LocatedGrammar, V, S: Stacks, T: Tracer> Parser<'_, G, V, S, T> {
    /// Parses `tokens` up to the first one that cannot come next, and gives the value if the input
    /// could end there. That token stays in the iterator and runs no action. Use this for a grammar
    /// that is embedded in another parser.
    ///
    /// A lexer's error also stays in the iterator if the input could end before it. If the tokens
    /// have no positions, they are counted from 0 in each call.
    ///
    /// ```
    /// tightlr::grammar! {
    ///     parser Sum;
    ///     tokens u8 { Digit(u8) matches c @ b'0'..=b'9' => { c - b'0' }, Plus = "+" matches b'+' }
    ///     pub sum: u8 = Digit | a:sum "+" b:Digit => { a + b };
    /// }
    ///
    /// let mut tokens = "1+2} and more".bytes().peekable();
    /// assert_eq!(Sum::sum().parse_prefix(&mut tokens).unwrap(), 3);
    /// assert_eq!(tokens.next(), Some(b'}'));
    /// ```
    ///
    /// # Errors
    ///
    /// The usual error if the input could not end there. Its [`token`](Error::token) is `None`,
    /// because the token is still in the iterator, but a lexer's error is taken and returned. The
    /// parser does not go back to an earlier point where the input could have ended.
    pub fn parse_prefix<I: Input<G::Token, G::Location>>(
        mut self,
        tokens: &mut Peekable<impl Iterator<Item = I>>,
    ) -> Result<V, Error<G, I::Error>>
    where
        S: Storage,
    {
        let cursor = &mut self.cursor;
        let stop = self.machine.run(&mut self.memo, |states, memo| {
            let (terminal, span) = match tokens.peek().map(|item| I::view(item, cursor)) {
                Some(Some((token, span))) => (Some(G::classify(token).into()), span),
                Some(None) => (None, cursor.here()),
                None => (Some(END), cursor.here()),
            };
            if !terminal.is_some_and(|it| it != END && states.admits(memo, it)) {
                if states.accepts(memo, END) {
                    return Ok(cursor.end_of_input());
                }
                if let Some(terminal) = terminal {
                    return Err(Stuck::Refused(Lookahead { terminal, token: None, span }));
                }
            }
            match (terminal, tokens.next().map(|item| cursor.pass(item))) {
                (Some(terminal), Some((token, span))) => {
                    Ok(Lookahead { terminal, token: token.ok(), span })
                }
                (None, Some((Err(error), span))) => Err(Stuck::Invalid((error, span))),
                _ => inconsistent(),
            }
        });
        match stop {
            Stop::Accepted => Ok(self.value()),
            Stop::Paused(Stuck::Refused(lookahead)) => Err(self.refusal(&mut (), lookahead)),
            Stop::Paused(Stuck::Invalid(invalid)) => Err(self.invalid(&mut (), invalid)),
            Stop::Rejected(_) => inconsistent(),
            Stop::Fault(fault, _) => Err(self.failure(fault)),
        }
    }
}
