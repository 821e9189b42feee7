//! The laws hold on random grammars, under every algorithm.

use fastrand::Rng;
use tightlr_support::{interpret, random};
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::Grammar;
use tightlr_tables::{ProductionId, RuleId, TerminalId};

use crate::{explain, with_explainer};

#[test]
fn every_example_is_true() {
    let (mut ambiguous, mut merged, mut others) = (0, 0, 0);
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let mut grammar = random::grammar(&mut rng);
        if rng.bool() {
            random::add_precedence(&mut grammar, &mut rng);
        }
        if seed % 5 == 0 {
            grammar.add_entry(RuleId::new(rng.usize(..grammar.rules - 1)));
        }
        let (_, algorithm) = Algorithm::ALL[seed as usize % Algorithm::ALL.len()];
        for example in explain(&grammar, algorithm) {
            match (example.ambiguous, example.is_merged()) {
                (true, _) => ambiguous += 1,
                (_, true) => merged += 1,
                _ => others += 1,
            }
            assert!(algorithm != Algorithm::Canonical || !example.is_merged(), "seed {seed}");
        }
    }
    let counts = [ambiguous, merged, others];
    assert!(counts.iter().all(|&count| count >= 5), "too few of some kind: {counts:?}");
}

#[test]
fn a_lost_sentence_is_in_the_language_and_is_refused() {
    let mut found = 0;
    for seed in 0..150 {
        let grammar = random::grammar(&mut Rng::with_seed(seed));
        with_explainer(&grammar, Algorithm::Lalr, |explainer, _| {
            let original = explainer.original();
            let lost = (!original.is_endless()).then(|| explainer.lost_by_accepting()).flatten();
            let Some(mut sentence) = lost.map(|it| it.terminals) else { return };
            assert_eq!(sentence.pop(), Some(TerminalId::END), "seed {seed}");
            assert!(derives(&grammar, &sentence), "seed {seed}");
            assert!(
                interpret::parse(&original.resolution.table, &sentence).is_err(),
                "seed {seed}"
            );
            found += 1;
        });
    }
    assert!(found >= 20, "only {found} grammars lose a sentence");
}

#[test]
fn a_redundant_production_adds_no_sentence() {
    let mut found = 0;
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let grammar = random::grammar(&mut rng);
        let mut redundant: Vec<_> = ProductionId::all(grammar.productions.len() - 1).collect();
        with_explainer(&grammar, Algorithm::Lalr, |explainer, _| {
            redundant.retain(|&production| explainer.are_redundant(&[production]));
        });
        for production in redundant {
            let mut without = grammar.clone();
            without.productions[production.index()].rule = without.add_rule();
            for _ in 0..10 {
                let sentence = random::sentence(&grammar, &mut rng);
                assert_eq!(
                    derives(&without, &sentence),
                    derives(&grammar, &sentence),
                    "seed {seed}"
                );
            }
            found += 1;
        }
    }
    assert!(found >= 10, "only {found} productions are redundant");
}

fn derives(grammar: &Grammar, sentence: &[TerminalId]) -> bool {
    tightlr_support::earley::recognise(grammar, sentence).is_ok()
}
