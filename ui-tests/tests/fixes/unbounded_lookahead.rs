#[derive(tightlr::Grammar)]
#[grammar(
    parser Functions;

    pub expr = "(" values ")" | "(" names ")" "=>" Name;
    #[inline] values = separated1<Name, ",">;
    #[inline] names = separated1<Name, ",">;
)]
enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("=>")]
    Arrow,
    Name,
    #[token(",")]
    Comma,
}

#[test]
fn both_kinds_of_list_parse() {
    use Token::*;
    Functions::expr().parse([Open, Name, Comma, Name, Close]).unwrap();
    Functions::expr().parse([Open, Name, Comma, Name, Close, Arrow, Name]).unwrap();
}
