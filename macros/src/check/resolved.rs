//! The `label`, `pair`, `placeholder` and `fallback` declarations, with ids in place of names.
//! A declaration that has a mistake is left out.

use tightlr_tables::TerminalId;

use crate::syntax;

/// A declared token, or a rule by its index in the source.
#[derive(Clone, Copy, PartialEq)]
pub enum Declared {
    Token(TerminalId),
    Rule(usize),
}

/// Two labels may have the same text.
pub struct ResolvedLabel<'s> {
    pub text: &'s str,
    pub on: Labelled,
}

/// Neither list is empty or has a repeat. A rule has at most one label. A token has at most one
/// label of its own, and may also be in any number of labels with several tokens.
pub enum Labelled {
    Tokens(Vec<TerminalId>),
    /// By their indices in the source.
    Rules(Vec<usize>),
}

/// An opener may have several closers, and may be its own closer, as in `pair "|" "|";`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ResolvedPair {
    pub opener: TerminalId,
    pub closer: TerminalId,
}

/// A symbol has at most one. It may have no value, and then the block has the type `()`.
pub struct ResolvedPlaceholder<'s> {
    /// Never an inline or a parameterised rule.
    pub symbol: Declared,
    pub syntax: &'s syntax::Placeholder,
}

/// No token is a keyword twice, or both a keyword and a target. There is a block only if the target
/// has a payload. If it has one and there is no block, every keyword has a spelling.
pub struct ResolvedFallback<'s> {
    pub target: TerminalId,
    pub keywords: Vec<TerminalId>,
    pub syntax: &'s syntax::Fallback,
}
