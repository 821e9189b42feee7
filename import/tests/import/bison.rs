//! Bison and yacc.

use crate::{assert_fails, assert_has, convert, module};

#[allow(dead_code)]
mod converted {
    include!("cases/bison.rs");
}

fn notes(text: &str) -> String {
    convert("grammar.y", text).notes
}

#[test]
fn the_module_recognises_the_language() {
    use converted::Grammar;
    use converted::Token::*;

    let accepts = |tokens: &[_]| Grammar::program().parse(tokens).is_ok();
    assert!(accepts(&[]));
    assert!(accepts(&[IF, NAME, Colon, LeftBrace, RightBrace, ELSE, NUM, Plus, NUM, Newline]));
    assert!(accepts(&[LeftParen, Minus, NUM, LE, NUM, Newline]));
    assert!(!accepts(&[NUM, LE, NUM, LE, NUM, Newline]));
    // Because of `yyerrok`, the second error is reported too.
    assert_eq!(Grammar::program().parse_recovering([Plus, Newline, Plus, Newline]).1.len(), 2);
}

#[test]
fn a_grammar_without_code_or_conflicts_gets_no_note() {
    assert_eq!(notes("%token A\n%%\ns: A | s A;"), "");
}

#[test]
fn old_spellings_are_read() {
    let text = "%term A, B\n%binary '<'\n%pure_parser\n%name-prefix = \"x\"\n%expect_rr 0\n\
                %output=\"x.c\"\n#line 7 \"x.y\"\n%%\ns: s '<' s = { f(); } | A ;; | B\nt: A";
    assert_has(
        &module(text),
        &["%pure_parser", "nonassoc \"<\";", "| s \"<\" s // { f(); }", "| B;"],
    );
}

#[test]
fn an_alias_can_be_used_before_it_is_declared() {
    let text = "%left \"plus\"\n%token ADD _(\"plus\")\n%%\ns: s ADD s | '\\x41' | '\\101' 'A';";
    let variants =
        "pub enum Token {\n    #[token(\"plus\")]\n    ADD,\n    #[token(\"A\")]\n    A,\n}";
    assert_has(&module(text), &["left \"plus\";", "s \"plus\" s", variants]);
}

#[test]
fn a_character_token_keeps_a_spelling_that_an_alias_has_too() {
    let module = module("%token CALL \"(\"\n%%\ns: '(' s ')' | s \"(\" ')' | 'x';");
    assert_has(&module, &["\"(\" s \")\"", "s CALL \")\"", "CALL, // \"(\""]);
}

#[test]
fn names_that_rust_cannot_use_are_changed_and_stay_apart() {
    let text = "%token self fn Plus \"+\" a.b a_b\n%%\nSelf: self fn Plus '+' a.b a_b \"==\";";
    let module = module(text);
    assert_has(&module, &["pub Self2 = self2 fn Plus \"+\" a_b2 a_b \"==\";"]);
    assert_has(&module, &["This is `self` in the source.", "r#fn,", "EqualEqual,"]);
}

#[test]
fn braces_in_literals_and_comments_do_not_end_an_action() {
    let code = "{ f(\"}\\\"\", '}', '\\''); /* } */ <% g(1'000); %>\n // } \\\n }\n }";
    assert_has(&module(&format!("%%\ns: 'a' {code} | 'b';")), &["| \"a\"", "g(1'000)", "| \"b\";"]);
}

#[test]
fn a_backslash_joins_lines_anywhere_in_code() {
    let code = "{ /\\\n* } *\\ \n/ <\\\n% f(\"\\\\\n\"}\"); } }";
    assert_has(&module(&format!("%%\ns: 'a' {code} | 'b';")), &["| \"a\"", "| \"b\";"]);
}

#[test]
fn the_rule_that_wins_a_conflict_in_the_source_comes_first() {
    let text = "%%\ns: a 'x' | b 'x' 'y';\na: 'a';\nb: 'c';\na: 'c';";
    assert_has(&module(text), &["reduce_reduce = 1", "    b = ", "    a = "]);
}

#[test]
fn an_alternative_gets_its_own_rule_if_no_order_of_rules_would_do() {
    let text = "%%\ns: a 'x' | b 'x' 'y';\na: 'c';\nb: 'c' | 'd';\na: 'd';";
    assert_has(
        &module(text),
        &["reduce_reduce = 2", "b_2 = \"d\";", "    a =", "a_1 = \"c\";", "    b ="],
    );
}

#[test]
fn ielr_is_chosen_only_where_it_changes_the_parser() {
    let needs_it = "%%\ns: 'a' x 'd' | 'a' y 'e' | 'b' x 'e' | 'b' y 'd';\nx: 'c';\ny: 'c';";
    assert_has(&module(needs_it), &["#[conflicts(reduce_reduce = 2)]"]);
    for kind in ["ielr", "canonical-lr"] {
        let define = format!("%define lr.type {kind}\n");
        assert_has(
            &module(&format!("{define}{needs_it}")),
            &["#[algorithm(ielr)]\n    pub parser"],
        );
        assert!(!module(&format!("{define}%%\ns: 'a';")).contains("#[algorithm"));
    }
}

