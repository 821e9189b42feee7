//! The glue: the traits that an expansion implements, and the small things that it needs for that.

mod argument;
mod list;
mod mistakes;
mod value;

use core::ops::Range;
use core::panic::{RefUnwindSafe, UnwindSafe};

pub use self::argument::{Copied, Lent};
pub use self::list::{Vec, appended, empty};
pub use self::mistakes::{attempt, grouped, tried};
pub use self::value::{Spelled, ValuesAndArgumentsAreClone as Cloned, apply, mistyped};
use crate::message::Recovered;
use crate::stack::{Extent, Memo, Spans, Stack, Stacks};
pub use crate::tables::Vocabulary;
use crate::tables::layout::Layout;
use crate::tables::{Guide, Names, Set};

/// The type that a `parser` line declares, if its positions are `usize`. Use it as a bound in code
/// that works with any such grammar. [`LocatedGrammar`] also covers other types of location.
///
/// `G::Token` is the type of its tokens, and `G::Error` is the type of its actions' errors. Only
/// the macros implement it.
///
/// ```
/// fn is_valid<G: tightlr::Grammar, V>(parser: tightlr::Parser<'_, G, V>, tokens: Vec<G::Token>) -> bool {
///     parser.parse(tokens).is_ok()
/// }
/// # tightlr::grammar! {
/// #     parser Dots;
/// #     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
/// #     pub dots = "."+ ";";
/// # }
///
/// assert!(is_valid(Dots::dots(), vec!['.', ';']));
/// ```
pub trait Grammar: LocatedGrammar<Location = usize, Set: Set<Unclosed<usize>: Plain>> {}

impl<G: Glue<Location = usize, Set: Set<Unclosed<usize>: Plain>>> Grammar for G {}

/// Has every auto trait, so that generic code need not ask for them of a type that it cannot name.
pub trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

/// The type that a `parser` line declares, with any `type Location`.
///
/// It is like [`Grammar`], and `G::Location` is the type of its positions.
///
/// ```
/// fn start<G: tightlr::LocatedGrammar>(error: &tightlr::Error<G>) -> G::Location {
///     error.span().start
/// }
///
/// tightlr::grammar! {
///     parser Dots;
///     type Location = (u32, u32);
///     tokens char { Dot = "." matches '.' }
///     pub dots = "."+;
/// }
///
/// assert_eq!(start(&Dots::dots().parse([((3, 1), '!', (3, 2))]).unwrap_err()), (3, 1));
/// ```
pub trait LocatedGrammar: Glue {}

impl<G: Glue> LocatedGrammar for G {}

/// A grammar that has `#[trace]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be traced",
    note = "put `#[trace]` on its `parser` line"
)]
pub trait Traced {}

/// The size of a parser: the `STATS` constant of its type.
///
/// ```
/// tightlr::grammar! {
///     parser Dots;
///     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
///     pub dots = "."+ ";";
/// }
///
/// assert_eq!(Dots::STATS.states, 7);
/// assert!(Dots::STATS.table_bytes < 100);
/// ```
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

/// The arguments of a `parser` line. They are a type apart from the parser's so that, unless they
/// mention its generics, those need not outlive `'args`.
pub trait Arguments {
    type Within<'args>
    where
        Self: 'args;
}

pub type Args<'args, G> = <<G as Glue>::Arguments as Arguments>::Within<'args>;

/// What `#[recovery(...)]` asks for.
#[derive(Clone, Copy)]
pub struct Recovery {
    pub nested: bool,
    pub lexer_errors: bool,
    pub action_errors: bool,
}

/// An action's error, and what it means for the stack.
pub struct Failed<E> {
    pub error: E,
    /// How many symbols on top of the stack have lost their values.
    pub popped: usize,
    /// The symbols whose span the error gets: how far below the top they start, and how far they end.
    pub blamed: (usize, usize),
}

/// A `placeholder` declaration.
pub struct Placeholder {
    /// The token that it is on, or a terminal that stands for its rule.
    pub terminal: u16,
    /// The name and the label of the rule, if it is on one.
    pub rule: Option<&'static str>,
    pub label: Option<&'static str>,
}

