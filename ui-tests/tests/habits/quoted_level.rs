#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    precedence "neg";
    pub expr = Num | #[prec("neg")] ";" expr;
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
