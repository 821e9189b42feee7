#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub names = Name { "," Name }* ";";
)]
pub enum Token {
    #[token(",")]
    Comma,
    #[token(";")]
    Semi,
    Name,
}

fn main() {}
