use std::process::Command;

use crate::{Run, assert_snapshot, other_forms, run, run_on_files, utf16};

fn json(input: impl AsRef<[u8]> + Send) -> Run {
    run(&mut Command::new(env!("CARGO_BIN_EXE_json")), input)
}

#[test]
fn indents_and_keeps_every_digit() {
    let run = json(r#"{"a":[12345678901234567890123,{},"\u00e9\n\u0001"],"b":null}"#);
    let indented = r#"{
  "a": [
    12345678901234567890123,
    {},
    "é\n\u0001"
  ],
  "b": null
}
"#;
    assert_eq!((run.code, &*run.stdout), (Some(0), indented));
}

#[test]
fn an_error_has_its_line_and_column() {
    for (text, place, message) in [
        ("{\n \"é\" 1}", "2:6", "unexpected number, expected `:`"),
        ("[1,]", "1:4", "unexpected `]`, expected a value"),
        ("", "1:1", "unexpected end of input, expected a value"),
        ("[\"\\q\"]", "1:2", "this string has an invalid escape"),
        ("\"a\tb\"", "1:1", "this string has a control character that is not escaped"),
        ("\"a", "1:1", "this string is not closed on its line"),
        ("[NaN]", "1:2", "only `true`, `false` and `null` can be without quotes"),
        ("// note\n1", "1:1", "JSON has no comments"),
        ("{'a': 1}", "1:2", "strings in JSON have double quotes"),
        ("[é]", "1:2", "this is not JSON"),
    ] {
        let run = json(text);
        let start = format!("error: {message}\n --> <stdin>:{place}\n");
        assert!(run.stderr.starts_with(&start), "{}", run.stderr);
        assert_eq!(run.code, Some(1));
    }
}

#[test]
fn reads_a_file_with_any_line_ending() {
    let json =
        |text: &str| run_on_files(env!("CARGO_BIN_EXE_json"), &[("a.json", text.as_bytes())]);
    for text in other_forms("[\n1\n]\n") {
        assert_eq!(json(&text).stdout, "[\n  1\n]\n");
    }
    let faulty = "{\n  \"a\": [1,\n    2}\n";
    assert_snapshot("json.stderr", &json(faulty).stderr);
    for text in other_forms(faulty) {
        assert_eq!(json(&text).stderr, json(faulty).stderr);
    }
}

#[test]
fn arguments_are_checked() {
    let json = |arguments: &[&str], input| {
        run(Command::new(env!("CARGO_BIN_EXE_json")).args(arguments), input)
    };
    assert_eq!(json(&["-"], "1").stdout, "1\n");
    assert!(json(&["no-such.json"], "").stderr.starts_with("error: cannot read no-such.json: "));
    assert_eq!(json(&["a", "b"], "").code, Some(2));
}

#[test]
fn input_must_be_utf8() {
    let run = json(b"\"\xff\"");
    assert!(run.stderr.starts_with("error: JSON must be UTF-8, and this is not\n --> <stdin>:1:2"));
    assert_eq!(run.code, Some(1));
    for source in utf16("1").into_iter().chain(utf16("\"中\"")) {
        let run = json(source);
        let message = "error: cannot read <stdin>: the text is in UTF-16; save it as UTF-8\n";
        assert_eq!((run.code, &*run.stderr), (Some(1), message));
    }
}
