//! On random grammars, every help can be followed and does what it says.

use fastrand::Rng;

use super::parser::{diagnostics, sentences};
use super::user::Grammar;
use crate::words::joined;

const OPERATORS: [&str; 8] =
    [r#""+""#, r#""-""#, r#""*""#, r#""=""#, r#""not""#, r#""?""#, "Op", "Else"];

/// Sentences are compared up to this length.
const LENGTH: usize = 5;

/// An expression rule with operators of every shape, some of which have levels.
fn operators(rng: &mut Rng) -> String {
    let forms = [
        "e 1 e",
        "e 1 e",
        "1 e",
        "e 1",
        "e 1 e 2 e",
        "e 1 2? e",
        "1 e?",
        "e (1 | 2) e",
        "e e",
        "1 e 2 e",
        "e op e",
    ];
    let mut alternatives = vec!["Name".to_string()];
    for _ in 0..rng.usize(1..5) {
        let tokens = rng.choose_multiple(OPERATORS, 2);
        let form = rng.choice(forms).unwrap().replace('1', tokens[0]).replace('2', tokens[1]);
        alternatives.extend((!alternatives.contains(&form)).then_some(form));
    }
    let mut text = format!("e = {};\n", alternatives.join(" | "));
    if text.contains("op") {
        text += &format!("op = {};\n", rng.choose_multiple(OPERATORS, 2).join(" | "));
    }
    let mut tokens: Vec<_> =
        OPERATORS.into_iter().filter(|it| text.contains(it) && rng.u8(..3) == 0).collect();
    rng.shuffle(&mut tokens);
    let line = |token| format!("{} {token};", rng.choice(["left", "right", "precedence"]).unwrap());
    text + &joined(tokens.into_iter().map(line), "\n")
}

/// Small rules with lists and optional parts.
fn lists(rng: &mut Rng) -> String {
    let items = ["A", "A", "B", "C", "A?", "A*", "B+", "(A C)*", "(C A)*", "separated1<A, C>"];
    let mut rule = |name: &str, others: &[&str], required: &[&str]| {
        let mut alternatives: Vec<String> = Vec::new();
        for index in 0..2 {
            let choices = [&items[..], others].concat();
            let mut chosen: Vec<_> =
                (0..rng.usize(..3)).map(|_| *rng.choice(&choices).unwrap()).collect();
            chosen.insert(0, required.get(index).unwrap_or(&["A", "B"][rng.usize(..2)]));
            alternatives
                .extend((!alternatives.contains(&chosen.join(" "))).then(|| chosen.join(" ")));
        }
        format!("{name} = {};\n", alternatives.join(" | "))
    };
    rule("s", &["x", "y"], &["x", "y"]) + &rule("x", &[], &[]) + &rule("y", &["x"], &[])
}

/// Follows each help of the first error that has any, and gives how many there were.
fn check(text: &str) -> usize {
    let before = Grammar::new(text);
    let errors = diagnostics(&before).0;
    let Some(error) = errors.iter().find(|it| it.contains("conflict ") && it.contains("\nhelp: "))
    else {
        return 0;
    };
    let helps: Vec<_> =
        error.split("\nhelp: ").skip(1).filter(|it| !it.contains("do the same")).collect();
    for help in &helps {
        let mut after = before.clone();
        after.follow(help);
        let context = format!("{before}\n{error}\n\n{after}");
        let (left, warnings) = diagnostics(&after);
        let is_idle = |warning: &&String| warning.contains("decides no");
        let is_old = |warning: &String| {
            text.lines().any(|it| {
                warning.contains(it.split([' ', ';']).nth(1).unwrap()) && !it.contains(" = ")
            })
        };
        assert!(warnings.iter().filter(is_idle).all(is_old), "{context}\n{warnings:?}");
        assert!(
            left.iter().all(|it| it.contains("conflict")) && !left.contains(error),
            "{context}\n{left:?}"
        );

        let (old, new) = (sentences(&before, LENGTH), sentences(&after, LENGTH));
        if help.contains("keeps the language") {
            assert!(old.keys().eq(new.keys()), "{context}");
        }
        // A sentence that had one tree keeps it, if the rules are the same.
        let is_declaration = help.contains(" reading, the ") && !help.contains("#[inline]");
        for (sentence, trees) in old.iter().filter(|it| is_declaration && it.1.len() == 1) {
            assert!(new.get(sentence).is_none_or(|it| it == trees), "{context}\n{sentence:?}");
        }
    }
    helps.len()
}

fn check_many(grammar: fn(&mut Rng) -> String) {
    let effort = std::env::var("TIGHTLR_EFFORT").map_or(1, |it| it.parse().unwrap());
    let helps: usize =
        (0..30 * effort).map(|seed| check(&grammar(&mut Rng::with_seed(seed)))).sum();
    assert!(helps >= 10, "only {helps} helps were checked");
}

#[test]
fn help_with_operators_is_true() {
    check_many(operators);
}

#[test]
fn help_with_lists_is_true() {
    check_many(lists);
}
