//! A parse without its arguments.

use core::fmt;

use super::Parser;
use crate::glue::LocatedGrammar;
use crate::input::Cursor;
use crate::machine::{Machine, Progress};
use crate::stack::{Heap, Slot, Stacks};

/// A parse that has given back its arguments. See [`Parser::suspend`].
///
/// ```
/// # tightlr::grammar! {
/// #     parser Dots;
/// #     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
/// #     pub dots = "."+ ";";
/// # }
/// /// Has no lifetime, so it can be stored anywhere.
/// struct Connection(tightlr::Suspended<Dots, ()>);
///
/// let mut parser = Dots::dots();
/// parser.push('.').unwrap();
/// let connection = Connection(parser.suspend());
/// assert!(Dots::dots().resume(connection.0).parse([';']).is_ok());
/// ```
#[must_use = "the parse is lost unless it is resumed"]
pub struct Suspended<G: LocatedGrammar, V, S: Stacks = Heap> {
    values: S::Stack<G::Value>,
    slots: S::Buffer<Slot<G::Extent>>,
    at: Progress<G::Location>,
    cursor: Cursor<G::Location>,
    memo: G::Memo<S>,
    value: fn(Option<G::Value>) -> V,
}

impl<'args, G: LocatedGrammar, V, S: Stacks, T> Parser<'args, G, V, S, T> {
    /// Ends the borrows of the parser's arguments, and keeps the rest of the parse. Use it to store
    /// a parse in the same struct as the data that it changes, or to read that data between tokens.
    ///
    /// ```
    /// tightlr::grammar! {
    ///     parser Dots(count: &mut u32);
    ///     tokens char { Dot matches '.' }
    ///     pub dots = dot+;
    ///     dot = Dot => { *count += 1 };
    /// }
    ///
    /// let mut count = 0;
    /// let mut suspended = Dots::dots(&mut count).suspend();
    /// for expected in 1..=3 {
    ///     let mut parser = Dots::dots(&mut count).resume(suspended);
    ///     parser.push('.')?;
    ///     suspended = parser.suspend();
    ///     assert_eq!(count, expected);
    /// }
    /// Dots::dots(&mut count).resume(suspended).finish()?;
    /// # Ok::<(), tightlr::Error<Dots>>(())
    /// ```
    pub fn suspend(self) -> Suspended<G, V, S> {
        let Parser { machine: Machine { values, slots, at, .. }, cursor, memo, value } = self;
        Suspended { values, slots, at, cursor, memo, value }
    }

    /// Goes on with a [suspended](Self::suspend) parse. Only the arguments and the tracer come from
    /// `self`. The suspended parse keeps its entry point and its depth limit.
    pub fn resume<R: Stacks>(self, suspended: Suspended<G, V, R>) -> Parser<'args, G, V, R, T> {
        let Suspended { values, slots, at, cursor, memo, value } = suspended;
        let Machine { args, tracer, .. } = self.machine;
        Parser { machine: Machine { args, values, slots, tracer, at }, cursor, memo, value }
    }
}

impl<G: LocatedGrammar, V, S: Stacks> fmt::Debug for Suspended<G, V, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Suspended").finish_non_exhaustive()
    }
}
