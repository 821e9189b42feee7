//! Syntax as tidy BNF: names and spellings as they were written, without bindings or actions.

use std::fmt::{self, Display, Formatter, Write};

use super::tree::{Alternative, Atom, AtomKind, Name, Reference, Repeat, Rule, Token};
use crate::words::joined;

/// A spelling in its quotes. It is escaped like a Rust string, except that the marks and joiners
/// that some scripts need are kept.
pub struct Spelling<'a>(pub &'a str);

impl Display for Spelling<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_char('"')?;
        for (index, character) in self.0.char_indices() {
            let is_inner = index > 0 && index + character.len_utf8() < self.0.len();
            let is_joiner = is_inner && matches!(character, '\u{200c}' | '\u{200d}');
            if character == '\'' || is_joiner || index > 0 && is_mark(character) {
                f.write_char(character)?;
            } else {
                write!(f, "{}", character.escape_debug())?;
            }
        }
        f.write_char('"')
    }
}

/// Whether a character combines with the one before it. The standard library escapes such a
/// character when it is alone, but not within a string.
pub fn is_mark(character: char) -> bool {
    character.escape_debug().len() > 1 && format!("a{character}").escape_debug().count() == 2
}

impl Display for Name {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl Display for Reference {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Name(name) => name.fmt(f),
            Self::Spelling(text, _) => Spelling(text).fmt(f),
        }
    }
}

/// Its spelling, or else its name.
impl Display for Token {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.spellings.first() {
            Some(text) => Spelling(text).fmt(f),
            None => self.name.fmt(f),
        }
    }
}

impl Display for Repeat {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Optional => "?",
            Self::Star => "*",
            Self::Plus => "+",
        })
    }
}

impl Display for Atom {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match &self.kind {
            AtomKind::Symbol(reference) => reference.fmt(f),
            AtomKind::Instance(name, arguments) => write!(f, "{name}<{}>", joined(arguments, ", ")),
            AtomKind::Group(branches) => write!(f, "({})", joined(branches, " | ")),
            AtomKind::Repeat(atom, repeat) => write!(f, "{atom}{repeat}"),
            AtomKind::MidRule(_) => f.write_str("{…}"),
        }
    }
}

impl Display for Alternative {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if self.items.is_empty() {
            return f.write_str("ε");
        }
        f.write_str(&joined(self.items.iter().map(|item| &item.atom), " "))
    }
}

impl Rule {
    /// Its name, with its parameters.
    pub fn head(&self) -> String {
        match self.parameters[..] {
            [] => self.name.to_string(),
            _ => format!("{}<{}>", self.name, joined(&self.parameters, ", ")),
        }
    }
}
