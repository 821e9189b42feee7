#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub stmt =
        | #[prefer_shift("else", ";")] "if" Cond stmt ("else" stmt)?
        | #[prefer_shift("else")] Cond ";";
)]
pub enum Token {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token(";")]
    Semi,
    Cond,
}

fn main() {}
