#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    type Error = String;
    pub count: i64 = n:Num => { if n < 0 { return 0; } n };
)]
pub enum Token {
    Num(i64),
}

fn main() {}
