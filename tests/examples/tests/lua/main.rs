//! The parser of the `lua` example: what it accepts, and the trees that it makes.

#[path = "../../../../runtime/examples/lua/grammar.rs"]
mod grammar;
#[path = "../../../../runtime/examples/lua/scan.rs"]
mod scan;
#[path = "../../../../runtime/examples/lua/tree.rs"]
mod tree;

use tightlr::Edit;

use crate::grammar::parse;
use crate::tree::{Block, Exp, ExpKind, StatKind};

fn tree(source: &str) -> Block<'_> {
    let (tree, problems) = parse(source.as_bytes());
    assert!(problems.is_empty(), "{problems:?}");
    tree.unwrap()
}

/// The text at each problem.
fn faults(source: &str) -> Vec<&str> {
    parse(source.as_bytes()).1.into_iter().map(|problem| &source[problem.span()]).collect()
}

/// An expression with each operation in brackets, put together from the spans of its tree.
fn grouped(expression: &str) -> String {
    fn write(exp: &Exp, source: &str) -> String {
        let (start, end) = (exp.span.start, exp.span.end);
        match &*exp.kind {
            ExpKind::Unary(_, a) => {
                format!("[{}{}]", &source[start..a.span.start], write(a, source))
            }
            ExpKind::Binary(a, _, b) => {
                let operator = &source[a.span.end..b.span.start];
                format!("[{}{operator}{}]", write(a, source), write(b, source))
            }
            _ => source[start..end].into(),
        }
    }
    let source = format!("return {expression}");
    let StatKind::Return(values) = &tree(&source)[0].kind else { panic!("no `return`") };
    write(&values[0], &source)
}

#[test]
fn accepts_every_form() {
    let source = include_str!("every_form.lua");
    assert_eq!(tree(source).len(), tree(&source.replace('\n', "\r\n")).len());
}

#[test]
fn operators_bind_as_the_manual_says() {
    for expected in [
        "[a or [b and [c < [d | [e ~ [f & [g << [h .. [i + [j * [-[k ^ l]]]]]]]]]]]]",
        "[[[[[[[[[[[-[a ^ b]] % c] - d] .. e] >> f] & g] ~ h] | i] == j] and k] or l]",
        "[[[[[a < b] > c] <= d] >= e] ~= f]",
        "[[[a / b] // c] * d]",
        "[a .. [b .. c]]",
        "[a ^ [b ^ c]]",
        "[[2 ^ [-3]] * 4]",
        "[[not a] == [#b.c:d(e)]]",
        "[[~a] ~ (b or c)]",
    ] {
        assert_eq!(grouped(&expected.replace(['[', ']'], "")), expected);
    }
}

#[test]
fn a_parenthesis_goes_on_with_a_call() {
    let statements = |source| tree(source).iter().map(|it| it.span.clone()).collect::<Vec<_>>();
    assert_eq!(statements("f()\n(g)() x = y\n(z)()"), [0..9, 10..21]);
    assert_eq!(statements("f();(g)() x = 1 (z)()"), [0..3, 3..4, 4..9, 10..15, 16..21]);
}

#[test]
fn finds_the_first_wrong_token() {
    for (source, fault) in [
        ("f() = 1", "="),
        ("(a) = 1", "="),
        ("a.b + 1", "+"),
        ("return 1 x = 2", "x"),
        ("function f(..., a) end", ","),
        ("function a:b.c() end", "."),
        ("x = {,}", ","),
        ("f(a,)", ")"),
        ("x = 'a':len()", ":"),
        ("goto = 1", "="),
        ("x = 1 != 2", "!="),
        ("do", ""),
    ] {
        assert_eq!(faults(source).first(), Some(&fault), "{source}");
    }
}

#[test]
fn a_repaired_file_has_its_whole_tree() {
    let (tree, problems) = parse(b"while a f() end x = 1 ) y = 2");
    let repairs: Vec<_> = problems.iter().flat_map(|problem| problem.repair()).collect();
    assert!(matches!(
        repairs[..],
        [Edit::Insert { at: 7, .. }, Edit::Delete { span, .. }] if *span == (22..23)
    ));
    assert_eq!(tree.unwrap().len(), 3);
}

#[test]
fn a_malformed_token_is_one_error() {
    for numeral in ["3x", "1..2", "0x", "1e", "0x1p", "1.2.3"] {
        assert_eq!(faults(&format!("x = {numeral} y = 1")), [numeral]);
    }
    for escape in ["q", "256", "x4", "u{}", "u{41", "u{80000000}", "u{fffffffff}", "é"] {
        assert_eq!(faults(&format!("x = '\\{escape}' y = 1")), ["\\"], "{escape}");
    }
    assert_eq!(faults("x = 'open\ny = 1"), ["'open"]);
    assert_eq!(faults("x = [=[ open ]]"), ["[=["]);
    assert_eq!(faults("x = 1 --[[ open"), ["--[["]);
    assert_eq!(faults("café = 1"), ["é"]);
}

#[test]
fn depth_is_limited_and_length_is_not() {
    for (open, close) in [("(", ")"), ("{a, b = ", "}"), ("function() if a then x = ", " end end")]
    {
        let nested = |depth| format!("x = {}1{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(tree(&nested(100)).len(), 1);
        assert!(parse(nested(10_000).as_bytes()).1[0].to_string().contains("too deep"));
    }
    for link in ["+a", ".b", "[1]", "()"] {
        assert_eq!(tree(&format!("x = a{}", link.repeat(30_000))).len(), 1);
    }
}
