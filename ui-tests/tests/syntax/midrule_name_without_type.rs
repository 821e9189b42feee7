#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub block: u8 = "(" depth:{ 1 } ")" => { depth };
)]
pub enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn main() {}
