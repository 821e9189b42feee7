#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    extern { type Location = usize; }
    pub statement = Num;
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
