//! Lemon.

use std::path::Path;

use tightlr_import::Options;

use crate::{assert_fails, assert_has, convert, module};

mod converted {
    include!("cases/lemon.rs");
}

#[test]
fn the_module_recognises_the_language() {
    use converted::Grammar;
    use converted::Token::*;

    let accepts = |tokens: &[_]| Grammar::input().parse(tokens).is_ok();
    assert!(accepts(&[SELECT, NUMBER, IS, NOT, KEY, OR, NOT, ID]));
    assert!(accepts(&[ORDER, KEY, KEY]) && accepts(&[ORDER, KEY, STRING]));
    assert!(!accepts(&[ORDER, ID, ID]));
    assert!(accepts(&[RAW, SELECT, ID, KEY, ANY, END]));
    assert!(!accepts(&[RAW, END, END]));
}

#[test]
fn a_rule_has_the_precedence_of_its_first_token_that_has_one() {
    let text = "%left LOW.\n%left HIGH.\ns ::= e.\ne ::= X LOW HIGH e.\ne ::= e HIGH e.\ne ::= e LOW e.\ne ::= N.";
    let module = module(text);
    assert_has(&module, &["| #[prec(LOW)] X LOW HIGH e\n", "| e HIGH e\n"]);
}

#[test]
fn precedence_decides_between_two_reductions() {
    let text =
        "%left P.\n%left Q.\ns ::= a X.\ns ::= b X Y.\ns ::= a Z.\na ::= C. [P]\nb ::= C. [Q]";
    assert_has(&module(text), &["reduce_reduce = 1", "    b = ", "    a = "]);
}

#[test]
fn a_class_is_written_out_where_it_is_in_a_conflict() {
    let text = "s ::= e.\ne ::= e A|B e.\ne ::= C|D.";
    assert_has(&module(text), &["shift_reduce = 4", "| e A e\n", "| e B e\n", "| (C | D);"]);
}

#[test]
fn default_reductions_that_change_a_fallback_get_a_note() {
    let text = "%fallback ID KEY.\ns ::= names KEY END.\ns ::= list.\nnames ::= A.\nlist ::= A ID.";
    let conversion = convert("grammar.y", text);
    assert!(conversion.faithful);
    assert_has(&conversion.notes, &["Lemon may read `KEY` as `ID`", "grammar.y:4:1", "`lemon -c`"]);
}

#[test]
fn a_chain_of_fallbacks_is_an_error() {
    assert_fails(
        "%fallback B A.\n%fallback C B.\ns ::= C.",
        2,
        "`B` is already part of a fallback",
    );
}

#[test]
fn conditions_are_evaluated_from_the_left() {
    let text = "s ::= A.\n%if ONE && TWO || !(THREE)\ns ::= B.\n%else\ns ::= C.\n%endif\n";
    let tokens = |defined: &[&str]| {
        let defined: Vec<_> = defined.iter().map(|&name| name.to_owned()).collect();
        let mut options = Options::default();
        options.defined = &defined;
        let module = tightlr_import::convert(Path::new("x.y"), text.as_bytes(), options).module;
        module.unwrap().split_once("enum Token {").unwrap().1.replace([' ', '\n'], "")
    };
    assert_eq!(tokens(&[]), "A,C,}");
    assert_eq!(tokens(&["ONE"]), "A,B,}");
    assert_eq!(tokens(&["ONE", "THREE"]), "A,C,}");
}

#[test]
fn mistakes_are_reported_with_their_line() {
    assert_fails("s ::= A.\ns ::= t.", 2, "`t` is not a token and has no rules");
    assert_fails("s ::= A\nt ::= B.", 2, "unexpected `::=`");
    assert_fails("s ::= A.\n%left a.", 2, "`a` is not a token");
    assert_fails("s ::= A.\n%ifdef X\n", 2, "never closed");
    assert_fails("s ::= A.\n%if X &&\n%endif", 2, "unexpected end of input");
    assert_fails("{ f(); }\ns ::= A.", 1, "does not follow a rule");
}
