//! The types of values. A macro cannot resolve a type, so two are the same if their tokens are.

use std::collections::HashMap;
use std::fmt::Write;

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::limits;
use crate::syntax::{Name, unknown_type};

/// The number of a type, which is also its variant in the enum of values.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(pub u32);

impl TypeId {
    /// `()`, which is not stored on the stack.
    pub const UNIT: Self = Self(0);
    /// A type that is not known because of a mistake, or that is past the limit of size.
    pub const UNKNOWN: Self = Self(1);
    /// Its number, if its values are stored on the stack.
    pub fn stored(self) -> Option<u32> {
        (self != Self::UNIT).then_some(self.0)
    }

    pub fn from_stored(number: Option<u32>) -> Self {
        number.map_or(Self::UNIT, Self)
    }
}

pub struct Types {
    tokens: Vec<TokenStream>,
    ids: HashMap<String, TypeId>,
    /// Whether any type has passed the limit of size.
    pub overflowed: bool,
}

impl Default for Types {
    fn default() -> Self {
        let ids = HashMap::new();
        let mut types = Self { tokens: Vec::new(), ids, overflowed: false };
        let reserved = [quote!(()), unknown_type()].map(|ty| types.intern(ty));
        debug_assert!(reserved == [TypeId::UNIT, TypeId::UNKNOWN]);
        types
    }
}

impl Types {
    pub fn tokens(&self, ty: TypeId) -> &TokenStream {
        &self.tokens[ty.0 as usize]
    }

    /// A type as the user would write it.
    pub fn text(&self, ty: TypeId) -> String {
        let mut spelt = String::new();
        spell(self.tokens(ty).clone(), &mut spelt);
        let spelt = spelt.replace("__tightlr ::", "");
        let mut words = spelt.split(' ');
        let mut text = String::from(words.next().unwrap_or_default());
        for word in words {
            let needs_space =
                word.starts_with(|next: char| next.is_alphanumeric() || "_[".contains(next));
            text.extend([if needs_space { " " } else { "" }, word]);
        }
        text.replace(',', ", ").replace(';', "; ").replace("->", " -> ").replace('+', " + ")
    }

    /// A type as it was written, with an argument's type in the place of each parameter.
    pub fn written(
        &mut self,
        ty: &TokenStream,
        parameters: &[Name],
        arguments: &[TypeId],
    ) -> TypeId {
        if parameters.is_empty() {
            return self.intern(ty.clone());
        }
        let ty = self.substitute(ty.clone(), parameters, arguments);
        self.composed(ty, arguments)
    }

    pub fn option(&mut self, of: TypeId) -> TypeId {
        let tokens = self.tokens(of);
        self.composed(quote!(__tightlr::Option<#tokens>), &[of])
    }

    pub fn vector(&mut self, of: TypeId) -> TypeId {
        let tokens = self.tokens(of);
        self.composed(quote!(__tightlr::Vec<#tokens>), &[of])
    }

    /// `()` for no part, the part itself for one, and a tuple for several.
    pub fn tuple(&mut self, parts: &[TypeId]) -> TypeId {
        if let [only] = parts {
            return *only;
        }
        let tokens = parts.iter().map(|&part| self.tokens(part));
        self.composed(quote!((#(#tokens),*)), parts)
    }

    fn composed(&mut self, ty: TokenStream, parts: &[TypeId]) -> TypeId {
        if parts.contains(&TypeId::UNKNOWN) { TypeId::UNKNOWN } else { self.intern(ty) }
    }

    fn intern(&mut self, ty: TokenStream) -> TypeId {
        let mut text = String::new();
        spell(ty.clone(), &mut text);
        if text.len() > limits::TYPE_BYTES {
            self.overflowed = true;
            return TypeId::UNKNOWN;
        }
        *self.ids.entry(text).or_insert_with(|| {
            self.tokens.push(ty);
            TypeId(self.tokens.len() as u32 - 1)
        })
    }

    fn substitute(
        &self,
        ty: TokenStream,
        parameters: &[Name],
        arguments: &[TypeId],
    ) -> TokenStream {
        let trees: Vec<_> = ty.into_iter().collect();
        let punct = |index: usize| match trees.get(index) {
            Some(TokenTree::Punct(punct)) => Some((punct.as_char(), punct.spacing())),
            _ => None,
        };
        let is_lifetime = |index: usize| punct(index) == Some(('\'', Spacing::Joint));
        let is_path = |index: usize| {
            punct(index) == Some((':', Spacing::Joint))
                && matches!(punct(index.wrapping_add(1)), Some((':', _)))
        };
        // In `Item = X`, `Item: Copy`, `List<X>` and `list!()`, the first word is not a type.
        let is_type = |index: usize| {
            !is_lifetime(index.wrapping_sub(1))
                && !is_path(index.wrapping_sub(2))
                && (is_path(index + 1)
                    || !matches!(punct(index + 1), Some(('=' | ':' | '<' | '!', _))))
        };
        let substitute = |(index, tree): (usize, &TokenTree)| match tree {
            TokenTree::Group(group) => {
                let stream = self.substitute(group.stream(), parameters, arguments);
                let mut substituted = Group::new(group.delimiter(), stream);
                substituted.set_span(group.span());
                substituted.into_token_stream()
            }
            TokenTree::Ident(ident) if is_type(index) => {
                let name = Name::from(ident.clone());
                let mut pairs = parameters.iter().zip(arguments);
                match pairs.find(|(it, _)| it.text == name.text).map(|(_, &ty)| self.tokens(ty)) {
                    Some(argument) if is_path(index + 1) => quote!(<#argument>),
                    Some(argument) => argument.clone(),
                    None => ident.to_token_stream(),
                }
            }
            other => other.to_token_stream(),
        };
        trees.iter().enumerate().map(substitute).collect()
    }
}

/// Appends a text that does not depend on how the tokens were spaced.
fn spell(tokens: TokenStream, text: &mut String) {
    for tree in tokens {
        if text.len() > limits::TYPE_BYTES {
            return;
        }
        match tree {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                    Delimiter::None => ("", ""),
                };
                text.push_str(open);
                spell(group.stream(), text);
                text.push_str(close);
            }
            TokenTree::Punct(punct) => text.push(punct.as_char()),
            word => drop(write!(text, "{word} ")),
        }
    }
}
