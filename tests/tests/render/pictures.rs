//! What the pictures look like.

use logos::Logos;
use tightlr::{ErrorKind, SyntaxError};

use crate::{Script, Token, parsed, repaired};

/// `expected` starts with a line break, so that it can begin in the first column.
#[track_caller]
fn assert_drawn(error: &SyntaxError, text: &str, expected: &str) {
    let picture = format!("\n{}", error.render("demo.txt", text));
    assert!(picture == expected, "{picture}");
}

#[track_caller]
fn assert_repair(text: &str, expected: &str) {
    assert_drawn(&repaired(text)[0], text, expected);
}

#[test]
fn the_place_the_opener_and_the_repair() {
    assert_repair(
        "let a = b;\nprint (a,\n  b;",
        "
error: unexpected `;`, expected `)` or `,`
 --> demo.txt:3:4
  |
2 | print (a,
  |       - this `(` is still open
3 |   b;
  |    ^ expected `)` or `,`
  |
help: insert `)`
  |
3 |   b);
  |    +",
    );
}

#[test]
fn the_closer_of_a_block_gets_a_line_of_its_own() {
    assert_repair(
        "print a;\n  {\n    print b;\n",
        "
error: unexpected end of input, expected `let`, `print`, `{` or `}`
 --> demo.txt:3:13
  |
2 |   {
  |   - this `{` is never closed
3 |     print b;
  |             ^ expected `let`, `print`, `{` or `}`
  |
help: insert `}`
  |
3 ~     print b;
4 +   }
  |",
    );
}

#[test]
fn no_advice_without_a_repair() {
    let text = "{\n  print a;\n";
    assert_drawn(
        &parsed(text),
        text,
        "
error: unexpected end of input, expected `let`, `print`, `{` or `}`
 --> demo.txt:2:11
  |
1 | {
  | - this `{` is never closed
2 |   print a;
  |           ^ expected `let`, `print`, `{` or `}`",
    );
}

#[test]
fn a_placeholder_is_suggested_by_its_label() {
    for (text, advice, repaired_line) in [
        ("let a = ; print a;", "insert an expression", "let a = <expression>; print a;"),
        ("let = b; print a;", "insert a name", "let <name> = b; print a;"),
    ] {
        let picture = repaired(text)[0].render("demo.txt", text).to_string();
        assert!(
            picture.contains(&format!("help: {advice}\n  |\n1 | {repaired_line}\n")),
            "{picture}"
        );
    }
}

#[test]
fn a_deletion_and_a_replacement() {
    assert_repair(
        "let a = = b;",
        "
error: unexpected `=`, expected an expression
 --> demo.txt:1:9
  |
1 | let a = = b;
  |         ^ expected an expression
  |
help: delete `=`
  |
1 - let a = = b;
1 + let a = b;
  |",
    );
    assert_repair(
        "let a , b;",
        "
error: unexpected `,`, expected `=`
 --> demo.txt:1:7
  |
1 | let a , b;
  |       ^ expected `=`
  |
help: insert `=`, delete `,`
  |
1 - let a , b;
1 + let a = b;
  |",
    );
}

#[test]
fn tabs_and_wide_characters_keep_the_marks_in_place() {
    assert_repair(
        "\tlet 中中 =\t中 print a;",
        "
error: unexpected `print`, expected `;`
 --> demo.txt:1:13
  |
1 |     let 中中 =    中 print a;
  |                      ^^^^^ expected `;`
  |
help: insert `;`
  |
1 |     let 中中 =    中; print a;
  |                     +",
    );
}

#[test]
fn a_long_line_is_cut_and_keeps_its_column() {
    let (list, rest) = ("a, ".repeat(1000), " print b;".repeat(1000));
    assert_repair(&format!("print ({list}z;{rest}"), "
error: unexpected `;`, expected `)` or `,`
 --> demo.txt:1:3009
  |
1 | print (a, a, a, a, a, a, a, a, a, a, a, a, a, a...a, a, a, a, a, a, a, a, a, a, a, a, a, z; print b; print b; print b; print b; pri...
  |       - this `(` is still open                                                            ^ expected `)` or `,`
  |
help: insert `)`
  |
1 | ...a, a, a, a, a, a, a, a, a, a, a, a, a, z); print b; print b; print b; print b; pr...
  |                                            +");
}

#[test]
fn a_distant_opener_has_its_own_heading() {
    let text = format!("{{\n{}print a;", "\n".repeat(5000));
    assert_drawn(
        &parsed(&text),
        &text,
        "
error: unexpected end of input, expected `let`, `print`, `{` or `}`
    --> demo.txt:5002:9
     |
5002 | print a;
     |         ^ expected `let`, `print`, `{` or `}`
     |
    ::: demo.txt:1:1
     |
   1 | {
     | - this `{` is never closed",
    );
}

#[test]
fn a_span_of_several_lines() {
    let text = "one\ntwo\nthree\n4\n5\n6\n7\n8\nnine\n";
    assert_drawn(
        &SyntaxError::new(ErrorKind::Action, "near", 1..14),
        text,
        "
error: near
 --> demo.txt:1:2
  |
1 |   one
  |  __^
2 | | two
3 | | three
  | |_____^",
    );
    assert_drawn(
        &SyntaxError::new(ErrorKind::Action, "far", 1..26),
        text,
        "
error: far
 --> demo.txt:1:2
  |
1 |   one
  |  __^
... |
9 | | nine
  | |__^",
    );
}

#[test]
fn a_span_past_the_end_marks_the_end() {
    assert_drawn(
        &SyntaxError::new(ErrorKind::Action, "late", 50..60),
        "a\n",
        "
error: late
 --> demo.txt:2:1
  |
2 |
  | ^",
    );
}

#[test]
fn line_endings_and_a_byte_order_mark_change_nothing() {
    let picture = |text: &str| repaired(text)[0].render("demo.txt", text).to_string();
    let text = "print (a,\n\n  b\nprint c;\n";
    for variant in [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{feff}{text}")]
    {
        assert_eq!(picture(&variant), picture(text));
    }
}

#[test]
fn both_error_types_give_the_same_picture_and_colour_is_optional() {
    let text = "print (a b);";
    let error = Script::script().parse(Token::lexer(text).spanned()).unwrap_err();
    let plain = error.render("demo.txt", text).to_string();
    assert_eq!(plain, parsed(text).render("demo.txt", text).color(false).to_string());

    let coloured = error.render("demo.txt", text).color(true).to_string();
    let mut pieces = coloured.split('\u{1b}');
    let first = pieces.next().unwrap();
    let rest: String = pieces.map(|piece| piece.split_once('m').unwrap().1).collect();
    assert_ne!(coloured, plain);
    assert_eq!(format!("{first}{rest}"), plain);
}
