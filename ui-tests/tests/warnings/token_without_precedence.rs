#![deny(warnings)]

#[derive(tightlr::Grammar)]
#[grammar(
    parser Calc;
    pub expr: i64 = #[prec("+")] "-" expr | Num;
)]
enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    Num(i64),
}

fn main() {
    let _: i64 = Calc::expr().parse([Token::Num(1)]).unwrap();
}
