#[derive(tightlr::Grammar)]
#[grammar(
    #[crate_path(::renamed)]
    parser Calc(count: u8);
    pub top: Vec<i64> = Num*;
)]
pub enum Token {
    Num(i64),
}

fn main() {}
