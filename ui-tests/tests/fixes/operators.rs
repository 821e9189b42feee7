#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    left "+" "-";
    left "*" "/";

    pub expr: i64 =
        | a:expr "+" b:expr => { a + b }
        | a:expr "-" b:expr => { a - b }
        | a:expr "*" b:expr => { a * b }
        | a:expr "/" b:expr => { a / b }
        | Num;
)]
enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    Num(i64),
}

#[test]
fn products_bind_tighter_and_all_group_to_the_left() {
    use Token::*;
    let tokens = [Num(9), Minus, Num(2), Minus, Num(1), Plus, Num(2), Star, Num(6), Slash, Num(4)];
    assert_eq!(Calc::expr().parse(tokens).unwrap(), 9);
}
