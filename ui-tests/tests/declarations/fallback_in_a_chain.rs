#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    fallback Set = "get";
    fallback Ident = Set => { "set".into() };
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
