#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub top = "-" Sign "<-" | #[allow(unused)] ":=" "+";
)]
pub enum Token {
    #[token("+", |_| 1)]
    #[token("-", |_| -1)]
    Sign(i64),
    #[token(":=")]
    #[token("<-")]
    Assign,
}

fn main() {}
