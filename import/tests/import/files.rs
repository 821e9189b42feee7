//! Files as people save them, and files past the limits.

use tightlr_import::MAX_FILE_BYTES;

use crate::{CASES, assert_fails, assert_has, convert, module};

#[test]
fn line_ends_and_encodings_give_the_same_module() {
    for (name, text) in CASES {
        let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let saved =
            [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{feff}{text}")];
        for bytes in saved.map(String::into_bytes).into_iter().chain([utf16]) {
            assert_eq!(convert(name, bytes).module.unwrap(), module(text));
        }
    }
}

#[test]
fn tabs_and_form_feeds_are_white_space() {
    for text in ["%token A\n%%\ns : A ;", "%left A .\ns ::= A .", "%%\nS -> u8 : 'a' {1} ;"] {
        for blank in ["\t", "\u{c}", " \u{b}"] {
            assert_eq!(module(&text.replace(' ', blank)), module(text));
        }
    }
}

#[test]
fn no_comment_is_lost() {
    for (name, text) in CASES {
        // Where the gap is inside a comment or a literal, the new comment can break the file.
        for (at, _) in text.match_indices([' ', '\n']) {
            let marked = format!("{} /* kept */{}", &text[..at], &text[at..]);
            let module = convert(name, &marked).module;
            assert!(module.is_none_or(|module| module.contains("kept")), "{marked}");
        }
    }
}

#[test]
fn a_comment_can_be_in_latin_1() {
    let conversion = convert("grammar.y", b"/* caf\xe9 */\n%%\ns: 'a'; // \xc3\xa9");
    assert_has(&conversion.module.unwrap(), &["// caf\u{e9}\n", "// \u{e9}\n"]);
}

#[test]
fn control_characters_reach_neither_the_module_nor_the_terminal() {
    let comment = "/* \u{1b}[2J \u{9b} \u{202e} */";
    let conversion = convert("grammar.y", format!("%%\ns: 'a' {{ {comment} }} 'b' {comment};"));
    for text in [conversion.module.unwrap(), conversion.notes] {
        assert!(text.contains("[2J") && !text.contains(['\u{1b}', '\u{9b}', '\u{202e}']));
    }
}

#[test]
fn an_error_in_a_long_line_shows_only_its_part() {
    let conversion = convert("grammar.y", format!("%%\ns: {0} ) {0};", "'a' ".repeat(10_000)));
    assert_has(&conversion.notes, &["unexpected character `)`", "grammar.y:2:"]);
    assert!(conversion.notes.len() < 1000);
}

#[test]
fn a_file_over_the_limit_is_refused() {
    let conversion = convert("grammar.y", vec![b' '; MAX_FILE_BYTES + 1]);
    assert_has(&conversion.notes, &["larger than the limit of 16 MB"]);
    assert_eq!((conversion.module, conversion.faithful), (None, false));
}

#[test]
fn deep_nesting_is_refused() {
    let message = "nested deeper than the limit of 200";
    let braces = |depth| "{".repeat(depth) + &"}".repeat(depth);
    for start in ["%%\ns: 'a' ", "\ns ::= A. ", "%%\nS -> (): 'a' "] {
        let end = if start.contains("%%") { ";" } else { "" };
        module(&format!("{start}{}{end}", braces(200)));
        assert_fails(&format!("{start}{}{end}", braces(201)), 2, message);
    }
    assert_fails(&format!("pomelo! {{\ns ::= A {} }}", braces(200)), 2, message);
    assert_fails(&format!("s ::= A.\n{}", "%if X\n".repeat(201)), 202, message);
    assert_fails(&format!("%token {}\n%%", "<".repeat(201)), 1, message);
}

#[test]
fn a_grammar_past_the_limits_of_the_macro_is_refused() {
    let tokens: String = (0..=10_000).map(|index| format!("T{index} ")).collect();
    assert_fails(&format!("%token {tokens}\n%%\ns: T0;"), 1, "limit of 10000 tokens");
    assert_fails(&format!("s ::= {}.", "A|B ".repeat(80)), 1, "limit of 500000 symbols");
}

#[test]
fn a_long_type_is_refused() {
    let ty = "T".repeat(1025);
    for text in [format!("\n%token <{ty}> A\n%%\ns: A;"), format!("%%\nS -> {ty}: 'a' {{ 1 }};")] {
        assert_fails(&text, 2, "longer than the limit of 1024 bytes");
    }
}

#[test]
fn a_file_that_is_not_a_grammar_gets_advice() {
    for text in ["", "Dear reader,"] {
        assert_has(&convert("letter.txt", text).notes, &["cannot tell", "letter.txt", "--from"]);
    }
}
