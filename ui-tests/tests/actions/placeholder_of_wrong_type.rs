#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    placeholder Num => { "zero" };
    pub number: i64 = Num;
)]
pub enum Token {
    Num(i64),
}

fn main() {}
