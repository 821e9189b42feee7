//! What `parse_recovering_with` tells its caller, and how the caller stops it.

use core::ops::{ControlFlow, Range};

use crate::error::Error;
use crate::glue::{Glue, LocatedGrammar};
use crate::input::Input;
use crate::tables::Terminal;

/// Something that has just happened in [`parse_recovering_with`](crate::Parser::parse_recovering_with).
/// `L` is the lexer's error.
///
/// ```
/// use std::ops::ControlFlow;
///
/// tightlr::grammar! {
///     parser Lines;
///     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
///     pub lines = ("." ";" | error ";")*;
/// }
///
/// // Gives up at the first token that would be dropped.
/// let (value, _) = Lines::lines().parse_recovering_with(".!;".chars(), |event| match event {
///     tightlr::RecoveryEvent::Dropped { .. } => ControlFlow::Break(()),
///     _ => ControlFlow::Continue(()),
/// });
/// assert_eq!(value, None);
/// ```
#[non_exhaustive]
pub enum RecoveryEvent<'a, G: LocatedGrammar, L> {
    /// A syntax error was recorded.
    #[non_exhaustive]
    Unexpected {
        /// The error. It does not hold its token, which the parser may still shift.
        error: &'a Error<G, L>,
        /// The unexpected token, or `None` at the end of input.
        token: Option<&'a G::Token>,
    },
    /// An error of the lexer or of an action was recorded, or the input is nested too deeply.
    #[non_exhaustive]
    Failed {
        /// The error.
        error: &'a Error<G, L>,
    },
    /// A token was dropped.
    #[non_exhaustive]
    Dropped {
        /// The error that started the recovery.
        error: &'a Error<G, L>,
        /// The token.
        token: &'a G::Token,
        /// Its terminal, unless the grammar does not know the token.
        terminal: Option<Terminal>,
        /// Where it is.
        span: &'a Range<G::Location>,
    },
}

/// The caller's side of a parse with the grammar `G`, whose lexer's errors are `L`.
pub trait Caller<G: Glue, L> {
    type Item: Input<G::Token, G::Location, Error = L>;

    fn next(&mut self) -> Option<Self::Item>;

    /// Says whether the caller wants to stop.
    fn tell(&mut self, event: RecoveryEvent<'_, G, L>) -> bool;
}

impl<G: Glue, L, I, W> Caller<G, L> for (I, W)
where
    I: Iterator<Item: Input<G::Token, G::Location, Error = L>>,
    W: FnMut(RecoveryEvent<'_, G, L>) -> ControlFlow<()>,
{
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }

    fn tell(&mut self, event: RecoveryEvent<'_, G, L>) -> bool {
        self.1(event).is_break()
    }
}
