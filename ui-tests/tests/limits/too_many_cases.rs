#[derive(tightlr::Grammar)]
#[grammar(
    parser P;
    pub path = name name name name name Dot | A A A A A A;
    #[inline]
    name = A | B | C | D | E | F | G | H;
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
