#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    #[recovery(nested)]
    parser Calc;
    pub top = Ident;
)]
pub enum Token {
    Ident,
}

fn main() {}
