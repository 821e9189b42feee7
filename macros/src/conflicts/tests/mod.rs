//! Follows the help as a user would, and checks the parser that it leads to.
//!
//! These tests read only the text of the errors, and run the macro without rustc. A case in the
//! `.txt` files has a title, a grammar with one declaration on each line, and sentences:
//!
//! ```text
//! == C: the conditional operator
//! e = e "?" e ":" e | Name;
//! > a ? b : ‹ c ? d : e ›
//! ```
//!
//! The first help is applied again and again until the grammar compiles without a warning. Each
//! sentence must then parse, with a node for each `‹ ›`. A single letter stands for `Name`.

mod messages;
mod parser;
mod random;
mod user;

use self::user::Grammar;

/// The most times that the help is followed for one grammar.
const ROUNDS: usize = 8;

fn follow_to_the_end(grammar: &mut Grammar, log: &mut String) -> Result<(), String> {
    for _ in 0..ROUNDS {
        let (errors, warnings) = parser::diagnostics(grammar);
        if errors.is_empty() {
            return if warnings.is_empty() { Ok(()) } else { Err(warnings.join("\n")) };
        }
        let error = errors.iter().find(|error| error.contains("\nhelp: "));
        let error = error.ok_or_else(|| format!("no help:\n{}", errors[0]))?;
        *log += &format!("{error}\n");
        grammar.follow(error.split("\nhelp: ").nth(1).unwrap());
    }
    Err("the help does not lead to an end".into())
}

fn check(case: &str) -> Result<(), String> {
    let (title, rest) = case.split_once('\n').unwrap();
    let (sentences, declarations): (Vec<_>, Vec<_>) =
        rest.lines().partition(|it| it.starts_with('>'));
    assert!(!sentences.is_empty(), "{title}");
    let (mut grammar, mut log) = (Grammar::new(&declarations.join("\n")), String::new());
    let result = follow_to_the_end(&mut grammar, &mut log).and_then(|()| {
        if log.is_empty() {
            return Err("it has no conflict".into());
        }
        sentences.iter().try_for_each(|sentence| parser::check_groups(&grammar, &sentence[1..]))
    });
    println!("== {title}\n{log}");
    result.map_err(|why| format!("== {title}\n{why}\n{grammar}"))
}

fn check_all(cases: &str) {
    let cases: Vec<_> = cases.strip_prefix("== ").unwrap().split("\n\n== ").collect();
    let failures: Vec<_> = cases.iter().filter_map(|case| check(case).err()).collect();
    assert!(
        failures.is_empty(),
        "{} of {} fail:\n{}",
        failures.len(),
        cases.len(),
        failures.join("\n")
    );
}

#[test]
fn classic_conflicts_get_the_conventional_reading() {
    check_all(include_str!("classic.txt"));
}

#[test]
fn whole_expression_grammars_get_the_conventional_reading() {
    check_all(include_str!("languages.txt"));
}

#[test]
fn other_constructs_get_the_conventional_reading() {
    check_all(include_str!("constructs.txt"));
}

#[test]
fn declared_levels_are_respected() {
    check_all(include_str!("declared.txt"));
}

#[test]
fn rewrites_keep_the_sentences() {
    check_all(include_str!("rewrites.txt"));
}
