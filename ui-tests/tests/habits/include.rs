#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    include!("rules.rs");
    pub statement = Num;
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
