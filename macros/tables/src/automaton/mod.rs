//! LR automata. Every algorithm yields the same type, with its conflicts still in it.

mod canonical;
pub(crate) mod digraph;
mod flow;
mod ielr;
mod items;
mod lalr;
mod lr0;
mod reads;
mod size;
mod slr;
mod split;
mod state;

pub use ielr::MAX_IELR_STEPS;
pub use items::Items;
pub use size::{MAX_ITEMS, MAX_STATES, MAX_STEPS, TooLarge};
pub use state::{Automaton, State};

use crate::grammar::Grammar;

/// How states and lookaheads are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    /// LALR(1).
    #[default]
    Lalr,
    /// SLR(1): the same states, with one lookahead for all the reductions of a rule.
    Slr,
    /// IELR(1): parses as canonical LR(1) does once conflicts are resolved, at about LALR's size.
    Ielr,
    /// Canonical LR(1).
    Canonical,
}

impl Algorithm {
    /// Every algorithm in the order declared, under the name that selects it.
    pub const ALL: &[(&str, Self)] = &[
        ("lalr", Self::Lalr),
        ("slr", Self::Slr),
        ("ielr", Self::Ielr),
        ("canonical", Self::Canonical),
    ];

    /// The name that selects it.
    pub fn word(self) -> &'static str {
        Self::ALL[self as usize].0
    }
}

impl Automaton {
    /// Builds the automaton of a grammar whose rules are all productive.
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, TooLarge> {
        let mut automaton = lr0::build(grammar)?;
        match algorithm {
            Algorithm::Lalr => lalr::add_lookaheads(grammar, &mut automaton),
            Algorithm::Slr => slr::add_lookaheads(grammar, &mut automaton),
            Algorithm::Ielr => automaton = ielr::build(grammar, automaton)?,
            Algorithm::Canonical => automaton = canonical::build(grammar, &automaton)?,
        }
        Ok(automaton)
    }
}
