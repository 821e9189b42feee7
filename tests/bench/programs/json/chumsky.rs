//! JSON text through logos and chumsky, with its cheapest kind of error.

mod slots;
mod tree;

use chumsky::prelude::*;
use serde_json::{Map, Value};
use slots::Slot;
use tree::Token;

fn json<'a>() -> impl Parser<'a, &'a [Slot], Value> {
    let mark = |token| any_ref().filter(move |slot: &&Slot| slot.is(&token));
    let scalar = any_ref().try_map(|slot: &Slot, _| slot.scalar().ok_or_else(EmptyErr::default));
    recursive(move |value| {
        let values = value.clone().separated_by(mark(Token::Comma)).collect();
        let array = values.delimited_by(mark(Token::OpenArray), mark(Token::CloseArray));
        let key = any_ref().try_map(|slot: &Slot, _| slot.text().ok_or_else(EmptyErr::default));
        let member = key.then_ignore(mark(Token::Colon)).then(value);
        let members = empty()
            .map(|()| Map::new())
            .foldl(member.separated_by(mark(Token::Comma)), |all, (key, value)| {
                tree::with(all, key, value)
            });
        let object = members.delimited_by(mark(Token::OpenObject), mark(Token::CloseObject));
        choice((scalar, array.map(Value::Array), object.map(Value::Object)))
    })
}

fn main() {
    tree::serve(|text| {
        let slots = slots::lex(text);
        json().parse(&slots).into_output().expect("JSON")
    });
}
