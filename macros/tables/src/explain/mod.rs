//! Why a grammar has conflicts, and whether a change removes them. All results are plain data,
//! without names or wording.
//!
//! An [`Explainer`] groups conflicts into [`Cause`]s, finds an [`Example`] (a counterexample) for a
//! cause, recognises the [`Operator`]s in a conflict, and judges a [`Variant`] of the grammar. The
//! macro proposes the variants, since that takes names and the source. Every search is bounded in
//! steps, so the answers are the same on every machine.

mod cause;
mod corners;
mod derivation;
mod example;
mod frontier;
mod graph;
mod inclusion;
mod operator;
mod prefix;
mod probe;
mod refusal;
mod trial;
mod unify;

use std::cell::OnceCell;

pub use cause::{Cause, Clash};
pub use derivation::Derivation;
pub use example::{Example, Reading};
pub use operator::{Contest, Fixity, Operator};
pub use probe::Sentence;
pub use trial::{Budget, Variant};

use crate::ProductionId;
use crate::automaton::Automaton;
use crate::grammar::Grammar;
use crate::resolve::Resolution;
use graph::Graph;
use operator::Families;
use probe::Sentences;

/// Explains the conflicts of one automaton.
pub struct Explainer<'a> {
    graph: Graph<'a>,
    resolution: &'a Resolution,
    origins: &'a [usize],
    families: Families<'a>,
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

    fn sentences(&self) -> Sentences<'_> {
        let grammar = self.graph.grammar;
        Sentences { grammar, shortest: self.shortest.get_or_init(|| probe::shortest(grammar)) }
    }
}
