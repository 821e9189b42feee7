//! Each module is the case of the same name in `conflicts/`, with the advice of its error followed.
//! The macro's own tests follow many more helps, without rustc.

// The grammar's own warnings come as deprecations, and a fix must bring none.
#![deny(deprecated)]

mod between;
mod chain_of_early_rules;
mod conditional;
mod count_with_sugar;
mod count_without_conflicts;
mod dangling_else;
mod early_empty_rule;
mod else_among_operators;
mod empty_alternative;
mod hidden_operator;
mod juxtaposition;
mod keywords_as_names;
mod list_of_lists;
mod merged_lookaheads;
mod new_operator;
mod no_associativity;
mod operators;
mod optional_else;
mod parameterised_rule;
mod prefix_and_postfix;
mod repeated_empty_alternative;
mod second_prefer_shift;
mod slr_lookaheads;
mod two_tokens_of_lookahead;
mod unbounded_lookahead;
mod unpruned_items;
mod wrong_count;

use std::fs;
use std::path::Path;

/// The attributes, precedence lines and rules that the first `help` of a compiler's output says to
/// write, if there are any.
fn advice(output: &str) -> Option<Vec<&str>> {
    let (_, help) = output.split_once("help: ")?;
    let ends = ["-->", "help: ", "note: "].map(|end| help.find(end));
    let parts: Vec<_> = help[..ends.into_iter().flatten().min()?].split('`').collect();
    // What is quoted with its line, or is to be taken off, is there already.
    let is_old = |after: &str| after.starts_with(" (line") || after.starts_with(" off");
    let new = parts[1..].chunks(2).filter(|pair| !is_old(pair[1])).map(|pair| pair[0]);
    let texts = new.filter(|text| text.starts_with("#[") || text.ends_with(';'));
    let texts: Vec<_> = texts.flat_map(|text| text.split_inclusive(';')).map(str::trim).collect();
    (!texts.is_empty() || help.starts_with("remove the attribute")).then_some(texts)
}

#[test]
fn every_case_with_advice_has_a_twin_that_follows_it() {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
    let mut twins = 0;
    for entry in fs::read_dir(tests.join("conflicts")).unwrap() {
        let path = entry.unwrap().path();
        let output = fs::read_to_string(&path).unwrap();
        let Some(advice) = advice(&output) else { continue };
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert!(include_str!("main.rs").contains(&format!("mod {name};")), "{name} has no twin");
        let twin = fs::read_to_string(tests.join(format!("fixes/{name}.rs"))).unwrap();
        for text in advice {
            assert!(twin.contains(text), "the twin of {name} lacks {text}");
        }
        twins += 1;
    }
    assert!(twins > 0);
}

#[test]
fn the_manual_quotes_real_errors() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let cases = fs::read_dir(root.join("tests/conflicts")).unwrap();
    let outputs: String = cases.map(|it| fs::read_to_string(it.unwrap().path()).unwrap()).collect();
    let manual = fs::read_to_string(root.join("../docs/conflicts.md")).unwrap();
    let quotes: Vec<_> = manual.split("```text\n").skip(1).collect();
    assert!(!quotes.is_empty());
    for quote in quotes {
        let (quote, _) = quote.split_once("```").unwrap();
        assert!(outputs.contains(quote), "no case gives this error:\n{quote}");
    }
}
