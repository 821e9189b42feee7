use std::process::Command;

use crate::{Run, run};

fn calc(arguments: &[&str]) -> Run {
    run(Command::new(env!("CARGO_BIN_EXE_calc")).args(arguments), "")
}

#[test]
fn prints_the_value() {
    for (text, value) in
        [("2 * (3 + 4)", "14\n"), ("1 - 2 - 3", "-4\n"), ("-2 * 3 + 8 / 4", "-4\n")]
    {
        let run = calc(&[text]);
        assert_eq!((run.code, &*run.stdout), (Some(0), value));
    }
}

#[test]
fn underlines_bad_input_and_says_what_was_expected() {
    for (text, message, underline) in [
        ("2 * )", "unexpected `)`, expected an expression", "    ^ expected an expression"),
        ("1 234", "unexpected number, expected an operator or end of input", "  ^^^ expected"),
        ("(2", "unexpected end of input, expected an operator or `)`", "- ^ expected"),
        ("2 * é", "unexpected character", "    ^\n"),
        ("9223372036854775808", "this number does not fit in 64 bits", "^^^^^^^^^^^^^^^^^^^\n"),
    ] {
        let run = calc(&[text]);
        assert!(run.stderr.starts_with(&format!("error: {message}\n")), "{}", run.stderr);
        assert!(run.stderr.contains(&format!("1 | {text}\n  | {underline}")), "{}", run.stderr);
        assert_eq!((run.code, &*run.stdout), (Some(1), ""));
    }
}

#[test]
fn bad_arithmetic_is_an_error() {
    for (text, message) in [
        ("1 / 0", "error: division by zero\n"),
        ("9223372036854775807 + 1", "error: the result does not fit in 64 bits\n"),
    ] {
        let run = calc(&[text]);
        assert!(run.stderr.starts_with(message), "{}", run.stderr);
        assert_eq!(run.code, Some(1));
    }
}

#[test]
fn shows_its_usage() {
    let run = calc(&[]);
    assert!(run.stderr.starts_with("usage: "));
    assert_eq!(run.code, Some(2));
}
