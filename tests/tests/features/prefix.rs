//! `parse_prefix`.

use std::cell::Cell;

use tightlr::ErrorKind;

use crate::support::lex;

over_chars! {
    parser Sum(sums: &Cell<u32>);
    pub sum: u32 = product | a:sum "+" b:product => { sums.set(sums.get() + 1); a + b };
    product: u32 = Num | a:product "*" b:Num => { a * b } | "(" sum ")";
}

#[test]
fn it_stops_before_the_first_token_that_cannot_come_next() {
    let (sums, mut tokens) = (Cell::new(0), "1+2*3)4#5".chars().peekable());
    for (value, next) in [(7, Some(')')), (4, Some('#')), (5, None)] {
        assert_eq!(Sum::sum(&sums).parse_prefix(&mut tokens).unwrap(), value);
        assert_eq!(tokens.next(), next);
    }
}

#[test]
fn a_refused_token_stays_and_runs_no_action() {
    let (sums, mut tokens) = (Cell::new(0), ";(1+2;".chars().peekable());
    tokens.next();
    let error = Sum::sum(&sums).parse_prefix(&mut tokens).unwrap_err();
    assert_eq!(error.to_string(), "unexpected `;`, expected `)`, `*` or `+`");
    assert_eq!((error.span(), error.token()), (4..5, None));
    assert_eq!((tokens.next(), sums.get()), (Some(';'), 0));
}

#[test]
fn it_does_not_go_back() {
    let error = Sum::sum(&Cell::new(0)).parse_prefix(&mut "1+".chars().peekable()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 2..2));
}

#[test]
fn an_error_of_the_lexer_stays_only_if_the_input_could_end() {
    let (sums, mut tokens) = (Cell::new(0), lex("1$2+$3").peekable());
    assert_eq!(Sum::sum(&sums).parse_prefix(&mut tokens).unwrap(), 1);
    assert_eq!(tokens.next(), Some(Err("dollar")));
    let error = Sum::sum(&sums).parse_prefix(&mut tokens).unwrap_err();
    assert_eq!((error.lexer_error(), error.span()), (Some(&"dollar"), 2..3));
    assert_eq!(tokens.next(), Some(Ok('3')));
}
