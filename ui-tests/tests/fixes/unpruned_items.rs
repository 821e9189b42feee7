#[derive(tightlr::Grammar)]
#[grammar(
    #[conflicts(reduce_reduce = 1)]
    parser Generics;
    left "<";
    precedence "-";

    pub ex = ex "<" ex | "-" ex | Id | name "<" Id ">";
    #[allow(unused)]
    name = Id;
)]
enum Token {
    #[token("<")]
    Less,
    #[token("-")]
    Minus,
    Id,
    #[token(">")]
    Greater,
}

#[test]
fn only_the_other_conflict_is_left() {
    use Token::*;
    Generics::ex().parse([Minus, Id, Less, Id, Less, Id]).unwrap();
    // The earlier alternative wins that conflict, so `name` is never reduced.
    Generics::ex().parse([Id, Less, Id, Greater]).unwrap_err();
}
