//! The terminals of a grammar, whether they come from an `extern` block or the built-in lexer.

use std::collections::HashMap;

use super::syntax::{Key, Kind, Literal, Symbol};
use crate::model::Atom;
use crate::names::{Names, for_spelling, is_identifier};

pub struct Terminal {
    pub key: Key,
    /// Its name in the new grammar.
    pub name: String,
    pub spelling: Option<String>,
    /// The type of its value in LALRPOP, where every terminal has one.
    pub ty: String,
    /// Whether it has a value in tightlr even if no action uses that.
    pub has_payload: bool,
}

#[derive(Default)]
pub struct Terminals {
    pub list: Vec<Terminal>,
    indices: HashMap<Key, usize>,
}

impl Terminals {
    pub fn add(&mut self, terminal: Terminal) {
        self.indices.insert(terminal.key.clone(), self.list.len());
        self.list.push(terminal);
    }

    pub fn index(&self, key: &Key) -> Option<usize> {
        self.indices.get(key).copied()
    }
}

impl Terminal {
    /// How the rules of the new grammar refer to it.
    pub fn atom(&self) -> Atom {
        self.spelling.clone().map_or_else(|| Atom::Name(self.name.clone()), Atom::Spelling)
    }
}

/// The terminal that `symbol` is, unless it is the name of a rule or of a parameter.
pub fn key(symbol: &Symbol) -> Option<Key> {
    match &symbol.kind {
        Kind::Name(name) => Some(Key::Name(name.clone())),
        Kind::Literal(literal) => Some(Key::Literal(literal.clone())),
        _ => None,
    }
}

/// A name for a terminal. If it has none of its own, the name is made from its text or `hint`.
pub fn name(key: &Key, hint: Option<&str>, names: &mut Names) -> String {
    let wanted = match (key, hint) {
        (Key::Name(name), _) if is_identifier(name) => name.clone(),
        (_, Some(hint)) => hint.to_owned(),
        (Key::Name(text) | Key::Literal(Literal::Text(text)), None) => for_spelling(text),
        (Key::Literal(Literal::Regex(_)), None) => "Pattern".to_owned(),
    };
    if names.claim(&wanted) { wanted } else { names.fresh(&format!("{wanted}Token")) }
}
