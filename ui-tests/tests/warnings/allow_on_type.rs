#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    #[allow(clippy::type_complexity)]
    type Error = String;
    pub top = Ident;
)]
pub enum Token {
    Ident,
}

fn main() {}
