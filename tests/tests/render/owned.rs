//! What a `SyntaxError` keeps.

use std::error::Error;
use std::fmt;
use std::num::ParseIntError;

use logos::Logos;
use tightlr::{Edit, ErrorKind, SyntaxError};

use crate::{Script, Token, repaired};

#[test]
fn it_keeps_all_but_the_token() {
    for text in ["print (a b);", "{ print a;", "let = a;", "print $;", "print a; ) print b;"] {
        for error in Script::script().parse_repairing(Token::lexer(text).spanned()).1 {
            let owned = SyntaxError::from(&error);
            assert_eq!(owned.to_string(), error.to_string());
            assert_eq!((owned.kind(), owned.span()), (error.kind(), error.span()));
            assert_eq!((owned.found(), owned.unclosed()), (error.found(), error.unclosed()));
            assert_eq!(owned.repair(), error.repair());
            assert!(owned.expected().eq(error.expected()));
            assert!(owned.expectations().eq(error.expectations()));
            assert!(owned.source().is_none());
        }
    }
}

#[test]
fn it_outlives_the_text_and_crosses_threads() {
    fn check(text: String) -> Result<(), SyntaxError> {
        Ok(Script::script().parse(Token::lexer(&text).spanned())?)
    }
    let error = std::thread::spawn(|| check("print ;".into())).join().unwrap().unwrap_err();
    let boxed: Box<dyn Error + Send + Sync> = error.clone().into();
    assert_eq!(boxed.to_string(), "unexpected `;`, expected an expression");
    assert_eq!(boxed.downcast_ref(), Some(&error));
    assert_eq!(size_of::<Result<(), SyntaxError>>(), size_of::<usize>());
}

#[test]
fn every_location_is_mapped() {
    let error = repaired("print (a = ;").remove(0);
    let moved = error.clone().map_location(|at| (1, at + 100));
    assert_eq!(moved.span(), (1, 109)..(1, 110));
    assert_eq!(moved.unclosed().unwrap().1, (1, 106)..(1, 107));
    assert_eq!(moved.repair().len(), 2);
    for edit in moved.repair() {
        match edit {
            Edit::Insert { at, .. } => assert!(at.1 >= 108),
            Edit::Delete { span, .. } => assert_eq!(*span, (1, 109)..(1, 110)),
            other => panic!("{other:?}"),
        }
    }
    assert_eq!(moved.map_location(|(_, at)| at - 100), error);
}

tightlr::grammar! {
    parser Number<'src>;
    type Error = ParseIntError;
    tokens &'src str { Word(&'src str) matches word => { word } }
    pub number: u8 = word:Word => { word.parse()? };
}

#[derive(Debug)]
struct Unreadable;

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("cannot read this")
    }
}

impl Error for Unreadable {}

fn failure<E>(token: Result<&'static str, E>) -> tightlr::Error<Number<'static>, E> {
    Number::number().parse([token]).err().unwrap()
}

#[test]
fn a_lexer_error_is_worded_by_debug_or_by_display() {
    let error = || failure(Err(Unreadable));
    assert_eq!(SyntaxError::from(error()).to_string(), "invalid token (Unreadable), expected Word");
    for worded in [SyntaxError::with_lexer_message(error()), SyntaxError::with_source(error())] {
        assert_eq!(worded.to_string(), "cannot read this");
        assert_eq!((worded.kind(), worded.expected().count()), (ErrorKind::Lexer, 1));
    }
    // `char` has `Display`, and is not an error.
    assert_eq!(SyntaxError::with_lexer_message(failure(Err('x'))).to_string(), "x");
}

#[test]
fn the_source_is_the_error_of_the_lexer_or_of_the_action() {
    let error = SyntaxError::with_source(failure(Err(Unreadable)));
    assert!(error.clone().map_location(|at| at + 1).source().unwrap().is::<Unreadable>());

    let error = SyntaxError::with_source(failure(Ok::<_, ()>("256")));
    assert!(error.source().unwrap().is::<ParseIntError>());
    assert_eq!(error.to_string(), "number too large to fit in target type");

    let error = SyntaxError::with_source(failure(Err("a string will do")));
    assert_eq!(error.source().unwrap().to_string(), "a string will do");

    let error = SyntaxError::with_source(failure(Err(())));
    assert!(error.source().is_none());
    assert_eq!(error.to_string(), "invalid token, expected Word");
}
