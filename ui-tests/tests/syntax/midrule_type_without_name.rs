#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub block = "(" <u8>{ 1 } ")";
)]
pub enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn main() {}
