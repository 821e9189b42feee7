#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    use std::fmt::{self, Display};
    pub statement = Num;
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
