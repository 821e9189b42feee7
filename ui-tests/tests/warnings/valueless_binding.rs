#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub stmt = sign:("+" | "-") name:Name => { let _ = (sign, name); } | e:error ";" => { e };
)]
pub enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token(";")]
    Semi,
    Name,
}

fn main() {}
