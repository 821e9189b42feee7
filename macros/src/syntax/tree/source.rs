//! A whole grammar, and its one-line declarations.

use proc_macro2::{Group, Ident, Span, TokenStream};
use tightlr_tables::grammar::Associativity;

use super::common::{Name, Notes, Reference};
use super::header::Header;
use super::rules::{ActionBlock, Rule};
use super::tokens::Tokens;

/// Which of the two macros a grammar is written in.
#[derive(Clone, Copy, PartialEq)]
pub enum Invocation {
    Macro,
    Derive,
}

#[derive(Clone)]
pub struct Source {
    pub invocation: Invocation,
    pub header: Header,
    pub tokens: Tokens,
    /// From `type Error = E;`.
    pub error: Option<TokenStream>,
    /// From `type Location = L;`.
    pub location_type: Option<TokenStream>,
    /// The precedence lines, loosest first.
    pub levels: Vec<Level>,
    pub rules: Vec<Rule>,
    pub labels: Vec<Label>,
    pub pairs: Vec<Pair>,
    pub placeholders: Vec<Placeholder>,
    pub fallbacks: Vec<Fallback>,
    /// The names in declarations that were dropped for a mistake. An editor still needs them.
    pub salvaged: Vec<Reference>,
}

/// A precedence line.
#[derive(Clone)]
pub struct Level {
    pub notes: Notes,
    pub keyword: Name,
    pub associativity: Associativity,
    pub members: Vec<Reference>,
}

/// `label "text" = member ...;`
#[derive(Clone)]
pub struct Label {
    pub notes: Notes,
    pub text: String,
    /// The span of the text.
    pub span: Span,
    pub members: Vec<Reference>,
}

/// `pair opener ... closer;`
#[derive(Clone)]
pub struct Pair {
    pub notes: Notes,
    pub openers: Vec<Reference>,
    pub closer: Reference,
}

/// `placeholder symbol => |span| { value };`
#[derive(Clone)]
pub struct Placeholder {
    pub notes: Notes,
    pub symbol: Reference,
    pub action: ActionBlock,
}

/// `fallback Target = keyword ... => |token| { payload };`
#[derive(Clone)]
pub struct Fallback {
    pub notes: Notes,
    pub target: Reference,
    pub keywords: Vec<Reference>,
    /// From `|token|`, which is optional.
    pub token: Option<Ident>,
    pub block: Option<Group>,
}
