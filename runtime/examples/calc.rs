//! A calculator: `cargo run --example calc -- "2 * (3 + 4)"`.

use std::fmt;
use std::io::{self, IsTerminal};
use std::process::ExitCode;

use logos::Logos;
use tightlr::{Grammar, SyntaxError};

#[derive(Logos, Grammar)]
#[logos(skip r"\s+", error = LexError)]
#[grammar(
    parser Calc;
    type Error = &'static str;

    label "an expression" = expr;
    label "an operator" = "+" "-" "*" "/";
    label "a number" = Num;
    pair "(" ")";

    left "+" "-";
    left "*" "/";
    precedence Neg;

    pub expr: i64 =
        | a:expr "+" b:expr => { a.checked_add(b).ok_or(OVERFLOW)? }
        | a:expr "-" b:expr => { a.checked_sub(b).ok_or(OVERFLOW)? }
        | a:expr "*" b:expr => { a.checked_mul(b).ok_or(OVERFLOW)? }
        | a:expr "/" b:expr => { divide(a, b)? }
        | #[prec(Neg)] "-" a:expr => { a.checked_neg().ok_or(OVERFLOW)? }
        | "(" expr ")"
        | Num;
)]
enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| LexError::TooLarge))]
    Num(i64),
}

#[derive(Clone, Debug, Default, PartialEq)]
enum LexError {
    #[default]
    Unknown,
    TooLarge,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Unknown => "unexpected character",
            Self::TooLarge => "this number does not fit in 64 bits",
        })
    }
}

const OVERFLOW: &str = "the result does not fit in 64 bits";

fn divide(a: i64, b: i64) -> Result<i64, &'static str> {
    a.checked_div(b).ok_or(if b == 0 { "division by zero" } else { OVERFLOW })
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|it| it.to_string_lossy().into_owned()).collect();
    if words.is_empty() {
        eprintln!("usage: calc \"2 * (3 + 4)\"");
        return ExitCode::from(2);
    }
    let text = words.join(" ");

    match Calc::expr().parse(Token::lexer(&text).spanned()) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            let error = SyntaxError::with_lexer_message(error);
            eprintln!("{}", error.render("<input>", &text).color(io::stderr().is_terminal()));
            ExitCode::FAILURE
        }
    }
}
