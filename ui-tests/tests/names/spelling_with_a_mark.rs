#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub top = "नहीं";
)]
pub enum Token {
    No,
}

fn main() {}
