//! JSON text through logos and winnow.

mod slots;
mod tree;

use serde_json::Value;
use slots::Slot;
use tree::Token;
use winnow::combinator::{alt, delimited, separated, separated_pair};
use winnow::error::ContextError;
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{Parser, Result};

type Input<'a> = TokenSlice<'a, Slot>;

fn mark<'a>(token: Token) -> impl Parser<Input<'a>, &'a Slot, ContextError> {
    any.verify(move |slot: &&Slot| slot.is(&token))
}

fn value(input: &mut Input) -> Result<Value> {
    alt((any.verify_map(Slot::scalar), array, object)).parse_next(input)
}

fn array(input: &mut Input) -> Result<Value> {
    let values = separated(0.., value, mark(Token::Comma)).map(Value::Array);
    delimited(mark(Token::OpenArray), values, mark(Token::CloseArray)).parse_next(input)
}

fn object(input: &mut Input) -> Result<Value> {
    let member = separated_pair(any.verify_map(Slot::text), mark(Token::Colon), value);
    let members = separated(0.., member, mark(Token::Comma)).map(|Members(all)| Value::Object(all));
    delimited(mark(Token::OpenObject), members, mark(Token::CloseObject)).parse_next(input)
}

struct Members(serde_json::Map<String, Value>);

impl winnow::stream::Accumulate<(String, Value)> for Members {
    fn initial(_: Option<usize>) -> Self {
        Self(serde_json::Map::new())
    }

    fn accumulate(&mut self, (key, value): (String, Value)) {
        self.0 = tree::with(std::mem::take(&mut self.0), key, value);
    }
}

fn main() {
    tree::serve(|text| value.parse(TokenSlice::new(&slots::lex(text))).ok().expect("JSON"));
}
