#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub top = "\n" Tab Space;
)]
pub enum Token {
    #[token("\n", logos::skip)]
    Newline,
    #[token("\t", priority = 3, callback = |_| logos::Skip)]
    Tab,
    #[token(" ")]
    #[token("  ", logos::skip)]
    Space,
}

fn main() {}
