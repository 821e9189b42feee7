#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    right "?" ":";

    pub expr: i64 =
        | c:expr "?" a:expr ":" b:expr => { if c != 0 { a } else { b } }
        | Num;
)]
enum Token {
    #[token("?")]
    Question,
    #[token(":")]
    Colon,
    Num(i64),
}

#[test]
fn a_chain_groups_to_the_right() {
    use Token::*;
    let tokens = [Num(1), Question, Num(2), Colon, Num(0), Question, Num(3), Colon, Num(4)];
    assert_eq!(Calc::expr().parse(tokens).unwrap(), 2);
}
