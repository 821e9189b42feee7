#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub expr: i64 = n:Num =>? { Ok(n) };
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
