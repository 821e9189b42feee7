//! The user's blocks, and the names that each of them sees.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::site::Site;
use super::types::TypeId;
use crate::syntax::{Item, Name};

pub type ActionId = usize;

/// A block, for one instance of its rule.
pub struct SemanticAction<'s> {
    pub site: Site<'s>,
    pub block: &'s Group,
    pub bindings: Vec<Binding>,
    pub ty: TypeId,
    /// A mid-rule action borrows its bindings. The action that ends an alternative owns them.
    pub is_midrule: bool,
}

#[derive(Clone)]
pub struct Binding {
    pub pattern: TokenStream,
    pub bound: Bound,
    /// The names in the pattern that a mid-rule action uses, so that they do not count as unused.
    pub used_earlier: Vec<Variable>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Bound {
    /// The value of the item with this index.
    Value(usize, TypeId),
    /// The span of the items `from..to`.
    Span(usize, usize),
}

/// A name in a pattern.
#[derive(Clone)]
pub struct Variable {
    pub name: Ident,
    pub is_mut: bool,
}

impl Binding {
    pub(super) fn new(pattern: impl ToTokens, bound: Bound) -> Self {
        Self { pattern: pattern.into_token_stream(), bound, used_earlier: Vec::new() }
    }

    /// What an item binds, given its index and the type of its value.
    pub(super) fn of_item(item: &Item, index: usize, ty: TypeId) -> impl Iterator<Item = Self> {
        let span = item.span.as_ref().map(|name| Self::new(name, Bound::Span(index, index + 1)));
        let pattern = item.pattern.as_ref().filter(|pattern| !pattern.names.is_empty());
        span.into_iter().chain(pattern.map(|it| Self::new(&it.tokens, Bound::Value(index, ty))))
    }

    /// Notes which of its names these blocks use.
    pub(super) fn used_by(self, blocks: &[&Group]) -> Self {
        let mut used_earlier = if blocks.is_empty() { Vec::new() } else { self.variables() };
        used_earlier.retain(|variable| {
            let name = Name::from(variable.name.clone());
            blocks.iter().any(|block| name.occurs_in(block))
        });
        Self { used_earlier, ..self }
    }

    pub fn variables(&self) -> Vec<Variable> {
        let mut variables = Vec::new();
        add_variables(self.pattern.clone(), &mut variables);
        variables
    }

    /// Whether a mid-rule action may change the value.
    pub fn is_mut(&self) -> bool {
        self.variables().iter().any(|variable| variable.is_mut)
    }
}

fn add_variables(pattern: TokenStream, variables: &mut Vec<Variable>) {
    let mut is_mut = false;
    for tree in pattern {
        match tree {
            TokenTree::Group(group) => add_variables(group.stream(), variables),
            TokenTree::Ident(word) if word == "mut" => is_mut = true,
            TokenTree::Ident(name) if name != "_" => {
                variables.push(Variable { name, is_mut: std::mem::take(&mut is_mut) });
            }
            _ => {}
        }
    }
}
