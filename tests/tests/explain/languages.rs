//! The sentences that accepted conflicts lose, and proofs that one rule covers another.

use tightlr_support::skeleton::Skeleton;
use tightlr_tables::ProductionId;
use tightlr_tables::automaton::Algorithm::Lalr;
use tightlr_tables::grammar::Symbol;

use crate::with_explainer;

fn lost(text: &str) -> Option<String> {
    let skeleton = Skeleton::parse(text);
    let lost =
        with_explainer(&skeleton.grammar, Lalr, |explainer, _| explainer.lost_by_accepting())?;
    let (_end, tokens) = lost.terminals.split_last().unwrap();
    let names = tokens.iter().map(|&token| skeleton.name(Symbol::Terminal(token)));
    Some(names.collect::<Vec<_>>().join(" "))
}

#[test]
fn a_mere_choice_of_grouping_loses_no_sentence() {
    assert_eq!(lost("s: IF s | IF s ELSE s | X ;"), None);
    assert_eq!(lost("e: e + e | - e | N ;"), None);
}

#[test]
fn a_lost_sentence_is_found_even_if_the_example_survives() {
    assert_eq!(lost("s: a X Y | W X Z ; a: W ;").unwrap(), "W X Y");
    let text =
        "s: WITH item END | WITH ( item ) END ; item: e | e AS N ; inner: e ; e: N | ( inner ) ;";
    assert_eq!(lost(text).unwrap(), "WITH ( N ) AS N END");
}

#[test]
fn a_production_is_redundant_only_if_every_use_of_it_is() {
    let is_redundant = |text| {
        let grammar = Skeleton::parse(text).grammar;
        let last = ProductionId::new(grammar.productions.len() - 2);
        with_explainer(&grammar, Lalr, |explainer, _| explainer.are_redundant(&[last]))
    };
    assert!(is_redundant("s: value | kind ; value: N ; kind: INT | N ;"));
    assert!(!is_redundant("s: value | kind | NEW kind ; value: N ; kind: INT | N ;"));
}

#[test]
fn a_list_of_expressions_covers_a_list_of_names() {
    let grammar =
        Skeleton::parse("s: names X | es Y ; names: N | names , N ; es: e | es , e ; e: N | - e ;")
            .grammar;
    let [names, expressions] = [2, 4].map(|index| Symbol::Rule(grammar.productions[index].rule));
    with_explainer(&grammar, Lalr, |explainer, _| {
        assert!(explainer.covers(expressions, names));
        assert!(!explainer.covers(names, expressions));
    });
}
