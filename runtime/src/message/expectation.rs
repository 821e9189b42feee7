//! The list after "expected" in a message.

use core::fmt;

use crate::tables::{Names, Terminal, contains};

/// One entry in the list of what a message says was expected. It is displayed as in the message.
///
/// ```
/// tightlr::grammar! {
///     parser Numbers;
///     tokens char { Digit matches '0'..='9', Minus = "-" matches '-' }
///     label "a number" = number;
///     pub number = "-"? Digit+;
/// }
///
/// assert!(Numbers::number().expectations().eq([tightlr::Expectation::Label("a number")]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expectation {
    /// The text of a `label` declaration, which replaces one or more tokens.
    Label(&'static str),
    /// A token that no label covers, or the end of input.
    Token(Terminal),
}

impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Label(text) => f.write_str(text),
            Self::Token(terminal) => terminal.fmt(f),
        }
    }
}

/// The labels that `set` shows, and then its terminals that none of them covers.
pub(crate) fn expectations<S: AsRef<[u8]> + Clone>(
    names: &'static Names,
    set: S,
) -> impl Iterator<Item = Expectation> + Clone + use<S> {
    let (mut labels, mut terminals) =
        (names.labels.iter().enumerate(), names.iter().map(Terminal::expected));
    core::iter::from_fn(move || {
        let has = |bit| contains(set.as_ref(), bit);
        if let Some((_, label)) = labels.find(|&(index, _)| has(names.shown(index))) {
            return Some(Expectation::Label(label.text));
        }
        terminals.find(|it| has(it.id) && !has(names.covered(it.id))).map(Expectation::Token)
    })
}
