//! The token type and its terminals.

use proc_macro2::{Group, Ident, TokenStream};

use super::common::{Name, Notes, unknown_type};

/// The token type, and its terminals in the order in which they are tried.
#[derive(Clone)]
pub struct Tokens {
    pub ty: TokenStream,
    /// Under `grammar!`, the type that has the variants: `ty` without any `&`.
    pub enum_type: Option<TokenStream>,
    pub tokens: Vec<Token>,
    /// Whether a token's name was lost to a mistake. Any unknown name could then be that token.
    pub broken: bool,
}

impl Tokens {
    pub(in crate::syntax) fn unknown() -> Self {
        Self { ty: unknown_type(), enum_type: None, tokens: Vec::new(), broken: true }
    }
}

#[derive(Clone)]
pub struct Token {
    pub notes: Notes,
    pub name: Name,
    /// Messages use the first.
    pub spellings: Vec<String>,
    pub lexing: Lexing,
    /// The payload's fields in order: the name of each, if it has one, and its type.
    pub fields: Vec<(Option<Ident>, TokenStream)>,
    pub matcher: Matcher,
}

impl Token {
    /// Whether it matches several texts that its payload may distinguish. Without a payload, its
    /// texts are synonyms.
    pub fn has_distinct_texts(&self) -> bool {
        let has_others = self.lexing.has_regex || self.spellings.len() > 1;
        has_others && !self.spellings.is_empty() && !self.fields.is_empty()
    }

    /// Whether the input may have had a different text from its first spelling.
    pub fn spelling_may_differ(&self) -> bool {
        self.has_distinct_texts() || self.lexing.has_regex || self.lexing.may_read_on
    }
}

/// What the attributes of logos say about a variant.
#[derive(Clone, Copy, Default)]
pub struct Lexing {
    pub has_regex: bool,
    /// Whether a callback may take more text than the spelling.
    pub may_read_on: bool,
    /// Whether every pattern has the callback `logos::skip`.
    pub is_skipped: bool,
}

/// How a token is recognised.
#[derive(Clone)]
pub enum Matcher {
    /// By the variant of its name, in the enum with this path.
    Variant(TokenStream),
    /// By `matches PATTERN if GUARD => { value }`.
    Pattern { pattern: TokenStream, guard: Option<TokenStream>, value: Option<Group> },
    /// Not at all: its declaration has a mistake.
    Broken,
}
