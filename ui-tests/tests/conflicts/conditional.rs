#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;

    pub expr: i64 =
        | c:expr "?" a:expr ":" b:expr => { if c != 0 { a } else { b } }
        | Num;
)]
enum Token {
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    Num(i64),
}

fn main() {}
