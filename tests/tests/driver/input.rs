//! The six forms of a token, pulled and pushed.

use std::fmt::Debug;
use std::ops::Range;

use logos::Logos;
use tightlr::{ErrorKind, Input};

use crate::sum::{Sum, Token, lex, tokens};

/// `items` stand for `10 + 20 )`. Without the last they parse, and with it the error is at `span`.
#[track_caller]
fn check<I: Input<Token, Error: Debug> + Clone>(items: Vec<I>, span: Range<usize>, end: usize) {
    assert_eq!(Sum::expr().parse(items[..3].to_vec()).unwrap(), 30);
    assert_eq!(Sum::expr().parse(items[..2].to_vec()).unwrap_err().span(), end..end);
    assert_eq!(Sum::expr().parse(items.clone()).unwrap_err().span(), span);
    assert_eq!(Sum::expr().parse_recovering(items.clone()).1[0].span(), span);
    assert_eq!(Sum::expr().parse_repairing(items.clone()).1[0].span(), span);

    let mut parser = Sum::expr();
    let errors = items.into_iter().filter_map(|item| Some(parser.push(item).err()?.span()));
    assert_eq!(errors.collect::<Vec<_>>(), [span]);
    assert_eq!(parser.finish().unwrap(), 30);
}

const TEXT: &str = "10 + 20  )";

#[test]
fn without_positions_tokens_are_counted() {
    check(tokens(TEXT), 3..4, 2);
    check(tokens(TEXT).iter().collect(), 3..4, 2);
    check(Token::lexer(TEXT).collect(), 3..4, 2);
}

#[test]
fn positions_are_the_lexers() {
    check(lex(TEXT).collect(), 9..10, 4);
    check(lex(TEXT).map(|(token, span)| (token.unwrap(), span)).collect(), 9..10, 4);
    check(lex(TEXT).map(|(token, at)| token.map(|it| (at.start, it, at.end))).collect(), 9..10, 4);
}

#[test]
fn a_lexers_error_has_the_place_that_its_form_gives() {
    let counted = Sum::expr().parse([Ok(Token::Num(1)), Err("bad")]).unwrap_err();
    assert_eq!((counted.lexer_error(), counted.span()), (Some(&"bad"), 1..2));
    let spanned = Sum::expr().parse(lex("1  $")).unwrap_err();
    assert_eq!((spanned.lexer_error(), spanned.span()), (Some(&()), 3..4));
    let triples = Sum::expr().parse([Ok((2, Token::Num(1), 5)), Err("bad")]).unwrap_err();
    assert_eq!((triples.span(), triples.into_lexer_error()), (5..5, Some("bad")));
}

#[test]
fn empty_input_ends_at_zero() {
    let error = Sum::expr().parse(lex("   ")).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 0..0));
}

#[test]
fn nothing_is_read_after_an_error() {
    let mut rest = tokens("1 2 3 4").into_iter();
    assert!(Sum::expr().parse(&mut rest).is_err());
    assert_eq!(rest.len(), 2);
}

#[test]
fn nothing_is_read_after_the_end() {
    for text in ["1", "(1", "1 +", "1 ) (", ""] {
        let lexer = || {
            let (mut tokens, mut ended) = (tokens(text).into_iter(), false);
            std::iter::from_fn(move || {
                assert!(!ended, "{text}");
                ended = tokens.len() == 0;
                tokens.next()
            })
        };
        let parses = Sum::expr().parse(lexer()).is_ok();
        assert_eq!(Sum::expr().parse_recovering(lexer()).1.is_empty(), parses);
        assert_eq!(Sum::expr().parse_repairing(lexer()).1.is_empty(), parses);
    }
}

#[test]
fn pulling_goes_on_where_pushing_stopped() {
    let begun = || {
        let mut parser = Sum::expr();
        tokens("(1 +").into_iter().for_each(|token| parser.push(token).unwrap());
        parser
    };
    assert_eq!(begun().parse(tokens("2)")).unwrap(), 3);
    assert_eq!(begun().parse(tokens("2 3")).unwrap_err().span(), 4..5);
    let (value, errors) = begun().parse_repairing(tokens("2"));
    assert_eq!((value, errors[0].span()), (Some(3), 4..4));
}

#[test]
fn importing_the_trait_hides_no_method_of_another_type() {
    let text = String::from("10 20");
    assert!(text.split(' ').eq(["10", "20"]));
}
