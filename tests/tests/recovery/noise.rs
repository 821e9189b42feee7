//! Long bad input costs linear time. At these sizes a quadratic cost would take many minutes.

use fastrand::Rng;
use tightlr::grammar;

use crate::script::{Script, lex};

fn noise(alphabet: &[u8], len: usize) -> String {
    let mut rng = Rng::with_seed(1);
    (0..len).map(|_| char::from(alphabet[rng.usize(..alphabet.len())])).collect()
}

#[test]
fn recovery_gets_through_noise() {
    let text = noise(b"x=1+();;?$", 200_000) + ";";
    let (value, errors) = Script::script().parse_recovering(lex(&text));
    assert!(value.is_some() && errors.len() > 20_000);
}

#[test]
fn recovery_pops_a_deep_stack_once() {
    let text = format!("x={}{};", "(".repeat(100_000), "?".repeat(100_000));
    let (value, errors) = Script::script().parse_recovering(lex(&text));
    assert_eq!((value.unwrap(), errors.len()), ("<0..200002>;".into(), 1));
}

#[test]
fn repair_ends_on_noise() {
    let (_, errors) = Script::script().parse_repairing(lex(&noise(b"x=1+(){};?$", 100_000)));
    assert!(errors.len() > 100);
    let (_, earlier) = errors.split_last().unwrap();
    assert!(
        earlier.iter().all(|error| error.lexer_error().is_some() || !error.repair().is_empty())
    );
}

#[test]
fn repair_gives_up_on_endless_junk() {
    let (value, errors) = Script::script().parse_repairing(std::iter::repeat('?'));
    assert_eq!((value, errors.len()), (None, 1));
}

#[test]
fn many_small_mistakes_never_use_up_the_steps() {
    let (value, errors) = Script::script().parse_repairing(lex(&"x+1+2;".repeat(10_000)));
    assert_eq!((value.unwrap(), errors.len()), ("x=1+2;".repeat(10_000), 10_000));
}

grammar! {
    parser Deep;
    tokens char { A matches 'a', Semi matches ';', Open matches '(', Close matches ')', Stop matches '.' }
    pub list: usize = => { 0 } | item rest:list => { rest + 1 };
    item = A Semi | Open list Close;
    pub chain: usize = Stop => { 0 } | A rest:chain => { rest + 1 };
}

#[test]
fn repair_does_not_walk_a_right_recursive_stack_at_each_error() {
    // Each `)`, and most that is tried in its place, reduces the whole list before it is rejected.
    let (value, errors) = Deep::list().parse_repairing(lex(&"a;a;)a;$a;".repeat(10_000)));
    assert_eq!((value.is_some(), errors.len()), (true, 20_000));
    // Here it is an inserted `.` that reduces everything.
    let (value, errors) = Deep::chain().parse_repairing(lex(&"aaaa;".repeat(10_000)));
    assert_eq!((value, errors.len()), (Some(40_000), 10_000));
}

#[test]
fn what_is_remembered_of_a_deep_stack_is_forgotten_when_it_changes() {
    // Long lists open and close, so the same states end up at the same depths, in brackets
    // and out of them. Each lexer's error tells what was expected, and `push` remembers nothing.
    let (mut rng, mut text) = (Rng::with_seed(2), String::new());
    for _ in 0..12 {
        let mut items = || "a;$".repeat(rng.usize(..100));
        text += &format!("({}({}){}){}", items(), items(), items(), items());
    }
    let mut pushed = Deep::list();
    let errors: Vec<_> = lex(&text).filter_map(|token| pushed.push(token).err()).collect();
    let repaired = Deep::list().parse_repairing(lex(&text)).1;
    assert_eq!(repaired.len(), errors.len());
    for (repaired, pushed) in repaired.iter().zip(errors) {
        assert!(repaired.expected().eq(pushed.expected()), "{repaired:?}");
    }
}
