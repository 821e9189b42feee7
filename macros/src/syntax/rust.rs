//! The pieces of Rust within a grammar: names, visibilities and types.

use proc_macro2::{Delimiter, Ident, TokenStream};

use super::cursor::{Cursor, Parsed};
use super::tree::Name;
use super::{constant, fragment};
use crate::diagnostic::Diagnostic;

/// Asking syn about each binding would be slow.
const KEYWORDS: &[&str] = &[
    "Self", "_", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

impl Name {
    /// Like [`as_raw`](Self::as_raw), but raw only if it must be.
    pub fn as_identifier(&self) -> Option<Ident> {
        // `gen` is a keyword from edition 2024 on.
        let is_plain = self.check_identifier().is_ok() && self.text != "gen";
        if is_plain { Some(self.ident.clone()) } else { self.as_raw() }
    }

    /// Checks that Rust code can use it as it is written.
    pub(super) fn check_identifier(&self) -> Parsed<()> {
        if KEYWORDS.binary_search(&self.text.as_str()).is_err() || self.ident != self.text {
            return Ok(());
        }
        let error = Diagnostic::new(self.span(), format!("`{self}` is a keyword of Rust"));
        Err(error.help(match self.as_raw() {
            Some(raw) => format!("choose another name, or write `{raw}`"),
            None => "choose another name".into(),
        }))
    }
}

impl Cursor<'_> {
    /// Takes a name that Rust code will use, so it must not be a keyword.
    pub fn identifier(&mut self, what: &str) -> Parsed<Name> {
        let name = self.name(what)?;
        name.check_identifier().map(|()| name)
    }

    /// Takes an identifier or `_`.
    pub fn binding(&mut self, what: &str) -> Parsed<Name> {
        if self.at_word("_") { self.name(what) } else { self.identifier(what) }
    }

    /// Takes a visibility, which may be empty.
    pub fn visibility(&mut self) -> Parsed<TokenStream> {
        let mut len = usize::from(self.at_word("pub"));
        len += usize::from(len > 0 && self.after(1).at_group(Delimiter::Parenthesis));
        let mut taken = 0..;
        let visibility = self.until(|_| taken.next() == Some(len));
        if len > 1 {
            visibility.rust::<syn::Visibility>("a visibility")?;
        }
        Ok(visibility.stream())
    }

    /// All that is left, as a type.
    pub fn ty(&self) -> Parsed<TokenStream> {
        if self.after(1).is_empty() && { *self }.identifier("a type").is_ok() {
            return Ok(self.stream());
        }
        self.typed::<syn::Type>("a type").map(|(tokens, _)| tokens)
    }

    /// Takes generic parameters, if any come next.
    pub fn generics(&mut self) -> Parsed<syn::Generics> {
        if !self.at("<") {
            return Ok(syn::Generics::default());
        }
        let text = self.until_outside_angles(|next| !next.at("<"));
        let (_, mut generics) = text.typed("generic parameters")?;
        constant::unmask_generics(&mut generics);
        Ok(generics)
    }

    /// All that is left, as a `where` clause.
    pub fn where_clause(&self) -> Parsed<syn::WhereClause> {
        let (_, mut clause) = self.typed("a `where` clause")?;
        constant::unmask_clause(&mut clause);
        Ok(clause)
    }

    /// All that is left, as Rust that is made of types: its tokens, and what syn makes of them with
    /// their constant expressions [masked](constant::masked).
    pub fn typed<T: syn::parse::Parse>(&self, what: &str) -> Parsed<(TokenStream, T)> {
        self.check_nesting(what)?;
        let tokens = fragment::ty(*self);
        Ok((tokens.clone(), self.parse(what, constant::masked(tokens))?))
    }
}
