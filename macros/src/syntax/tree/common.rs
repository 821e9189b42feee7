//! Names, references and attributes, which every kind of declaration has.

use proc_macro2::{Ident, Span, TokenStream};

/// What replaces a type that has a mistake. The expansion defines it.
pub fn unknown_type() -> TokenStream {
    quote::quote!(__Unknown)
}

/// The attributes that are passed on to the expansion.
#[derive(Clone, Default)]
pub struct Notes {
    pub docs: TokenStream,
    pub allows: TokenStream,
    /// Whether one of the `allows` silences our own warnings.
    pub quiet: bool,
}

/// A mention of a token, a rule or a precedence.
#[derive(Clone)]
pub enum Reference {
    Name(Name),
    Spelling(String, Span),
}

impl Reference {
    pub fn span(&self) -> Span {
        match self {
            Self::Name(name) => name.span(),
            Self::Spelling(_, span) => *span,
        }
    }
}

/// An identifier or a keyword.
#[derive(Clone)]
pub struct Name {
    /// Without `r#`.
    pub text: String,
    pub ident: Ident,
}

impl Name {
    pub fn span(&self) -> Span {
        self.ident.span()
    }

    /// The name as Rust code can have it. Every keyword but a few can be raw.
    pub fn as_raw(&self) -> Option<Ident> {
        let impossible =
            matches!(self.text.as_str(), "_" | "crate" | "$crate" | "self" | "Self" | "super");
        (!impossible).then(|| Ident::new_raw(&self.text, self.span()))
    }
}

impl From<Ident> for Name {
    fn from(ident: Ident) -> Self {
        let mut text = ident.to_string();
        if text.starts_with("r#") {
            text.drain(..2);
        }
        Self { text, ident }
    }
}
