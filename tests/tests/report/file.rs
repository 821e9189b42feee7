//! Where and when a report is written.

use std::fs::{self, File};
use std::time::SystemTime;

use crate::scratch::{Scratch, checkout};
use crate::{AWKWARD, assert_has, between, grammar};

#[test]
fn the_manuals_snippet_writes_both_reports_under_the_crates_root() {
    let manual = fs::read_to_string(checkout().join("docs/report.md")).unwrap();
    let scratch = Scratch::new("manual");
    scratch.check(between(&manual, "```rust,ignore\n", "```")[0]).unwrap();
    assert!(scratch.read("target/calc.html").starts_with("<!DOCTYPE html>"));
    assert!(scratch.read("target/calc.dot").starts_with("digraph"));
}

#[test]
fn it_is_rewritten_only_when_it_changes() {
    let scratch = Scratch::new("rewritten");
    let source = grammar(r#"#[report("a.html")] #[report("a.dot")]"#, AWKWARD);
    scratch.check(&source).unwrap();
    let paths = ["a.html", "a.dot"].map(|name| scratch.root.join(name));
    for path in &paths {
        let file = File::options().write(true).open(path).unwrap();
        file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    }
    let untouched = || {
        paths
            .each_ref()
            .map(|it| fs::metadata(it).unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH)
    };

    scratch.check(&source.replace("X Y;", "\n\nX Y => { println!() };")).unwrap();
    assert_eq!(untouched(), [true; 2]);
    scratch.check(&source.replace("X Y;", "Y X;")).unwrap();
    assert_eq!(untouched(), [false; 2]);
}

#[test]
fn a_bad_path_is_an_error_at_the_attribute() {
    let scratch = Scratch::new("bad_paths");
    for (attribute, message) in [
        (r#"#[report("src/lib.rs")]"#, r#"error: unknown kind of report "src/lib.rs""#),
        (r#"#[report("")]"#, "help: end the path in `.html` for a page, or in `.dot` for Graphviz"),
        ("#[report(a.html)]", "expected a path in quotes"),
        ("#[report]", r#"help: write it like `#[report("target/grammar.html")]`"#),
    ] {
        let source = grammar(attribute, AWKWARD);
        let said = scratch.check(&source).unwrap_err();
        assert_has(&said, message);
        assert_eq!(between(&said, "--> member/src/lib.rs:", ":"), ["2"]);
        assert_eq!(scratch.read("src/lib.rs"), source);
    }
}

#[test]
fn without_the_feature_it_says_how_to_turn_it_on() {
    let scratch = Scratch::with_features("feature_off", &[]);
    let said = scratch.check(&grammar(r#"#[report("a.html")]"#, AWKWARD)).unwrap_err();
    assert_has(&said, "error: `#[report]` needs tightlr's `report` feature");
    assert_has(&said, r#"help: add `features = ["report"]` to tightlr in Cargo.toml"#);
    assert!(!scratch.root.join("a.html").exists());
}

/// Cargo hides a repeated error, but counts it, and an editor shows it.
#[test]
fn each_error_is_raised_once() {
    let scratch = Scratch::new("errors_once");
    for rules in ["pub top = A", "pub top: u8 = x:Gone => { x };", "pub top: _ = A;"] {
        let source = grammar("", &format!("tokens u8 {{ A matches 0 }} {rules}"));
        assert_has(&scratch.check(&source).unwrap_err(), "due to 1 previous error");
    }
}
