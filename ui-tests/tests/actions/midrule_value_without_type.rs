#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub block = "(" { 1 } ")";
)]
pub enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn main() {}
