#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    precedence "-";
    precedence "!";

    pub expr: i64 =
        | "-" a:expr => { -a }
        | a:expr "!" => { a + 1 }
        | Num;
)]
enum Token {
    #[token("-")]
    Minus,
    #[token("!")]
    Bang,
    Num(i64),
}

#[test]
fn the_postfix_applies_first() {
    use Token::*;
    assert_eq!(Calc::expr().parse([Minus, Num(3), Bang]).unwrap(), -4);
}
