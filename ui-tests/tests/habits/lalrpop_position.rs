#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub start: usize = l:@L Num => { l };
    pub end: usize = Num @R;
    pub both: usize = <l:@L> Num <r:@R> => { r - l };
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
