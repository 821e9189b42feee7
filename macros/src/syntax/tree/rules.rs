//! Rules, their alternatives and their items.

use proc_macro2::{Group, Ident, TokenStream};

use super::common::{Name, Notes, Reference};
use crate::diagnostic::Location;

#[derive(Clone)]
pub struct Rule {
    pub notes: Notes,
    pub inline: bool,
    /// Only an entry point has a visibility.
    pub visibility: Option<TokenStream>,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub ty: RuleType,
    pub alternatives: Vec<Alternative>,
    /// Whether an alternative was dropped because of a mistake.
    pub broken: bool,
    /// The names in those alternatives.
    pub salvaged: Vec<Reference>,
}

#[derive(Clone)]
pub enum RuleType {
    Untyped,
    Written(TokenStream),
    Broken,
}

#[derive(Clone)]
pub struct Alternative {
    pub notes: Notes,
    pub prec: Option<Reference>,
    pub prefer_shift: Vec<Reference>,
    /// Where its `#[errok]` is. The alternatives of a group have none.
    pub errok: Option<Location>,
    pub items: Vec<Item>,
    pub action: Option<ActionBlock>,
    /// Its items, or its action if it has none.
    pub location: Location,
}

#[derive(Clone)]
pub struct ActionBlock {
    /// From `|span|`.
    pub span: Option<Ident>,
    pub block: Group,
}

#[derive(Clone)]
pub struct Item {
    /// From `at @`.
    pub span: Option<Ident>,
    pub pattern: Option<Pattern>,
    pub atom: Atom,
}

impl Item {
    /// The names that it binds to its span and to its value.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        let span = self.span.clone().map(Name::from).filter(|name| name.text != "_");
        span.into_iter().chain(self.pattern.iter().flat_map(|pattern| pattern.names.clone()))
    }

    /// Whether it is a token, a rule or a group after `_:`.
    pub fn is_bound_to_nothing(&self) -> bool {
        self.pattern.as_ref().is_some_and(|pattern| pattern.names.is_empty())
            && !matches!(self.atom.kind, AtomKind::MidRule(_))
    }
}

#[derive(Clone)]
pub struct Pattern {
    pub tokens: TokenStream,
    /// What it binds.
    pub names: Vec<Name>,
}

#[derive(Clone)]
pub struct Atom {
    pub kind: AtomKind,
    pub location: Location,
}

#[derive(Clone)]
pub enum AtomKind {
    Symbol(Reference),
    Instance(Name, Vec<Atom>),
    Group(Vec<Alternative>),
    Repeat(Box<Atom>, Repeat),
    MidRule(MidRule),
}

/// A block among the items of an alternative.
#[derive(Clone)]
pub struct MidRule {
    pub ty: RuleType,
    pub block: Group,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Repeat {
    Optional,
    Star,
    Plus,
}
