//! What can follow a goto whatever is below it on the stack. Every algorithm starts from this.

use super::{Automaton, State, digraph};
use crate::grammar::{Grammar, Symbol};
use crate::{ItemId, StateId, TerminalSet, analysis};

pub(super) struct Reads {
    /// DeRemer and Pennello's `Read`. It depends on a goto's target alone, so it is kept by state.
    by_target: Box<[TerminalSet]>,
    nullable_rest: Box<[bool]>,
}

impl Reads {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let Automaton { items, states } = automaton;
        let nullable = analysis::nullable(grammar);

        let terminals = grammar.terminals.len();
        let mut by_target: Box<_> = states.iter().map(|state| state.shifted(terminals)).collect();
        let reads = |state: &State| {
            let empty = state.gotos.iter().filter(|(rule, _)| nullable[rule.index()]);
            empty.map(|(_, target)| target.index()).collect()
        };
        digraph::close(&states.iter().map(reads).collect::<Vec<_>>(), &mut by_target);

        let mut rest = vec![false; items.count()];
        for item in ItemId::all(items.count()).rev() {
            rest[item.index()] = match items.next(item) {
                None => true,
                Some(Symbol::Terminal(_)) => false,
                Some(Symbol::Rule(rule)) => nullable[rule.index()] && rest[item.index() + 1],
            };
        }
        Self { by_target, nullable_rest: rest.into() }
    }

    /// The terminals that can be shifted after a goto to `target`, with only empty reductions
    /// between.
    pub fn after(&self, target: StateId) -> &TerminalSet {
        &self.by_target[target.index()]
    }

    /// Whether all that follows the dot can be empty.
    #[inline(always)]
    pub fn nullable_rest(&self, item: ItemId) -> bool {
        self.nullable_rest[item.index()]
    }
}
