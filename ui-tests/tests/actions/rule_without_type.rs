#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub all: Vec<(i64, Option<char>)> = (Num Unit? | negative)*;
    negative = "-" n:Num => { (-n, None) };
)]
pub enum Token {
    #[token("-")]
    Minus,
    Num(i64),
    Unit(char),
}

fn main() {}
