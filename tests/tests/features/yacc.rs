//! `#[recovery(yacc)]`, with its flags and `#[errok]`.

use tightlr::{ErrorKind, Recovered};

use crate::support::{lex, starts};

#[test]
fn a_bound_error_is_the_last_one_that_was_reported() {
    over_chars! {
        #[recovery(yacc)]
        parser Lines;
        pub lines: Vec<Result<u32, Recovered>> = line*;
        line: Result<u32, Recovered> = n:Num ";" => { Ok(n) } | e:error ";" => { Err(e) };
    }
    let (lines, errors) = Lines::lines().parse_recovering(lex("$1+;+;2;3;44;"));
    assert_eq!(starts(&errors), [0, 2, 11]);
    let lines = lines.unwrap();
    let indices: Vec<_> = lines.iter().map(|it| it.as_ref().map_err(Recovered::index)).collect();
    assert_eq!(indices, [Err(1), Err(1), Ok(&2), Ok(&3), Err(2)]);

    let recovered = lines[0].clone().unwrap_err();
    assert_eq!(recovered.to_string(), errors[1].to_string());
    assert_eq!((recovered.kind(), recovered.span()), (ErrorKind::UnexpectedToken, 2..3));
    assert_eq!(recovered.found(), errors[1].found());
    assert!(recovered.expected().eq(errors[1].expected()));
}

#[test]
fn errok_ends_the_quiet_period() {
    over_chars! {
        #[recovery(yacc)]
        parser Lines;
        pub lines = line*;
        line = Num ";" => {} | #[errok] error ";";
    }
    let (value, errors) = Lines::lines().parse_recovering("+++;+;1;".chars());
    assert_eq!((value, starts(&errors)), (Some(()), vec![0, 4]));
    assert_eq!(errors[1].token(), Some(&'+'));
}

#[test]
fn errok_cannot_make_recovery_loop() {
    over_chars! {
        #[recovery(yacc)]
        parser Eager;
        pub lines = line* "!";
        line = Num => {} | #[errok] error;
    }
    let (value, errors) = Eager::lines().parse_recovering("1++2!".chars());
    assert_eq!((value, starts(&errors)), (Some(()), vec![1, 2]));
    let (value, errors) = Eager::lines().parse_recovering("1+".chars());
    assert_eq!((value, starts(&errors)), (None, vec![1, 2]));
}

over_chars! {
    #[recovery(yacc, lexer_errors, action_errors)]
    parser Flagged;
    type Error = &'static str;
    pub lines: Vec<String> = line*;
    line: String =
        | value:value ";" => { value.to_string() }
        | "set" name:Name { if name == "x" { return Err("reserved") } } Num ";" => { name }
        | at @ e:error ";" => { format!("{at:?} {} {e}", e.index()) };
    value: u32 = Num | a:value "-" b:Num "!"? => { a.checked_sub(b).ok_or("negative")? };
}

#[test]
fn an_error_of_the_lexer_starts_recovery() {
    let (lines, errors) = Flagged::lines().parse_recovering(lex("1$$;2;"));
    assert_eq!(lines.unwrap(), ["0..3 1 invalid token, expected `;`", "2"]);
    assert!(errors.iter().map(|it| it.lexer_error()).eq([Some(&"dollar"); 2]));
}

#[test]
fn an_error_of_an_action_starts_recovery_and_keeps_the_lookahead() {
    let (lines, errors) = Flagged::lines().parse_recovering("1-2;3-4!-1;Sx1;Sy1;".chars());
    let due = ["0..3 0 invalid input", "4..10 1 invalid input", "11..14 2 invalid input", "y"];
    assert_eq!(lines.unwrap(), due);
    assert!(errors.iter().map(ToString::to_string).eq(["negative", "negative", "reserved"]));
}

#[test]
fn the_flags_affect_only_parse_recovering() {
    assert_eq!(Flagged::lines().parse("1-2;3;".chars()).unwrap_err().to_string(), "negative");
    assert_eq!(Flagged::lines().parse_repairing("1-2;3;".chars()).0, None);
    assert_eq!(Flagged::lines().parse_repairing(lex("1$;")).0.unwrap(), ["1"]);
}

#[test]
fn an_error_rule_that_always_fails_uses_up_the_input() {
    over_chars! {
        #[recovery(yacc, action_errors)]
        parser Failing;
        type Error = ();
        pub lines = line*;
        line = Num => {} | error => { Err(())? };
    }
    let (value, errors) = Failing::lines().parse_recovering("1+23".chars());
    assert!(value.is_none() && errors.len() < 12, "{errors:?}");
}
