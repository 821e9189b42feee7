#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub all: Vec<i64> = Semi*;
    Semi: i64 = Num;
    pub other: i64 = ";" Semi;
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
