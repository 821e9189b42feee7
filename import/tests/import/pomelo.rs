//! pomelo.

use self::sums::{Parser, Token};
use crate::{assert_fails, assert_has, convert, module};

include!("cases/pomelo.rs");

fn parse(tokens: Vec<Token<'_>>) -> Result<(i32, Vec<&str>), String> {
    let mut parser = Parser::new(Vec::new());
    tokens.into_iter().try_for_each(|token| parser.parse(token))?;
    parser.end_of_input()
}

#[test]
fn the_module_has_the_parser_that_pomelo_generates() {
    use Token::*;

    let tokens =
        vec![Let("let"), Let("x"), Equals, Small(1), Plus, At(Point { x: 8 }), Slash, Big(2)];
    assert_eq!(parse(tokens), Ok((5, vec!["x"])));
    assert_eq!(parse(vec![]), Ok((0, vec![])));
    assert_eq!(parse(vec![Small(1), Slash, Name("n")]), Err("division by zero".into()));
    assert_eq!(parse(vec![Open, Close]), Err("unexpected Some(Close)".into()));
    assert_eq!(parse(vec![Open]), Err("too short".into()));
    assert_eq!(parse((0..200).map(|_| Open).collect()), Err(String::new()));
}

#[test]
fn the_extra_argument_can_be_used_between_tokens() {
    let mut parser = Parser::new(vec!["first"]);
    [Token::Name("a"), Token::Plus].into_iter().for_each(|token| parser.parse(token).unwrap());
    assert_eq!(parser.extra(), &["first", "a"]);
    parser.extra_mut().clear();
    parser.parse(Token::Name("b")).unwrap();
    assert_eq!(parser.end_of_input(), Ok((0, vec!["b"])));
}

#[test]
fn each_macro_is_replaced_and_the_rest_of_the_file_is_kept() {
    let text = "#[macro_use]\nextern crate pomelo;\n// pomelo! { no }\npomelo! { %module a; s ::= A }\n\
                fn between() {}\npomelo::pomelo!(%module b; s ::= B;);\nfn last() {}\n";
    let module = module(text);
    assert!(module.starts_with("// pomelo! { no }\nmod a {\n"));
    assert_has(
        &module,
        &["pub s = A;", "}\nfn between() {}\nmod b {", "pub s = B;", "}\nfn last() {}\n"],
    );
}

#[test]
fn an_optional_token_with_a_precedence_gets_a_rule() {
    let module = module("pomelo! { %left A; s ::= A?(a) B?(b) C { f(a, b) } }");
    assert_has(&module, &["a:optional_a b:B? C", "optional_a: Option<()> ="]);
}

#[test]
fn recovery_with_error_rules_is_an_error() {
    let text = "pomelo! {\n%syntax_error { Ok(()) }\ns ::= A;\ns ::= error B;\n}";
    assert_fails(text, 4, "does not use `error` rules");
    assert!(convert("grammar.rs", text.replace("Ok(())", "Err(())")).faithful);
}

#[test]
fn mistakes_are_reported_with_their_line() {
    assert_fails("pomelo! {\ns ::= A;\n%typo A;\n}", 3, "pomelo has no directive `%typo`");
    assert_fails("pomelo! {\n%error A;\n%error B;\ns ::= A;\n}", 3, "`%error` is given twice");
    assert_fails("pomelo! {\ns ::= A {\n(};\n}", 3, "has no opening bracket");
}
