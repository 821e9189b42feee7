//! `parse_repairing`.

use tightlr::{Edit, ErrorKind, grammar};

use crate::script::{Script, lex};
use crate::starts;

/// The text as repaired, and what each error says after its expected terminals.
#[track_caller]
fn check(text: &str, repaired: &str, advice: &[&str]) {
    let (value, errors) = Script::script().parse_repairing(lex(text));
    let told = errors.iter().map(|error| error.to_string());
    let told: Vec<_> = told.filter_map(|it| Some(it.split_once("; ")?.1.to_owned())).collect();
    assert_eq!(value.as_deref(), Some(repaired));
    assert_eq!(told, advice);
}

#[test]
fn it_inserts_deletes_and_does_both() {
    check("x=(1;", "x=(1);", &["insert `)`"]);
    check("x=1);", "x=1;", &["delete `)`"]);
    check("x+1;", "x=1;", &["insert `=`, delete `+`"]);
    check("x=1?;", "x=1;", &["delete the token"]);
    check("{x=(1", "{x=(1);}", &["insert `)`, insert `;`, insert `}`"]);
}

#[test]
fn an_error_tells_its_repair() {
    let tokens = [('x', 0..1), ('+', 2..3), ('1', 4..5), (';', 5..6)];
    let (_, mut errors) = Script::script().parse_repairing(tokens);
    let error = errors.remove(0);
    assert_eq!(error.to_string(), "unexpected `+`, expected `=`; insert `=`, delete `+`");
    let [Edit::Insert { terminal: new, at: 1, .. }, Edit::Delete { terminal: Some(old), span, .. }] =
        error.repair()
    else {
        panic!("{error:?}")
    };
    assert_eq!((new.name(), old.name(), span), ("Is", "Plus", &(2..3)));
    assert_eq!((error.token(), &error), (Some(&'+'), &error.clone()));
    assert_eq!(error.clone().without_token().repair(), error.repair());
}

#[test]
fn mistakes_within_three_tokens_are_one_error() {
    check("x1?;", "x=1;", &["insert `=`, keep Num, delete the token"]);
    check("x(1+2;", "x=(1+2);", &["insert `=`", "insert `)`"]);
}

#[test]
fn of_equally_cheap_repairs_the_one_that_parses_furthest_wins() {
    check("x=1+2)+3+4+5;", "x=1+2+3+4+5;", &["delete `)`"]);
    check("x=1;{{x=2;;x=3;x=4;}}", "x=1;{{x=2;x=3;x=4;}}", &["delete `;`"]);
    grammar! {
        parser Late;
        tokens char { Open matches '(', Close matches ')', Begin matches '{', End matches '}', A matches 'a' }
        pub top: char = Open A* Close => { '(' } | Begin A* End => { '{' };
    }
    assert_eq!(Late::top().parse_repairing("aaaaaaaa)".chars()).0, Some('('));
    assert_eq!(Late::top().parse_repairing("aaaaaaaa}".chars()).0, Some('{'));
}

#[test]
fn one_longer_repair_ends_a_run_of_errors() {
    grammar! {
        parser Functions;
        tokens char {
            Fn = "f" matches 'f', Name = "x" matches 'x', Semi = ";" matches ';',
            Begin = "{" matches '{', End = "}" matches '}',
        }
        pub unit = ("f" "x" block)*;
        block = "{" statement* "}";
        statement = "f" "x" ";" | "x" ";" | block;
    }
    // The first function lacks its `}`, and in each later one a `;` would be the cheapest repair.
    let text = format!("fx{{x;{}", "fx{x;x;}".repeat(20));
    let (value, errors) = Functions::unit().parse_repairing(text.chars());
    let edits: Vec<_> = errors.iter().map(|error| error.repair().len()).collect();
    assert_eq!((value, edits), (Some(()), vec![1, 2]));
}

#[test]
fn a_run_of_separate_mistakes_keeps_its_errors() {
    check(
        &"x=(1+2;x=3+4);".repeat(3),
        &"x=(1+2);x=3+4;".repeat(3),
        &["insert `)`", "delete `)`"].repeat(3),
    );
}

#[test]
fn among_equals_it_keeps_what_was_written() {
    check("x=12;", "x=1+2;", &["insert `+`"]);
}

#[test]
fn a_token_with_a_payload_is_never_inserted() {
    check("x=;x=2;", "x=2;", &[]);
    let (value, errors) = Script::script().parse_repairing(lex("x1;x=1+;"));
    assert_eq!((value, starts(&errors)), (None, vec![1, 7]));
    assert_eq!((errors[1].repair(), errors[1].token()), (&[][..], Some(&';')));
    assert_eq!(errors[1].to_string(), "unexpected `;`, expected `(` or Num");
}

#[test]
fn it_gets_past_long_junk_and_closes_deep_nesting() {
    check(&format!("{{x=(1{}+2);}}", "?".repeat(100)), "{x=(1+2);}", &["delete 100 tokens"]);

    let open = format!("{}x={}1", "{".repeat(50), "(".repeat(50));
    let (value, errors) = Script::script().parse_repairing(lex(&open));
    assert_eq!(value.unwrap(), format!("{open}{};{}", ")".repeat(50), "}".repeat(50)));
    assert_eq!((errors.len(), errors[0].repair().len()), (1, 101));
}

#[test]
fn lexer_errors_are_recorded_in_order_even_within_a_repair() {
    let (value, errors) = Script::script().parse_repairing(lex("$x$+$1$;x=2$"));
    assert_eq!((value.unwrap(), starts(&errors)), ("x=1;x=2;".into(), vec![0, 2, 3, 4, 6, 11, 12]));
    assert_eq!(errors[3].to_string(), "invalid token, expected `(` or Num");
}

#[test]
fn an_actions_error_ends_the_parse() {
    let (value, errors) = Script::script().parse_repairing(lex("x0;x1;"));
    let kinds: Vec<_> = errors.iter().map(|error| error.kind()).collect();
    assert_eq!((value, kinds), (None, vec![ErrorKind::UnexpectedToken, ErrorKind::Action]));
}

#[test]
fn an_inserted_token_covers_nothing() {
    use std::ops::Range;

    grammar! {
        parser Spans;
        tokens char { Open matches '(', A matches 'a', Close matches ')' }
        pub top: [Range<usize>; 2] = Open A close @ Close => |all| { [all, close] };
    }
    assert_eq!(Spans::top().parse_repairing([('a', 5..7)]).0, Some([5..7, 7..7]));
}

#[test]
fn actions_never_see_a_rejected_token() {
    grammar! {
        parser Greedy;
        tokens char { A matches 'a', B matches 'b', Semi matches ';' }
        pub top: u8 = word Semi;
        word: u8 = A => { 1 } | A B => { 2 };
    }
    assert_eq!(Greedy::top().parse_repairing("a?b;".chars()).0, Some(2));
}
