//! The data that all searches share. Each search adds its methods in its own module.

use std::cell::OnceCell;

use super::families::Families;
use super::graph::Graph;
use super::probe::{self, Sentences};
use crate::ProductionId;
use crate::automaton::Automaton;
use crate::grammar::Grammar;
use crate::resolve::Resolution;

/// Explains the conflicts of one automaton.
pub struct Explainer<'a> {
    pub(super) graph: Graph<'a>,
    pub(super) resolution: &'a Resolution,
    pub(super) origins: &'a [usize],
    pub(super) families: Families<'a>,
    /// For each rule, the production that its shortest sentence comes from.
    shortest: OnceCell<Vec<Option<ProductionId>>>,
}

impl<'a> Explainer<'a> {
    /// `origins` numbers, for each production, the alternative that the user wrote. Productions
    /// that were lowered from one alternative share a number, and so their conflicts share a cause.
    pub fn new(
        grammar: &'a Grammar,
        origins: &'a [usize],
        automaton: &'a Automaton,
        resolution: &'a Resolution,
    ) -> Self {
        Self {
            graph: Graph::new(grammar, automaton, resolution),
            resolution,
            origins,
            families: Families::new(grammar, &automaton.items),
            shortest: OnceCell::new(),
        }
    }

    pub(super) fn sentences(&self) -> Sentences<'_> {
        let grammar = self.graph.grammar;
        Sentences { grammar, shortest: self.shortest.get_or_init(|| probe::shortest(grammar)) }
    }
}
