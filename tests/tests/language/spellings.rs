//! A message never claims that the input has a spelling which it may not have.

use logos::{Lexer, Logos};

fn rest_of_line(lexer: &mut Lexer<Token>) {
    lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
}

#[derive(Logos, tightlr::Grammar)]
#[logos(skip " ")]
#[grammar(parser P; pub top = "(" (Num | Sign) ")"; pub place: usize = At;)]
enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("0")]
    #[regex("[1-9][0-9]*")]
    Num,
    #[token("+", |_| 1)]
    #[token("-", |_| -1)]
    Sign(i64),
    #[token("#", rest_of_line)]
    Comment,
    #[token("'", priority = 9, callback = |lexer| lexer.bump(1))]
    Quoted,
    #[token("@", |lexer| lexer.span().start)]
    At(usize),
    #[token("end", ignore(case))]
    End,
}

#[test]
fn an_unexpected_token_that_may_have_another_text_is_named() {
    for (text, shown) in [
        ("42", "Num"),
        ("-", "Sign"),
        ("# note", "Comment"),
        ("'x", "Quoted"),
        ("@", "`@`"),
        ("end", "`end`"),
    ] {
        let error = P::top().parse(Token::lexer(text)).unwrap_err();
        assert_eq!(error.to_string(), format!("unexpected {shown}, expected `(`"));
        assert_eq!(error.found().unwrap().to_string(), shown);
    }
}

#[test]
fn so_is_one_that_repair_deletes() {
    let (_, errors) = P::top().parse_repairing(Token::lexer("( 1 ) -"));
    assert_eq!(errors[0].to_string(), "unexpected Sign, expected end of input; delete Sign");
}

#[test]
fn where_it_is_expected_it_keeps_its_spelling() {
    let expecting = P::top().parse(Token::lexer("(")).unwrap_err();
    assert_eq!(expecting.to_string(), "unexpected end of input, expected `+` or `0`");
    let found = P::top().parse(Token::lexer("42")).unwrap_err().found().unwrap();
    assert_eq!(found.spelling(), Some("0"));
    assert!(expecting.expected().any(|terminal| terminal == found));
}
