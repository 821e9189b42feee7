#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub statement = r"[0-9]+" r"\w+" ";";
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
