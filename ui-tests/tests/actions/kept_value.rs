#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub numbers: Vec<i64> = (Num _:Comment)*;
)]
pub enum Token {
    Num(i64),
    Comment(String),
}

fn main() {}
