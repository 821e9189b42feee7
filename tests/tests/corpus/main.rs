//! The corpus's grammars through the macro, doing the benchmark's work.
//!
//! The build script writes them, each with a `#[conflicts]` that holds Bison's counts. That this
//! compiles therefore shows that ours are the same.

use tightlr_support::corpus;
use tightlr_tables::TerminalId;

/// Where a sentence is rejected, and the sorted names of what could come there.
type Rejection = (usize, Vec<String>);

/// One grammar under one layout.
struct Case {
    grammar: &'static str,
    layout: &'static str,
    states: usize,
    parse: fn(&[TerminalId]) -> Result<u32, Rejection>,
}

macro_rules! cases {
    ($($grammar:ident $layout:ident,)*) => {
        const CASES: &[Case] = &[$(Case {
            grammar: stringify!($grammar),
            layout: stringify!($layout),
            states: $grammar::$layout::Parser::STATS.states,
            parse: |sentence| {
                let token = |id: &TerminalId| $grammar::TOKENS[id.index() - TerminalId::RESERVED];
                let tokens: Vec<_> = sentence.iter().map(token).collect();
                $grammar::$layout::Parser::start().parse(tokens).map_err(|error| {
                    let mut names: Vec<_> = error.expected().map(|it| it.name().into()).collect();
                    names.sort();
                    (error.span().start, names)
                })
            },
        }),*];
    };
}

include!(concat!(env!("OUT_DIR"), "/corpus.rs"));

fn cases(grammar: &str) -> Vec<&'static Case> {
    let cases: Vec<_> = CASES.iter().filter(|case| case.grammar == grammar).collect();
    assert!(!cases.is_empty(), "{grammar} was not built");
    cases
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs the corpus")]
fn the_states_are_as_many_as_bisons() {
    for figures in corpus::figures() {
        for Case { grammar, layout, states, .. } in cases(&figures.name) {
            assert_eq!(*states, figures.lalr.states, "{grammar}, {layout}");
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs the corpus")]
fn every_verdict_matches_in_position_and_expected_set() {
    for corpus::Figures { name, .. } in corpus::figures() {
        let (skeleton, cases) = (corpus::skeleton(&name), cases(&name));
        for (names, verdict) in corpus::verdicts(&name) {
            let sentence = skeleton.sentence(&names);
            let outcome = (cases[0].parse)(&sentence);
            assert_eq!(outcome.clone().map(drop), verdict, "{name}: {names}");
            for Case { layout, parse, .. } in &cases[1..] {
                assert_eq!(parse(&sentence), outcome, "{name}, {layout}: {names}");
            }
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs the corpus")]
fn the_streams_give_their_checksums() {
    for (name, checksum) in corpus::STREAMS {
        let stream = corpus::stream(name);
        // Unoptimised, a layout that searches would take a minute.
        let quick = cases(name).into_iter().filter(|it| matches!(it.layout, "vector" | "fast"));
        for Case { layout, parse, .. } in quick {
            let values = stream.iter().map(|sentence| parse(sentence).unwrap());
            assert_eq!(values.fold(0, u32::wrapping_add), checksum, "{name}, {layout}");
        }
    }
}
