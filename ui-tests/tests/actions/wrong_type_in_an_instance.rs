#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub sum: i64 = a:signed<Num> b:signed<Name> => { a + b };
    signed<X>: i64 = "+" X;
)]
pub enum Token {
    #[token("+")]
    Plus,
    Num(i64),
    Name(String),
}

fn main() {}
