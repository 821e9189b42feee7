#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub statement = Num ";" | ! ";";
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
