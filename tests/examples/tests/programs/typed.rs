use crate::{Run, assert_snapshot, other_forms, run_on_files};

const SAMPLE: &str = include_str!("../../../../runtime/examples/typed/sample.txt");

fn typed(name: &str, text: &str) -> Run {
    run_on_files(env!("CARGO_BIN_EXE_typed"), &[(name, text.as_bytes())])
}

/// Each error as its position and its message.
fn errors(name: &str, text: &str) -> Vec<String> {
    let stderr = typed(name, text).stderr;
    let lines: Vec<_> = stderr.lines().collect();
    let error = |pair: &[&str]| {
        let (message, origin) = (pair[0].strip_prefix("error: ")?, pair[1]);
        Some(format!("{} {message}", origin.split_once(':')?.1))
    };
    lines.windows(2).filter_map(error).collect()
}

#[test]
fn lists_the_declarations_of_the_sample() {
    let run = typed("sample.txt", SAMPLE);
    assert_snapshot("typed.stdout", &run.stdout);
    assert_eq!((run.code, &*run.stderr), (Some(0), ""));
    for text in other_forms(SAMPLE) {
        assert_eq!(typed("sample.txt", &text).stdout, run.stdout);
    }
}

#[test]
fn a_name_is_visible_only_in_its_scope() {
    let errors = |text| errors("scopes.txt", text);
    assert_eq!(errors("{ let a = 1; }\nprint a;"), ["2:7 `a` is not declared here"]);
    assert_eq!(errors("fn f(a: int): int = a; print a;"), ["1:30 `a` is not declared here"]);
    assert_eq!(errors("for i from 1 to i { print i; }"), ["1:17 `i` is not declared here"]);
    assert_eq!(errors("let a = 1; { let a = true; a = false; } a = 2;"), [""; 0]);
    assert_eq!(
        errors("let a = 1;\nlet a = 2;"),
        ["2:5 `a` is already declared in this scope, on line 1"]
    );
}

#[test]
fn a_soft_keyword_is_a_name_and_a_hard_one_is_not() {
    let errors = |text| errors("keywords.txt", text);
    assert_eq!(errors("let int: int = 1; int = int; for to from int to int step int {}"), [""; 0]);
    assert_eq!(errors("let for = 1;")[0], "1:5 unexpected `for`, expected a name");
}

#[test]
fn types_are_checked() {
    let errors = |text| errors("types.txt", text);
    assert_eq!(errors("print 1 + (2 < 3);"), ["1:11 expected `int`, found `bool`"]);
    assert_eq!(errors("print if 1 then 2 else 3;"), ["1:10 expected `bool`, found `int`"]);
    assert_eq!(errors("fn f(a: int): int = f();"), ["1:21 `f` takes 1 argument, not 0"]);
    assert_eq!(errors("let a = 1; print a(1);"), ["1:18 `a` is not a function"]);
    assert_eq!(errors("fn f(): int = 1; f = 2;"), ["1:18 `f` is not a variable"]);
}

#[test]
fn checking_goes_on_after_a_syntax_error() {
    let run = typed("faulty.txt", "let a = ;\nlet b: = 1 + a;\n{\n  print c + (a * 2;\n}\n");
    assert_snapshot("typed.stderr", &run.stderr);
    assert_eq!((run.code, &*run.stdout), (Some(1), ""));
}
