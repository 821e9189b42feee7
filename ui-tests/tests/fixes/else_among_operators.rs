#[derive(tightlr::Grammar)]
#[grammar(
    parser Expressions;
    right "if" "else";
    left "+";

    pub expr =
        | #[prec("if")] "if" Cond expr
        | "if" Cond expr "else" expr
        | expr "+" expr
        | Name;
)]
enum Token {
    #[token("if")]
    If,
    Cond,
    #[token("else")]
    Else,
    #[token("+")]
    Plus,
    Name,
}

#[test]
fn every_form_parses() {
    use Token::*;
    Expressions::expr().parse([If, Cond, Name, Plus, Name, Else, Name, Plus, Name]).unwrap();
}
