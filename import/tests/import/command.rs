//! The command line.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::assert_has;

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tightlr-import"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn the_module_goes_to_standard_output_and_notes_to_standard_error() {
    let (status, module, notes) = run(&["tests/import/cases/bison.y"], "");
    assert_eq!((status, module), (0, crate::module(crate::CASES[0].1)));
    assert!(notes.starts_with("warning: "));
}

#[test]
fn a_module_that_is_not_faithful_is_printed_and_fails() {
    let (status, module, notes) = run(&["-"], "%glr-parser\n%%\ns: s s | 'a';");
    assert!(status == 1 && module.contains("pub s =") && notes.starts_with("error: "));
}

#[test]
fn the_format_can_be_named() {
    let text = "%%\ns: 'a';";
    assert_has(&run(&["-"], text).1, &["pub enum Token"]);
    assert_has(&run(&["-", "--from", "grmtools"], text).1, &["pub fn parse"]);
    assert_eq!(run(&["-", "--from", "peg"], "").0, 2);
}

#[test]
fn names_can_be_defined_for_lemon() {
    let (_, module, _) = run(&["-D", "EXPLAIN", "tests/import/cases/lemon.y"], "");
    assert_has(&module, &["| EXPLAIN command"]);
}

#[test]
fn misuse_is_an_error() {
    for (arguments, message) in [
        (&["no-such-file.y"][..], "cannot read no-such-file.y"),
        (&["src"], "cannot read src"),
        (&["tests/import/cases/lemon.y", "--drop-in"], "only for LALRPOP"),
        (&["tests/import/cases/bison.y", "-DNAME"], "only for Lemon"),
    ] {
        let (status, module, notes) = run(arguments, "");
        assert_eq!((status, &*module), (1, ""));
        assert_has(&notes, &["error: ", message]);
    }
}
