#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub pair = ("(" (a, b):(Num Num) ")") (key:Num _:"-"? Num ",")*;
)]
pub enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("-")]
    Minus,
    #[token(",")]
    Comma,
    Num(i64),
}

fn main() {}
