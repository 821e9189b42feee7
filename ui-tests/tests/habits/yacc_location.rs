#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub start: usize = Num => { @1.start };
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
