#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    label "a bracket" = "(", ")";
    pub top = "(" top ")" | name | list<Range> | "get" Set;
    #[inline] name = Ident;
    list<X> = X+;
)]
pub enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("get")]
    Get,
    Set,
    Ident(String),
    Range(u8, u8),
}

fn main() {}
