//! The `#[prefer_shift]` attributes of a grammar. Productions refer to them, so that a warning can
//! say which attribute settled a conflict.

use tightlr_tables::TerminalId;
use tightlr_tables::grammar::PreferredShifts;

use super::site::Site;
use crate::syntax::Alternative;

pub type PreferenceId = usize;

/// The `#[prefer_shift]` of an alternative, for one instance of its rule, or of a group's branch.
pub struct Preference<'s> {
    pub tokens: PreferredShifts,
    /// What it is written on, and in which alternative of a rule. Equal groups are one term, so
    /// there may be several.
    pub written: Vec<(&'s Alternative, Site<'s>)>,
}

impl Preference<'_> {
    pub(super) fn new(tokens: &[TerminalId]) -> Self {
        let mut preference = Self { tokens: PreferredShifts::default(), written: Vec::new() };
        preference.tokens.extend(tokens);
        preference
    }
}
