//! The kinds of edit.

use std::ops::Range;

use super::place::Place;
use crate::syntax::{Alternative, Atom, Fallback, Level, Name, Reference, Rule};

/// Rules, alternatives and lines are given by their indices in the source before any edit.
#[derive(Clone)]
pub enum Edit {
    Inline(Vec<usize>),
    /// New precedence lines, before the declared line with this index or after the last.
    AddLevels {
        before: usize,
        lines: Vec<Level>,
    },
    ChangeLevel(usize, Level),
    /// Removes a line that decides nothing any more.
    RemoveLevel(usize),
    Prec(Place, Reference),
    /// Tokens to add to `#[prefer_shift]`.
    PreferShift(Place, Vec<Reference>),
    /// Writes `atoms` in place of some items of an alternative.
    Replace {
        place: Place,
        items: Range<usize>,
        atoms: Vec<Atom>,
    },
    /// Moves an item so that it comes right after a later one.
    MoveItem {
        place: Place,
        item: usize,
        after: usize,
    },
    /// Adds alternatives at the end of a rule.
    Extend(usize, Vec<Alternative>),
    /// Removes alternatives of one rule.
    Remove(usize, Vec<usize>),
    /// Moves alternatives of one rule to a new rule, which takes their place.
    Split(usize, Vec<usize>, Name),
    /// Adds a rule after all others.
    AddRule(Rule),
    ReplaceRule(usize, Rule),
    /// Removes rules that nothing uses any more.
    RemoveRules(Vec<usize>),
    Fallback(Fallback),
}

impl Edit {
    /// Whether the productions stay as they are, so that the automaton can be used again.
    pub fn is_declaration(&self) -> bool {
        use Edit::*;
        matches!(self, AddLevels { .. } | ChangeLevel(..) | Prec(..) | PreferShift(..))
    }
}
