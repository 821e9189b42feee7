#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub sums = first:Num (n:Num { println!("{}", first + n) } ",")*;
)]
pub enum Token {
    #[token(",")]
    Comma,
    Num(i64),
}

fn main() {}
