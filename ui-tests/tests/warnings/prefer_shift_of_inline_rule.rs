#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub stmt = head stmt | head stmt "else" stmt | ";";
    #[inline]
    head = #[prefer_shift("else")] "if" Cond;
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
