#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub statement: i64 = ended<Num, ";">;
    pub line: i64 = bracketed<Newline>;
    bracketed<End>: i64 = "(" ended<Num, End>;
    ended<X, End>: X = X End;
)]
pub enum Token {
    #[token("(")]
    Open,
    #[token(";")]
    Semi,
    Num(i64),
    Newline(usize),
}

fn main() {}
