//! The syntax tree. Every node keeps its place in the source.

use proc_macro2::{Group, Ident, Span, TokenStream};
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::Associativity;
use tightlr_tables::pack::Layout;
use tightlr_tables::resolve::Counts;

use crate::diagnostic::Location;

/// Which of the two macros a grammar is written in.
#[derive(Clone, Copy, PartialEq)]
pub enum Invocation {
    Macro,
    Derive,
}

/// What replaces a type that has a mistake. The expansion defines it.
pub fn unknown_type() -> TokenStream {
    quote::quote!(__Unknown)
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

/// The `parser` line.
#[derive(Clone)]
pub struct Header {
    pub notes: Notes,
    pub options: Options,
    pub visibility: TokenStream,
    pub name: Ident,
    /// Under the derive, the enum's come first.
    pub generics: syn::Generics,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Default)]
pub struct Options {
    pub algorithm: Algorithm,
    pub layout: Option<(Layout, Location)>,
    pub conflicts: Option<(Counts, Location)>,
    pub crate_path: Option<TokenStream>,
    /// The path of each `#[report]`.
    pub reports: Vec<syn::LitStr>,
    pub recovery: Option<Recovery>,
    pub trace: bool,
    pub read_ahead: bool,
}

/// From `#[recovery(...)]`.
#[derive(Clone, Copy)]
pub struct Recovery {
    /// Whether the method is `nested`. The other one is `yacc`.
    pub nested: bool,
    pub lexer_errors: bool,
    pub action_errors: bool,
    pub location: Location,
}

impl Options {
    /// The layout that is asked for, or else the default.
    pub fn chosen_layout(&self) -> Layout {
        self.layout.map(|(layout, _)| layout).unwrap_or_default()
    }
}

#[derive(Clone)]
pub struct Argument {
    pub name: Ident,
    pub ty: TokenStream,
}

/// The attributes that are passed on to the expansion.
#[derive(Clone, Default)]
pub struct Notes {
    pub docs: TokenStream,
    pub allows: TokenStream,
    /// Whether one of the `allows` silences our own warnings.
    pub quiet: bool,
}

/// The token type, and its terminals in the order in which they are tried.
#[derive(Clone)]
pub struct Tokens {
    pub ty: TokenStream,
    /// Under `grammar!`, the type that has the variants: `ty` without any `&`.
    pub enum_type: Option<TokenStream>,
    pub tokens: Vec<Token>,
    /// Whether a mistake has cost a terminal its name, so that any name may be one.
    pub broken: bool,
}

impl Tokens {
    pub(super) fn unknown() -> Self {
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
    /// Whether its payload may tell apart several texts, of which a spelling is only one. Without a
    /// payload, they are synonyms.
    pub fn has_distinct_texts(&self) -> bool {
        let has_others = self.lexing.has_regex || self.spellings.len() > 1;
        has_others && !self.spellings.is_empty() && !self.fields.is_empty()
    }

    /// Whether the input may have had quite another text than its first spelling.
    pub fn spelling_may_differ(&self) -> bool {
        self.has_distinct_texts() || self.lexing.has_regex || self.lexing.may_read_on
    }
}

/// What the attributes of logos tell about a variant.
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
    /// That of the text.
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
    /// From `|token|`, which a block may do without.
    pub token: Option<Ident>,
    pub block: Option<Group>,
}

#[derive(Clone)]
pub struct Rule {
    pub notes: Notes,
    pub inline: bool,
    /// That of an entry point.
    pub visibility: Option<TokenStream>,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub ty: RuleType,
    pub alternatives: Vec<Alternative>,
    /// Whether a mistake has cost it an alternative.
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
