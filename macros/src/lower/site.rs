//! Where in the source a production comes from.

use crate::diagnostic::Location;
use crate::syntax::{Alternative, Rule};

/// An alternative of a rule.
#[derive(Clone, Copy)]
pub struct Site<'s> {
    pub rule: &'s Rule,
    /// The rule's index in the source.
    pub index: usize,
    /// Past the last one, the site is the rule as a whole.
    pub alternative: usize,
}

impl<'s> Site<'s> {
    pub fn alternative(self) -> Option<&'s Alternative> {
        self.rule.alternatives.get(self.alternative)
    }

    pub fn location(self) -> Location {
        self.alternative().map_or(self.rule.name.span().into(), |it| it.location)
    }

    /// Whether `#[allow(unused)]` silences warnings here.
    pub fn is_quiet(self) -> bool {
        self.rule.notes.quiet || self.alternative().is_some_and(|it| it.notes.quiet)
    }

    /// Sites compare by this in the order of the source.
    pub fn order(self) -> (usize, usize) {
        (self.index, self.alternative)
    }
}
