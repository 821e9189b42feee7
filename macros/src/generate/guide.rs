//! Hands a grammar's labels and pairs to the tables, which put notes on the states.

use tightlr_tables::automaton::Automaton;
use tightlr_tables::guide::{self, Guide};
use tightlr_tables::table::Table;

use crate::check::Labelled;
use crate::lower::Lowered;

pub fn annotate(lowered: &Lowered, automaton: &Automaton, table: &mut Table) -> Guide {
    let scope = lowered.scope;
    let mut labels = vec![None; scope.source.rules.len()];
    for (index, label) in (0..).zip(&scope.labels) {
        if let Labelled::Rules(rules) = &label.on {
            rules.iter().for_each(|&rule| labels[rule] = Some(index));
        }
    }
    let mut labelled = Vec::new();
    if labels.iter().any(Option::is_some) {
        let label =
            |(rule, symbols): (usize, _)| Some(guide::Labelled { label: labels[rule]?, symbols });
        for origin in &lowered.productions {
            labelled.push(origin.rule_ranges().into_iter().filter_map(label).collect());
        }
    }
    let pairs: Vec<_> = scope.pairs.iter().map(|pair| (pair.opener, pair.closer)).collect();
    Guide::new(&lowered.grammar, automaton, &labelled, &pairs, table)
}
