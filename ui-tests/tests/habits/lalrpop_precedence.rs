#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub expr = #[precedence(level = "0")] Num;
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
