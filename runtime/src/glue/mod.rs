//! What an expansion provides, and the small things that it needs for that.

mod argument;
mod list;
mod mistakes;

pub use self::argument::{Copied, Lent};
pub use self::list::{Vec, appended, empty};
pub use self::mistakes::{attempt, grouped, tried};
use crate::stack::{Extent, Popped, Stacks};
use crate::tables::layout::Layout;
use crate::tables::{Names, Set};

/// The type that a `parser` line declares. Use it as a bound in code that works with any grammar.
///
/// `G::Token` is the type of its tokens, and `G::Error` that of its actions' errors. Only the
/// macros implement it.
pub trait Grammar: Glue {}

impl<G: Glue> Grammar for G {}

/// The size of a parser: the `STATS` constant of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The states of the automaton, counted as Bison counts them.
    pub states: usize,
    /// Every static byte that is read to choose a move.
    pub table_bytes: usize,
}

pub const fn stats(states: usize, table_bytes: usize) -> Stats {
    Stats { states, table_bytes }
}

/// The part of a grammar that an error depends on.
pub trait Vocabulary {
    type Token;
    type Error;
    /// Has a bit for each terminal.
    type Set: Set;
}

/// The arguments of a `parser` line. They are a type apart from the parser's so that, unless they
/// mention its generics, those need not outlive `'args`.
pub trait Arguments {
    type Within<'args>
    where
        Self: 'args;
}

pub type Args<'args, G> = <<G as Glue>::Arguments as Arguments>::Within<'args>;

/// All that the driver needs of one grammar.
pub trait Glue: Vocabulary {
    type Arguments: Arguments;
    /// One stack for each type of value.
    type Values<S: Stacks>;
    /// The value of any entry point.
    type Output;
    /// What is kept of a symbol's place in the input: nothing, unless an action asks for a span.
    type Extent: Extent;

    const NAMES: &'static Names;

    fn layout() -> &'static (impl Layout + 'static);

    fn values<S: Stacks>() -> Self::Values<S>;

    /// The same values, in stacks that have room for them.
    fn relocate<S: Stacks, T: Stacks>(values: Self::Values<S>) -> Self::Values<T>;

    fn classify(token: &Self::Token) -> u16;

    /// Pushes the payload of a token, if it has one.
    fn shift<S: Stacks>(values: &mut Self::Values<S>, terminal: usize, token: Self::Token);

    /// Pops the values of a production's right side, and pushes that of its rule. `top` is the
    /// empty right side on top of the stack. Gives the length, and the rule as the layout numbers
    /// it.
    fn reduce<S: Stacks>(
        args: &mut Args<'_, Self>,
        values: &mut Self::Values<S>,
        production: usize,
        top: Popped<'_, Self::Extent>,
    ) -> Result<(usize, usize), Self::Error>;

    /// Drops the value of the symbol that led to `state`. Only grammars that use `error` need it.
    fn discard<S: Stacks>(values: &mut Self::Values<S>, state: usize);

    /// Pops the value of the entry point with this index.
    fn output<S: Stacks>(values: &mut Self::Values<S>, entry: usize) -> Self::Output;
}

/// Passes items through. An attribute's expansion must parse as a whole, or rustc adds an error of
/// its own to those about a half-typed action; that of a declarative macro need not.
#[doc(hidden)]
#[macro_export]
macro_rules! __emit {
    ($($items:tt)*) => { $($items)* };
}

/// Implemented for `()`, this makes rustc count a parser, and all that its actions call, as used.
/// `#[allow(dead_code)]` would do the same, but users may forbid that.
pub trait Used<Parser> {}
