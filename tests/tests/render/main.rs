//! `SyntaxError`, and errors drawn under their source lines.

mod any_text;
mod diagnostic;
mod owned;
mod pictures;

use logos::Logos;
use tightlr::SyntaxError;

#[derive(Logos, tightlr::Grammar)]
#[logos(skip r"[\s\u{feff}]+")]
#[grammar(
    parser Script;

    label "an expression" = expr;
    label "a name" = Name;
    pair "(" ")";
    pair "{" "}";
    placeholder expr => {};
    placeholder Name => { "" };

    pub script = statement*;
    statement = "let" _:Name "=" expr ";" | "print" expr ";" | "{" statement* "}";
    expr = _:Name | "(" separated1<expr, ","> ")";
)]
#[rustfmt::skip]
enum Token<'src> {
    #[token("let")] Let,  #[token("print")] Print,
    #[token("=")] Equals, #[token(";")] Semicolon, #[token(",")] Comma,
    #[token("(")] Open,   #[token(")")] Close,     #[token("{")] Begin, #[token("}")] End,
    #[regex(r"[a-z\u{4e00}-\u{4fff}]+")] Name(&'src str),
}

/// The first error of `text`, without a repair.
fn parsed(text: &str) -> SyntaxError {
    Script::script().parse(Token::lexer(text).spanned()).unwrap_err().into()
}

/// Every error of `text`, with its repair.
fn repaired(text: &str) -> Vec<SyntaxError> {
    let (_, errors) = Script::script().parse_repairing(Token::lexer(text).spanned());
    errors.into_iter().map(SyntaxError::from).collect()
}