#[test]
fn a_production_without_precedence_keeps_its_conflict() {
    let explicit = module("%token B\n%left A\n%expect 1\n%%\ns: s A s %prec B | B;");
    assert_has(&explicit, &["shift_reduce = 1", "#[prec(B)] s A s"]);
    let implied = module("%token B\n%left A\n%no-default-prec\n%%\ns: s A s | B;");
    assert_has(&implied, &["shift_reduce = 1", "#[prec(B)] s A s"]);
}

#[test]
fn a_rule_that_cannot_be_complete_becomes_a_comment() {
    let text = "%token A B\n%%\ns: A | x;\nx: x B;";
    assert_has(&module(text), &["pub s = A;", "// Left out of `s`: x", "// Left out of `x`: x B"]);
    assert_has(&notes(text), &["no input can complete `x`", "grammar.y:4:1"]);
    assert_fails("%%\ns: s 'a';", 2, "no input can complete `s`");
}

#[test]
fn a_cycle_is_removed_only_if_the_parser_never_takes_it() {
    let text = "%token A\n%%\ns: s x | A;\nx: %empty;";
    assert_has(&module(text), &["// Left out of `s`: s x", "A;", "// Left out of `x`: %empty"]);
    assert_has(&notes(text), &["`s` can derive itself", "grammar.y:3:"]);
    assert_fails("%start s\n%%\nt: t | 'a';\ns: t;", 3, "`t` can derive itself");
}

#[test]
fn the_end_of_input_is_left_out_where_nothing_can_follow_it() {
    let text = "%token A B\n%%\ns: A end;\nend: B | YYEOF;";
    assert_has(&module(text), &["end =", "| B", "| => {};"]);
}

#[test]
fn a_rule_that_can_reach_the_end_of_input_gets_a_twin() {
    let module = module("%token END 0\n%%\ns: l | s l;\nl: 'a' ';' | 'a' END;");
    assert_has(
        &module,
        &["pub s = s_before_end | s_at_end;", "| s_before_end l;", "| s_before_end l_at_end;"],
    );
    assert_has(&module, &["l = \"a\" \";\";", "l_at_end = \"a\";"]);
}

#[test]
fn glr_is_an_error_only_with_conflicts() {
    assert_has(&notes("%glr-parser\n%%\ns: 'a';"), &["warning: tightlr has no GLR"]);
    let ambiguous = "%glr-parser\n%%\ns: s s %dprec 1 %merge <join> | 'a';";
    assert_fails(ambiguous, 1, "tightlr has no GLR");
    assert_has(&convert("grammar.y", ambiguous).module.unwrap(), &["%dprec 1 %merge <join>"]);
}

#[test]
fn actions_that_steer_the_parser_get_a_note() {
    let text = "%%\ns: 'a' { f($<t>0); }\n| 'b' { f($-1, \"YYABORT\"); }\n| 'c' { YYACCEPT; }\n\
                | error { if (x) yyerrok; }\n| %?{ ok() } 'd';";
    let notes = notes(text);
    assert_has(
        &notes,
        &["no `$0` (also on line 3)", ":2:", "can accept", ":4:", "`yyerrok`", ":5:"],
    );
    assert_has(&notes, &["predicate", ":6:"]);
    assert!(!notes.contains("stop the parse") && !module(text).contains("#[errok]"));
}

#[test]
fn each_start_symbol_is_an_entry_point() {
    assert_has(&module("%start b c\n%%\na: 'a';\nb: 'b';\nc: a;"), &["    a =", "pub b", "pub c"]);
}

#[test]
fn mistakes_are_reported_with_their_line() {
    assert_fails("%%\ns: 'a'\n | t;", 3, "`t` is not a token and has no rules");
    assert_fails("%token A\n%%\ns: A;\nA: 'a';", 4, "`A` is a token, so it cannot have rules");
    assert_fails("%left A\n%right A\n%%\ns: A;", 2, "`A` already has a precedence");
    assert_fails("%tokn A\n%%\ns: A;", 1, "Bison has no directive `%tokn`");
    assert_fails("%%\ns: 'a'\n { f(;\n", 3, "this `{` is never closed");
    assert_fails("%%\ns: 'ab';", 2, "one character");
    assert_fails("%%\ns: 'a' %empty;", 2, "not empty");
    assert_fails("%token A\n\ns: A;", 3, "unexpected rule, expected");
    assert_fails("%start t\n%%\ns: 'a';", 1, "the start symbol `t` has no rules");
}
