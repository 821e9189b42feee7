//! JSON text through logos and a recursive-descent parser.

mod tree;

use logos::{Lexer, Logos};
use serde_json::{Map, Value};
use tree::Token;

struct Parser<'a> {
    lexer: Lexer<'a, Token>,
}

impl Parser<'_> {
    fn next(&mut self) -> Option<Token> {
        self.lexer.next()?.ok()
    }

    /// The value that starts with `first`.
    fn value(&mut self, first: Token) -> Option<Value> {
        Some(match first {
            Token::Null => Value::Null,
            Token::Bool(truth) => Value::Bool(truth),
            Token::Number(number) => Value::Number(number),
            Token::Text(text) => Value::String(text),
            Token::OpenArray => Value::Array(self.values()?),
            Token::OpenObject => Value::Object(self.members()?),
            _ => return None,
        })
    }

    fn values(&mut self) -> Option<Vec<Value>> {
        let (mut values, mut token) = (Vec::new(), self.next()?);
        if let Token::CloseArray = token {
            return Some(values);
        }
        loop {
            values.push(self.value(token)?);
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::CloseArray => return Some(values),
                _ => return None,
            }
        }
    }

    fn members(&mut self) -> Option<Map<String, Value>> {
        let (mut members, mut token) = (Map::new(), self.next()?);
        if let Token::CloseObject = token {
            return Some(members);
        }
        loop {
            let (Token::Text(key), Token::Colon) = (token, self.next()?) else { return None };
            let first = self.next()?;
            members = tree::with(members, key, self.value(first)?);
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::CloseObject => return Some(members),
                _ => return None,
            }
        }
    }
}

fn main() {
    tree::serve(|text| {
        let mut parser = Parser { lexer: Token::lexer(text) };
        let value = parser.next().and_then(|first| parser.value(first));
        value.filter(|_| parser.lexer.next().is_none()).expect("JSON")
    });
}
