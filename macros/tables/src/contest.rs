//! Where a state has several moves, and what the grammar's declarations say about them. Both IELR and
//! conflict resolution need this.

use std::cmp::Ordering;

use crate::grammar::{Associativity, Grammar};
use crate::{ProductionId, TerminalId, TerminalSet};

/// What the declarations say of a terminal against a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Shift, by `#[prefer_shift]`.
    PreferredShift,
    /// Shift, by precedence.
    Shift,
    /// Reduce, by precedence.
    Reduce,
    /// Neither, by `nonassoc`.
    Error,
}

/// What the declarations say where `terminal` could be shifted or `production` reduced.
pub fn decide(
    grammar: &Grammar,
    production: ProductionId,
    terminal: TerminalId,
) -> Option<Outcome> {
    if grammar.production(production).prefer_shift.contains(terminal) {
        return Some(Outcome::PreferredShift);
    }
    by_precedence(grammar, production, terminal)
}

/// What precedence alone says where `terminal` could be shifted or `production` reduced.
pub fn by_precedence(
    grammar: &Grammar,
    production: ProductionId,
    terminal: TerminalId,
) -> Option<Outcome> {
    let precedence = grammar.terminals[terminal.index()].precedence?;
    match (precedence.level.cmp(&grammar.level(production)?), precedence.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Outcome::Shift),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Outcome::Reduce),
        (Ordering::Equal, Associativity::NonAssoc) => Some(Outcome::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

/// The terminals on which a state has more than one move.
pub(crate) fn contested(
    shifted: &TerminalSet,
    reductions: &[(ProductionId, TerminalSet)],
) -> TerminalSet {
    let (mut claimed, mut contested) = (shifted.clone(), shifted.emptied());
    for (_, lookahead) in reductions {
        contested.union_with(&lookahead.intersection(&claimed));
        claimed.union_with(lookahead);
    }
    contested
}
