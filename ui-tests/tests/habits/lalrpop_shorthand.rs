#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub expr: Option<i64> = Num => { Some(<>) };
    pub list: Vec<i64> = Num => vec![<>];
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
