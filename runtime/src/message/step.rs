//! The steps that a traced parser reports.

use core::fmt;

use crate::tables::Terminal;

/// One step of a parser, as [`Parser::trace`](crate::Parser::trace) reports it. It is displayed in
/// the grammar's own names, as in `reduce expr = expr "+" expr`.
///
/// ```
/// tightlr::grammar! {
///     #[trace]
///     parser Dots;
///     tokens char { Dot = "." matches '.' }
///     pub dots = "." | dots ".";
/// }
///
/// let mut shifts = 0;
/// let count = |step| shifts += u32::from(matches!(step, tightlr::Step::Shift { .. }));
/// Dots::dots().trace(count).parse("...".chars()).unwrap();
/// assert_eq!(shifts, 3);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// A token goes on the stack.
    #[non_exhaustive]
    Shift {
        /// What it is read as.
        terminal: Terminal,
        /// What it was, if it is a keyword that falls back to `terminal`.
        keyword: Option<Terminal>,
    },
    /// Symbols on top of the stack become a rule. This is reported before the action runs.
    #[non_exhaustive]
    Reduce {
        /// The name of the rule.
        rule: &'static str,
        /// The symbols, with a space between them. This is empty for an empty alternative.
        symbols: &'static str,
    },
    /// The input is complete.
    Accept,
    /// A token, or the end of input, cannot come next.
    #[non_exhaustive]
    Refuse {
        /// Its kind, unless the grammar does not know the token.
        terminal: Option<Terminal>,
    },
    /// Recovery takes a symbol off the stack.
    #[non_exhaustive]
    Pop {
        /// The symbol, as the grammar writes it.
        symbol: &'static str,
    },
    /// Recovery puts `error` on the stack.
    Recover,
    /// Recovery or repair leaves out a token of the input.
    #[non_exhaustive]
    Drop {
        /// Its kind, unless the grammar does not know the token.
        terminal: Option<Terminal>,
    },
    /// Repair makes up a token, which is then shifted.
    #[non_exhaustive]
    Insert {
        /// Its kind.
        terminal: Terminal,
    },
    /// Repair makes up a whole rule. A placeholder is then reduced to that rule.
    #[non_exhaustive]
    Placeholder {
        /// The name of the rule.
        rule: &'static str,
    },
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Shift { terminal, keyword: None } => write!(f, "shift {}", Written(terminal)),
            Self::Shift { terminal, keyword: Some(keyword) } => {
                write!(f, "shift {} as {}", Written(keyword), Written(terminal))
            }
            Self::Reduce { rule, symbols: "" } => write!(f, "reduce {rule} = (empty)"),
            Self::Reduce { rule, symbols } => write!(f, "reduce {rule} = {symbols}"),
            Self::Accept => f.write_str("accept"),
            Self::Refuse { terminal: Some(it) } => write!(f, "refuse {}", Written(it)),
            Self::Refuse { terminal: None } => f.write_str("refuse an unknown token"),
            Self::Pop { symbol } => write!(f, "pop {symbol}"),
            Self::Recover => f.write_str("shift error"),
            Self::Drop { terminal: Some(it) } => write!(f, "drop {}", Written(it)),
            Self::Drop { terminal: None } => f.write_str("drop an unknown token"),
            Self::Placeholder { rule } => write!(f, "insert {rule}"),
            Self::Insert { terminal } => write!(f, "insert {}", Written(terminal)),
        }
    }
}

/// A terminal as a grammar writes it.
struct Written(Terminal);

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(spelling) = self.0.spelling() else { return self.0.fmt(f) };
        f.write_str("\"")?;
        for c in spelling.chars() {
            let is_escaped = c.is_control() || c == '"' || c == '\\';
            if is_escaped { write!(f, "{}", c.escape_debug()) } else { write!(f, "{c}") }?;
        }
        f.write_str("\"")
    }
}

/// What a parser reports its steps to: any `FnMut(Step)`, or [`Untraced`].
///
/// ```
/// use tightlr::{Grammar, Heap, Parser, Tracer};
///
/// /// Takes a parser whether it is traced or not.
/// fn is_complete<G: Grammar, V>(parser: &Parser<'_, G, V, Heap, impl Tracer>) -> bool {
///     parser.expected().any(|terminal| terminal.is_end())
/// }
/// # tightlr::grammar! {
/// #     parser Dots;
/// #     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
/// #     pub dots = "."+ ";";
/// # }
///
/// assert!(!is_complete(&Dots::dots()));
/// ```
pub trait Tracer {
    #[doc(hidden)]
    fn report(&mut self, step: impl FnOnce() -> Option<Step>);
}

/// The [`Tracer`] of a parser that reports nothing.
///
/// ```
/// # tightlr::grammar! {
/// #     parser Dots;
/// #     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
/// #     pub dots = "."+ ";";
/// # }
/// use tightlr::{Heap, Parser, Untraced};
///
/// let parser: Parser<'_, Dots, (), Heap, Untraced> = Dots::dots();
/// assert!(parser.accepts(&'.'));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Untraced;

impl Tracer for Untraced {
    #[inline(always)]
    fn report(&mut self, _: impl FnOnce() -> Option<Step>) {}
}

impl<F: FnMut(Step)> Tracer for F {
    fn report(&mut self, step: impl FnOnce() -> Option<Step>) {
        step().map(self);
    }
}
