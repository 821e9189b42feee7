//! PostgreSQL's unreserved keywords as one `fallback` line, beside the rule that lists them.
//!
//! With `--nocapture` the tests print the figures that the manual gives.

#![cfg(corpus)]

use std::collections::BTreeMap;

use tightlr::Step;
use tightlr_support::corpus;
use tightlr_support::skeleton::Skeleton;
use tightlr_tables::TerminalId;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::pack::{Layout, Packed};

include!(concat!(env!("OUT_DIR"), "/soft_keywords.rs"));

/// The reductions of a parse, or the index of the token that it refuses. A reduction that makes a
/// name is given without its right side, since that is where the two grammars differ.
type Reading = Result<Vec<(&'static str, &'static str)>, usize>;

macro_rules! read {
    ($module:ident, $tokens:expr) => {{
        let mut reductions = Vec::new();
        let parser = $module::Parser::start().trace(|step| match step {
            Step::Reduce { rule: "r_unreserved_keyword", .. } => {}
            Step::Reduce { rule, symbols: "IDENT" | "r_unreserved_keyword", .. } => {
                reductions.push((rule, "name"));
            }
            Step::Reduce { rule, symbols, .. } => reductions.push((rule, symbols)),
            _ => {}
        });
        let refused = parser.parse($tokens).err();
        refused.map_or(Ok(reductions), |error| Err(error.span().start))
    }};
}

#[test]
fn the_tables_are_smaller() {
    let bytes = |skeleton: &Skeleton, layout| {
        let table = skeleton.resolve(Algorithm::Lalr).table;
        let layout = Layout::from_words(&[layout]).unwrap();
        Packed::new(&skeleton.grammar, &table, layout).unwrap().reader.bytes()
    };
    let (with, without) = (corpus::skeleton("postgres"), corpus::postgres_without_keyword_rule().0);
    for layout in ["vector", "small"] {
        let (rule, fallback) = (bytes(&with, layout), bytes(&without, layout));
        println!("{layout}: {rule} bytes with the rule, {fallback} with `fallback`");
        assert!(fallback < rule);
    }
}

#[test]
fn a_statement_is_refused_only_after_a_keyword_that_fits_as_itself() {
    let keywords = corpus::postgres_without_keyword_rule().1;
    let is_soft = |token: &Token| keywords.contains(&format!("{token:?}"));
    let (stream, mut differences) = (corpus::stream("postgres"), BTreeMap::<_, Vec<_>>::new());
    for (line, sentence) in (1..).zip(&stream) {
        let token = |id: &TerminalId| TOKENS[id.index() - TerminalId::RESERVED];
        let tokens: Vec<_> = sentence.iter().map(token).collect();
        let (due, got): (Reading, Reading) = (read!(rule, &tokens), read!(fallback, &tokens));
        let why = match (due.unwrap(), got) {
            (due, Ok(got)) if due == got => continue,
            (due, Ok(got)) => {
                let (due, got) = due.iter().zip(&got).find(|(a, b)| a != b).unwrap();
                format!("{got:?} in place of {due:?}")
            }
            (_, Err(refused)) => {
                // Written as a name, one of the keywords before that token mends the statement.
                let mends = |&at: &usize| {
                    let mut renamed = tokens.clone();
                    renamed[at] = Token::IDENT;
                    read!(fallback, &renamed).err().is_none_or(|later| later > refused)
                };
                let culprit = (0..refused).rev().filter(|&at| is_soft(&tokens[at])).find(mends);
                format!("refused, since {:?} is read as a keyword", tokens[culprit.unwrap()])
            }
        };
        differences.entry(why).or_default().push(line);
    }
    for (why, lines) in &differences {
        println!("{}: {why}; lines {lines:?}", lines.len());
    }
    let count: usize = differences.values().map(Vec::len).sum();
    println!("{count} of {} statements differ", stream.len());
    assert_eq!(count, 7);
}
