#[derive(tightlr::Grammar)]
#[grammar(
    parser Conditions;
    left "and";
    left "between";

    pub expr: Box<i64> =
        | #[prec("between")] x:expr "between" a:operand "and" b:expr => { Box::new((a <= x && x <= b).into()) }
        | a:expr "and" b:expr => { a.min(b) }
        | n:Num => { Box::new(n) };
    operand: Box<i64> = #[prec("between")] expr;
)]
enum Token {
    #[token("between")]
    Between,
    #[token("and")]
    And,
    Num(i64),
}

#[test]
fn the_first_and_belongs_to_between() {
    use Token::*;
    let tokens = [Num(5), Between, Num(2), And, Num(9), And, Num(3)];
    assert_eq!(*Conditions::expr().parse(tokens).unwrap(), 1);
}
