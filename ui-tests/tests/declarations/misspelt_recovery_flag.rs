#[derive(tightlr::Grammar)]
#[grammar(
    #[recovery(yacc, lexer_error)]
    parser Calc;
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
