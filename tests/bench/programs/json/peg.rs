//! JSON text through logos and peg.

mod slots;
mod tree;

use serde_json::{Map, Value};
use slots::Slot;
use tree::Token;

struct Slots(Vec<Slot>);

impl peg::Parse for Slots {
    type PositionRepr = usize;

    fn start(&self) -> usize {
        0
    }

    fn is_eof(&self, position: usize) -> bool {
        position >= self.0.len()
    }

    fn position_repr(&self, position: usize) -> usize {
        position
    }
}

impl<'a> peg::ParseElem<'a> for Slots {
    type Element = &'a Slot;

    fn parse_elem(&'a self, position: usize) -> peg::RuleResult<&'a Slot> {
        match self.0.get(position) {
            Some(slot) => peg::RuleResult::Matched(position + 1, slot),
            None => peg::RuleResult::Failed,
        }
    }
}

peg::parser! {
    grammar json() for Slots {
        pub rule value() -> Value
            = slot:[_] {? slot.scalar().ok_or("a value") }
            / [it if it.is(&Token::OpenArray)] all:(value() ** comma())
              [it if it.is(&Token::CloseArray)] { Value::Array(all) }
            / [it if it.is(&Token::OpenObject)] all:(member() ** comma())
              [it if it.is(&Token::CloseObject)] {
                let add = |all, (key, value)| tree::with(all, key, value);
                Value::Object(all.into_iter().fold(Map::new(), add))
            }

        rule member() -> (String, Value)
            = key:key() [it if it.is(&Token::Colon)] value:value() { (key, value) }
        rule key() -> String = slot:[_] {? slot.text().ok_or("a key") }
        rule comma() = [it if it.is(&Token::Comma)]
    }
}

fn main() {
    tree::serve(|text| json::value(&Slots(slots::lex(text))).expect("JSON"));
}
