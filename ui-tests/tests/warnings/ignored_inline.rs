#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub word = letter letter letter letter letter Dot;
    #[inline]
    letter = A | B | C | D | E | F | G | H;
)]
pub enum Token {
    A,
    B,
    C,
    D,
    E,
    F,
    G,
    H,
    Dot,
}

fn main() {}
