//! Parses all tokens of an iterator.

use super::Parser;
use crate::error::Error;
use crate::glue::LocatedGrammar;
use crate::input::Input;
use crate::machine::Stop;
use crate::message::Tracer;
use crate::stack::{Stacks, Storage};

// With `S: Storage` on the method rather than here, rustc shows that trait's advice.
impl<G: LocatedGrammar, V, S: Stacks, T: Tracer> Parser<'_, G, V, S, T> {
    /// Parses `tokens` to their end. They may be in any form of [`Input`].
    ///
    /// ```
    /// tightlr::grammar! {
    ///     parser Digits;
    ///     tokens u8 { Digit(u8) matches digit @ b'0'..=b'9' => { digit - b'0' } }
    ///     pub digits: Vec<u8> = Digit+;
    /// }
    ///
    /// assert_eq!(Digits::digits().parse(b"42").unwrap(), [4, 2]);
    /// assert_eq!(Digits::digits().parse(b"4x").unwrap_err().span(), 1..2);
    /// ```
    ///
    /// # Errors
    ///
    /// The first syntax error, lexer error or action error. No token after it is read.
    #[inline]
    pub fn parse<I: Input<G::Token, G::Location>>(
        self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Result<V, Error<G, I::Error>>
    where
        S: Storage,
    {
        // As a local, the parser is at a fixed place in the frame, and needs no register.
        let mut parser = self;
        let mut tokens = tokens.into_iter();
        let stop = parser.machine.run(
            &mut parser.memo,
            #[inline(always)]
            |_, _| parser.cursor.read::<G, I>(tokens.next()),
        );
        match stop {
            Stop::Accepted => Ok(parser.value()),
            Stop::Paused(invalid) => Err(parser.invalid(&mut (), invalid)),
            Stop::Rejected(lookahead) => Err(parser.rejection(&mut (), lookahead)),
            Stop::Fault(fault, _) => Err(parser.failure(fault)),
        }
    }
}
