//! grmtools. Its modules need lrpar, so `.ci/import-yacc` compiles and runs them.

use std::fs;
use std::path::Path;

use crate::{assert_fails, assert_has, convert, module};

#[test]
fn tokens_have_the_ids_that_lrpar_gives_them() {
    let text = "%left '+' 'NEG'\n%token B\n%%\nS -> (): 'a' S %prec '+' {} | B '\\' ''' {};";
    let ids = ["(\"B\", 0", "(\"a\", 1", "(\"+\", 2", "(\"\\\\\", 3", "(\"'\", 4"];
    assert_has(&module(text), &ids);
    assert_has(&module(text), &["NEG matches _ if false,"]);
}

#[test]
fn names_do_not_capture_those_of_the_action() {
    let text = "%%\nS -> u8: T { let (t, span) = (1, 2); f($1, $span, lexer, $lexer, \"$$\") };\n\
                T -> u8: 'a' { 1 };\n%%\nstruct Grammar;";
    let call = "f(t2, to_span(&span2), lexer, lexer2, \"$\")";
    assert_has(&module(text), &["parser Grammar2<", "t2:T => |span2|", call]);
}

#[test]
fn an_early_return_is_kept_because_the_grammar_has_no_error_type() {
    for code in ["return None", "g()?", "bail!()"] {
        let module = module(&format!("%%\nS -> Option<u8>: 'a' {{ {code} }};"));
        assert_has(&module, &[&format!("\"a\" => {{ {code} }}")]);
        assert!(!module.contains("type Error"));
    }
}

#[test]
fn ielr_is_chosen_where_lalr_is_too_weak() {
    let text =
        "%actiontype ()\n%%\ns: 'a' x 'd' | 'a' y 'e' | 'b' x 'e' | 'b' y 'd';\nx: 'c';\ny: 'c';";
    assert_has(&module(text), &["#[algorithm(ielr)]\n    parser"]);
}

#[test]
fn the_build_script_gives_the_lexer_types_and_the_recovery() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("import/grmtools");
    fs::create_dir_all(root.join("src")).unwrap();
    fs::write(root.join("Cargo.toml"), "").unwrap();
    let script = "CTParserBuilder::<DefaultLexerTypes<u8>>::new().recoverer(RecoveryKind::None)";
    fs::write(root.join("build.rs"), script).unwrap();
    let (path, text) = (root.join("src/calc.y"), "%%\nS -> u8: 'a' { 1 };");
    fs::write(&path, text).unwrap();
    let conversion = convert(path.to_str().unwrap(), text);
    assert_has(&conversion.module.unwrap(), &["DefaultLexerTypes<u8>;", "parser.parse(tokens)"]);
    assert!(!conversion.notes.contains("build.rs") && !conversion.notes.contains("repair"));
}

#[test]
fn a_release_that_is_too_old_gets_a_note() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("import/old-grmtools");
    fs::create_dir_all(&root).unwrap();
    for (release, is_old) in [("0.12.0", true), ("^0.9", true), ("0.13", false)] {
        fs::write(root.join("Cargo.toml"), format!("dependencies.lrpar = {release:?}")).unwrap();
        let notes = convert(root.join("calc.y").to_str().unwrap(), "%%\nS -> u8: 'a' { 1 };").notes;
        assert_eq!(notes.contains("needs lrpar 0.13 or later"), is_old, "{release}");
    }
}

#[test]
fn a_span_that_starts_with_an_empty_rule_gets_a_note() {
    let text = "%%\nS -> Span: T 'a' { $span };\nT -> (): {};";
    assert_has(&convert("grammar.y", text).notes, &["`$span` differs", "grammar.y:2:20"]);
}

#[test]
fn mistakes_are_reported_with_their_line() {
    assert_fails("%%\nS -> u8:\n'a' { $2 };", 3, "this alternative has no `$2`");
    assert_fails("%%\nS -> u8:\n'a';", 3, "needs an action");
    assert_fails("%%\nS -> u8: T { 1 };", 2, "`T` is not a token and has no rules");
    assert_fails("%grmtools{yacckind: Original(GenericParseTree)}\n%%\nS: 'a';", 1, "parse tree");
}
