#[derive(tightlr::Grammar)]
#[grammar(
    parser Lambda;
    left Application "(" Num;

    pub term: i64 =
        | #[prec(Application)] f:term x:term => { f - x }
        | "(" term ")"
        | Num;
)]
enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    Num(i64),
}

#[test]
fn it_groups_to_the_left() {
    use Token::*;
    assert_eq!(Lambda::term().parse([Num(9), Num(2), Open, Num(1), Close]).unwrap(), 6);
}
