#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub top = Ident Num;
)]
pub enum Token {
    #[grammar(name = "an identifier")]
    Ident,
    Num(#[token("0")] i64),
}

fn main() {}
