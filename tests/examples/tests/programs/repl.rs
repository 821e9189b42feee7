use std::process::Command;

use crate::run;

/// What is printed after the greeting. The input is not echoed, so an answer follows its prompt.
fn repl(input: &str) -> String {
    let run = run(&mut Command::new(env!("CARGO_BIN_EXE_repl")), input);
    assert_eq!(run.code, Some(0));
    run.stdout.split_once('\n').unwrap().1.into()
}

#[test]
fn variables_outlive_their_line() {
    assert_eq!(repl("let x = 2 ^ 3 ^ 2\n\nif x > 9 then -x else 0\n"), "> x = 512\n> > -512\n> ");
}

#[test]
fn a_statement_goes_on_until_it_is_whole() {
    assert_eq!(repl("(1 +\n2\n) * 4\n"), "> | ( 1 + | ( 1 + 2 12\n> ");
}

#[test]
fn a_wrong_token_costs_only_the_rest_of_its_line() {
    assert_eq!(
        repl("let 1 2\nx = 3\n"),
        "> error: unexpected number, expected a name\n| let x = 3\n> "
    );
    assert_eq!(repl("let é\nx = 3\n"), "> error: invalid token, expected a name\n| let x = 3\n> ");
}

#[test]
fn a_failed_action_ends_the_statement() {
    assert_eq!(repl("1 + y + 2\n5\n"), "> error: `y` has no value\n> 5\n> ");
}

#[test]
fn an_empty_line_or_the_end_of_input_gives_up() {
    let given_up = "> | let x error: unexpected end of input, expected `=`\n> ";
    assert_eq!(repl("let x\n\n"), given_up);
    assert_eq!(repl("let x\n"), given_up);
}

#[test]
fn completion_offers_exactly_what_may_come_next() {
    assert_eq!(repl("if 1 ?\n").lines().next(), Some("> * + - / < > ^"));
    assert_eq!(repl("1?\n\n"), "> * + - / ^ <enter>\n| 1 1\n> ");
    assert_eq!(repl("let length = 1\nle?\n"), "> length = 1\n> let length\n> ");
    assert_eq!(repl("let length = 1\n2 * le?\nlength\n"), "> length = 1\n> length\n| 2 * 2\n> ");
}
