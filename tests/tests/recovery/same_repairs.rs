//! A repair does not depend on the layout, nor on the algorithm if all of them give one language.

use fastrand::Rng;
use tightlr_support::repairer::repair;
use tightlr_support::skeleton::Skeleton;
use tightlr_support::{corpus, random};
use tightlr_tables::automaton::{Algorithm, Automaton};
use tightlr_tables::grammar::Grammar;
use tightlr_tables::pack::{Layout, Packed};
use tightlr_tables::resolve::Resolution;
use tightlr_tables::{TerminalId, analysis};

/// Each of these rewrites the table in its own way.
const LAYOUTS: [&[&str]; 6] = [
    &["dense"],
    &["vector"],
    &["fast"],
    &["small"],
    &["list_vector"],
    &["dense", "terminal_classes"],
];

fn effort() -> u64 {
    std::env::var("TIGHTLR_EFFORT").map_or(1, |effort| effort.parse().expect("a number"))
}

/// Checks that every pairing repairs the sentences as the first does. Gives the number of errors.
fn compare(
    grammar: &Grammar,
    pairings: &[(Algorithm, Layout)],
    sentences: &[Vec<TerminalId>],
) -> usize {
    let (mut expected, nullable) = (Vec::new(), analysis::nullable(grammar));
    for alike in pairings.chunk_by(|a, b| a.0 == b.0) {
        let automaton = Automaton::new(grammar, alike[0].0).unwrap();
        let resolution = Resolution::new(grammar, &automaton);
        // The algorithms may resolve a conflict in different places.
        let is_contested = !resolution.conflicts.is_empty() || !resolution.decisions.is_empty();
        if resolution.table.endless(&nullable).is_some() || is_contested && !expected.is_empty() {
            break;
        }
        for &(algorithm, layout) in alike {
            let packed = Packed::new(grammar, &resolution.table, layout).unwrap();
            for (index, outcome) in repair(grammar, &packed, sentences).into_iter().enumerate() {
                match expected.get(index) {
                    Some(first) => assert_eq!(&outcome, first, "{algorithm:?}, {layout}: {index}"),
                    None => expected.push(outcome),
                }
            }
        }
        if is_contested {
            break;
        }
    }
    expected.iter().map(|outcome| outcome.errors.len()).sum()
}

/// LALR under [`LAYOUTS`] and one more layout, and then the other algorithms.
fn pairings(rng: &mut Rng) -> Vec<(Algorithm, Layout)> {
    let layouts = LAYOUTS.map(|words| Layout::from_words(words).unwrap());
    let lalr = layouts.into_iter().chain(rng.choice(Layout::all()));
    let others = [Algorithm::Ielr, Algorithm::Canonical, Algorithm::Slr].into_iter();
    let others = others.map(|algorithm| (algorithm, layouts[rng.usize(..3)]));
    lalr.map(|layout| (Algorithm::Lalr, layout)).chain(others).collect()
}

/// Deletes, inserts or replaces some runs of tokens.
fn damaged(mut sentence: Vec<TerminalId>, grammar: &Grammar, rng: &mut Rng) -> Vec<TerminalId> {
    for _ in 0..rng.usize(1..8) {
        let start = rng.usize(..=sentence.len());
        let end = sentence.len().min(start + rng.usize(..4));
        let count = rng.usize(..4);
        let any = |_| TerminalId::new(rng.usize(TerminalId::RESERVED..grammar.terminals.len()));
        sentence.splice(start..end, (0..count).map(any).collect::<Vec<_>>());
    }
    sentence
}

fn random_sentences(grammar: &Grammar, count: usize, rng: &mut Rng) -> Vec<Vec<TerminalId>> {
    let sentence = |_| {
        let parts: Vec<_> = (0..rng.usize(1..4)).map(|_| random::sentence(grammar, rng)).collect();
        damaged(parts.concat(), grammar, rng)
    };
    (0..count).map(sentence).collect()
}

#[test]
fn on_random_grammars() {
    let mut errors = 0;
    for seed in 0..60 * effort() {
        let rng = &mut Rng::with_seed(seed);
        let mut grammar = random::grammar(rng);
        if rng.bool() {
            random::add_precedence(&mut grammar, rng);
        }
        errors += compare(&grammar, &pairings(rng), &random_sentences(&grammar, 4, rng));
    }
    assert!(errors > 200, "{errors}");
}

/// Statements over a ladder of operators. Layouts differ most on those, since they bypass the rungs.
fn ladder(rng: &mut Rng) -> Grammar {
    let rungs = rng.usize(2..6);
    let mut text = String::from("list: statement | list statement ; statement: e0 SEMI");
    for form in ["OPEN list SHUT", "IF LP e0 RP statement FI", "LET NAME IS e1 SEMI"] {
        text += &format!(" | {form}").repeat(rng.usize(..3).min(1));
    }
    for rung in 0..rungs {
        let (own, next) = (format!("e{rung}"), format!("e{}", rung + 1));
        let form = match rng.usize(..5) {
            0 => format!("{next} A{rung} {own}"),
            1 => format!("A{rung} {own}"),
            2 => format!("{next} A{rung} e0 B{rung} {own}"),
            3 => format!("{own} A{rung} e0 B{rung}"),
            _ => format!("{own} A{rung} {next} | {own} B{rung} {next}"),
        };
        text += &format!(" ; {own}: {next} | {form}");
    }
    Skeleton::parse(&format!("{text} ; e{rungs}: NAME | NUMBER | LP e0 RP ;")).grammar
}

#[test]
fn on_random_ladders_of_operators() {
    let mut errors = 0;
    for seed in 0..8 * effort() {
        let rng = &mut Rng::with_seed(seed);
        let grammar = ladder(rng);
        errors += compare(&grammar, &pairings(rng), &random_sentences(&grammar, 4, rng));
    }
    assert!(errors > 50, "{errors}");
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs the corpus")]
fn on_real_programs() {
    let rng = &mut Rng::with_seed(0);
    let pairings = LAYOUTS.map(|words| (Algorithm::Lalr, Layout::from_words(words).unwrap()));
    for name in ["json", "c11", "php"] {
        let (grammar, stream) = (corpus::skeleton(name).grammar, corpus::stream(name));
        let sentence = |_| {
            let line = &stream[rng.usize(..stream.len())];
            damaged(line[..line.len().min(300)].to_vec(), &grammar, rng)
        };
        let sentences: Vec<_> = (0..10 * effort()).map(sentence).collect();
        assert!(compare(&grammar, &pairings, &sentences) > sentences.len(), "{name}");
    }
}