/// All that the driver needs of one grammar. What has a default belongs to a feature that the
/// grammar may not use, and the optimiser then removes the driver's code for it.
pub trait Glue: Vocabulary {
    type Arguments: Arguments;
    /// An enum of the types of value that symbols have. All values share one stack of these.
    type Value;
    /// What is kept of a symbol's place in the input.
    type Extent: Extent<Location = Self::Location>;
    /// What a parser remembers of its trials: nothing, unless keywords fall back.
    type Memo<S: Stacks>: Memo;

    const NAMES: &'static Names;
    const GUIDE: &'static Guide = &Guide::NONE;
    const RECOVERY: Recovery =
        Recovery { nested: false, lexer_errors: false, action_errors: false };
    /// Whether the grammar has `#[read_ahead]`.
    const READS_AHEAD: bool = false;
    /// Whether the grammar has `#[narrow_expected]`.
    const NARROWS_EXPECTED: bool = false;
    /// In the order in which repair prefers them.
    const PLACEHOLDERS: &'static [Placeholder] = &[];

    fn layout() -> &'static (impl Layout + 'static);

    fn classify(token: &Self::Token) -> u16;

    /// Pushes the payload of a token, if it has one.
    fn shift<S: Stack<Self::Value>>(values: &mut S, terminal: usize, token: Self::Token);

    /// Pops the values of a production's right side, and pushes the value of its rule. Gives the
    /// length, and the rule as the layout numbers it.
    fn reduce<S: Stack<Self::Value>>(
        args: &mut Args<'_, Self>,
        values: &mut S,
        production: usize,
        spans: Spans<'_, Self::Extent>,
    ) -> Result<(usize, usize), Failed<Self::Error>>;

    /// For each terminal, how much it is used as a separator or a closer.
    fn marks() -> &'static [u8];

    /// Runs the block of a terminal's placeholder, if it has one, and pushes the value.
    fn shift_placeholder<S: Stack<Self::Value>>(
        _: &mut Args<'_, Self>,
        _: &mut S,
        _terminal: usize,
        _span: Range<Self::Location>,
    ) -> Result<(), Self::Error> {
        Ok(())
    }

    /// The terminal that a soft keyword falls back to.
    #[inline(always)]
    fn fallback(_keyword: usize) -> Option<usize> {
        None
    }

    /// Pushes the payload that a keyword has when it falls back, if there is one.
    fn shift_fallback<S: Stack<Self::Value>>(_: &mut S, _keyword: usize, _token: Self::Token) {}

    /// Pushes the value of `error`, if the grammar binds it.
    fn shift_error<S: Stack<Self::Value>>(
        _: &mut S,
        _: impl FnOnce() -> Recovered<Self::Location>,
    ) {
    }

    /// Whether the symbol that led to `state` has a value. Only grammars that use `error` need it.
    fn has_value(_state: usize) -> bool {
        false
    }

    /// How many symbols below the one that led to `state` have given their values to it. That
    /// happens when a mid-rule action has to run an inline action first.
    fn absorbed(_state: usize) -> usize {
        0
    }

    /// A number for the last symbol of a production, which the methods here take in place of the
    /// state that it led to. Only grammars with both `error` and `#[read_ahead]` need it.
    fn last_symbol(_production: usize) -> usize {
        0
    }

    /// The terminals that can follow a rule in a parse that began in the state `start`, as bits. Only
    /// grammars with `#[narrow_expected]` need it.
    fn follow(_start: usize, _rule: usize) -> &'static [u8] {
        &[]
    }

    /// Whether a production has `#[errok]`.
    #[inline(always)]
    fn is_errok(_production: usize) -> bool {
        false
    }

    /// For a trace, the index in [`Names::terminals`] at which a terminal starts.
    fn name_offset(_terminal: usize) -> Option<usize> {
        None
    }

    /// For a trace, the rule and the right side of a production.
    fn production_text(_production: usize) -> (&'static str, &'static str) {
        ("", "")
    }

    /// For a trace, the symbol that led to `state`.
    fn symbol_text(_state: usize) -> &'static str {
        ""
    }
}

/// Passes items through. An attribute's expansion must parse as a whole, or rustc adds an error of
/// its own to the errors about a half-typed action. A declarative macro's expansion does not have
/// to.
#[doc(hidden)]
#[macro_export]
macro_rules! __emit {
    ($($items:tt)*) => { $($items)* };
}

/// Implemented for `()`, this makes rustc count a parser, and all that its actions call, as used.
/// `#[allow(dead_code)]` would do the same, but users may forbid that.
pub trait Used<Parser> {}
