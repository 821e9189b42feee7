#[derive(tightlr::Grammar)]
#[grammar(
    parser Conditions;
    left "and";
    left "between";

    pub expr: Box<i64> =
        | #[prec("between")] x:expr "between" a:expr "and" b:expr => { Box::new((a <= x && x <= b).into()) }
        | a:expr "and" b:expr => { a.min(b) }
        | n:Num => { Box::new(n) };
)]
enum Token {
    #[token("between")]
    Between,
    #[token("and")]
    And,
    Num(i64),
}

fn main() {}
