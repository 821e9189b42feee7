#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    %locations
    %%
    pub statement = Num;
)]
pub enum Token {
    #[token(";")]
    Semi,
    Num(i64),
}

fn main() {}
