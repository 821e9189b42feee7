//! The conflicts of real grammars.

use tightlr_support::corpus;
use tightlr_tables::automaton::Algorithm;

use crate::explain;

/// How many causes are explained, and how many of them as ambiguous.
fn tally(name: &str, keep_precedence: bool, algorithm: Algorithm) -> [usize; 2] {
    let mut grammar = corpus::skeleton(name).grammar;
    if !keep_precedence {
        grammar.terminals.iter_mut().for_each(|terminal| terminal.precedence = None);
        grammar.productions.iter_mut().for_each(|production| production.level = None);
    }
    let explained = explain(&grammar, algorithm);
    let ambiguous = explained.iter().filter(|it| it.ambiguous).count();
    [explained.len(), ambiguous]
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs the corpus")]
fn accepted_conflicts_have_examples() {
    let tallies = ["c11", "java", "lua", "awk"].map(|name| tally(name, true, Algorithm::Lalr));
    assert_eq!(tallies, [[2, 2], [1, 1], [2, 2], [9, 8]]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs the corpus")]
fn missing_precedence_makes_few_causes() {
    let tallies = ["php", "postgres"].map(|name| tally(name, false, Algorithm::Lalr));
    assert_eq!(tallies, [[2, 2], [9, 8]]);
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs the corpus")]
fn what_only_slr_rejects_is_not_called_ambiguous() {
    for name in ["ada", "go", "php"] {
        let [causes, ambiguous] = tally(name, true, Algorithm::Slr);
        assert!(causes > 0 && ambiguous == 0, "{name}");
    }
}
