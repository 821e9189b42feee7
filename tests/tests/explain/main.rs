//! What the tables crate finds out about conflicts. Fixes are tested in `macros/src/conflicts`.

mod corpus;
mod examples;
mod languages;
mod laws;
mod operators;
mod random;

use tightlr_support::skeleton::Skeleton;
use tightlr_tables::automaton::{Algorithm, Automaton};
use tightlr_tables::explain::{Derivation, Example, Explainer};
use tightlr_tables::grammar::{Grammar, Symbol};
use tightlr_tables::resolve::Resolution;

/// Each production counts as an alternative of its own.
fn with_explainer<T>(
    grammar: &Grammar,
    algorithm: Algorithm,
    test: impl FnOnce(&Explainer, &Automaton) -> T,
) -> T {
    let automaton = Automaton::new(grammar, algorithm).unwrap();
    let resolution = Resolution::new(grammar, &automaton);
    let origins: Vec<_> = (0..grammar.productions.len()).collect();
    test(&Explainer::new(grammar, &origins, &automaton, &resolution), &automaton)
}

/// The examples of the first ten causes, each checked against the laws.
fn explain(grammar: &Grammar, algorithm: Algorithm) -> Vec<Example> {
    with_explainer(grammar, algorithm, |explainer, automaton| {
        let causes = explainer.causes();
        laws::causes_cover_the_conflicts(&causes, explainer.original().resolution);
        let explained = causes.into_iter().take(10).map(|cause| {
            let example = explainer.example(&cause);
            assert!(cause.clashes.contains(&example.clash));
            laws::example_is_true(grammar, automaton, &example);
            example
        });
        explained.collect()
    })
}

/// A tree on one line, as in `e[e[e + e •] + e]`.
fn show(skeleton: &Skeleton, tree: &Derivation) -> String {
    match tree {
        Derivation::Leaf(symbol) => skeleton.name(*symbol).into(),
        Derivation::Empty(rule) => format!("{}[]", skeleton.name(Symbol::Rule(*rule))),
        Derivation::Point => "•".into(),
        Derivation::Node(production, children) => {
            let rule = Symbol::Rule(skeleton.grammar.production(*production).rule);
            let children: Vec<_> = children.iter().map(|child| show(skeleton, child)).collect();
            format!("{}[{}]", skeleton.name(rule), children.join(" "))
        }
    }
}
