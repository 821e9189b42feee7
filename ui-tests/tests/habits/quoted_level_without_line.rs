#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub expr = Num | #[prec("neg")] ";" expr;
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
