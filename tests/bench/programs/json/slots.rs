//! Tokens for parsers that need all of them at once, in a slice.
//!
//! A payload is moved out of its slot, so that these parsers copy no more strings than the others.
//! That is sound because JSON needs no backtracking.

use std::cell::RefCell;
use std::mem::discriminant;

use logos::Logos;
use serde_json::Value;

use crate::tree::Token;

#[derive(Clone, Debug)]
pub struct Slot(RefCell<Token>);

pub fn lex(text: &str) -> Vec<Slot> {
    Token::lexer(text).map(|token| Slot(RefCell::new(token.expect("a token")))).collect()
}

impl Slot {
    pub fn is(&self, token: &Token) -> bool {
        discriminant(&*self.0.borrow()) == discriminant(token)
    }

    pub fn text(&self) -> Option<String> {
        if let Token::Text(text) = &mut *self.0.borrow_mut() {
            return Some(std::mem::take(text));
        }
        None
    }

    pub fn scalar(&self) -> Option<Value> {
        match &mut *self.0.borrow_mut() {
            Token::Null => Some(Value::Null),
            Token::Bool(truth) => Some(Value::Bool(*truth)),
            Token::Number(number) => Some(Value::Number(number.clone())),
            Token::Text(text) => Some(Value::String(std::mem::take(text))),
            _ => None,
        }
    }
}
