//! From tokens to the grammar as it was written. Every node keeps its place in the source.
//!
//! Types and generics go through syn. The rest is read by a cursor of our own, which can resume
//! after a mistake and never looks into an action.

mod annotation;
mod attribute;
mod cursor;
mod declaration;
mod generics;
mod habits;
mod header;
mod item;
mod midrule;
mod print;
mod rule;
mod rust;
mod tokens;
mod variants;

use proc_macro2::{Group, Ident, Span, TokenStream};
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::Associativity;
use tightlr_tables::pack::Layout;
use tightlr_tables::resolve::Counts;

pub use self::generics::{mentions, name_elided};
pub use self::print::Spelling;
use crate::diagnostic::{Diagnostics, Location};

/// The two ways in.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Macro,
    Derive,
}

/// The grammar in a macro's input; `None` if there is too little of one to declare a parser.
pub fn parse(input: TokenStream, origin: Origin, diagnostics: &mut Diagnostics) -> Option<Source> {
    let mut source = match origin {
        Origin::Macro => declaration::source(input, None, diagnostics)?,
        Origin::Derive => {
            let (grammar, derived) = variants::derived(input, diagnostics)?;
            declaration::source(grammar, Some(derived), diagnostics)?
        }
    };
    source.tokens.keep_to_limits(diagnostics);
    generics::settle(&mut source, diagnostics);
    Some(source)
}

/// What stands for a type with a mistake in it. The expansion defines it.
pub fn unknown_type() -> TokenStream {
    quote::quote!(__Unknown)
}

#[derive(Clone)]
pub struct Source {
    pub origin: Origin,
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
    #[allow(dead_code)]
    pub trace: bool,
}

/// From `#[recovery(...)]`.
#[derive(Clone, Copy)]
#[allow(dead_code)]
pub struct Recovery {
    /// Whether the method is `nested`. The other one is `yacc`.
    pub nested: bool,
    pub lexer_errors: bool,
    pub action_errors: bool,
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
    pub tokens: Vec<Token>,
    /// Whether a mistake has cost a terminal its name, so that any name may be one.
    pub broken: bool,
}

impl Tokens {
    fn unknown() -> Self {
        Self { ty: unknown_type(), tokens: Vec::new(), broken: true }
    }
}

#[derive(Clone)]
pub struct Token {
    pub name: Name,
    /// Messages use the first.
    pub spellings: Vec<String>,
    /// The payload's fields in order: the name of each, if it has one, and its type.
    pub fields: Vec<(Option<Ident>, TokenStream)>,
    pub matcher: Matcher,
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
    pub text: String,
    /// That of the text.
    pub span: Span,
    pub members: Vec<Reference>,
}

/// `pair opener ... closer;`
#[derive(Clone)]
pub struct Pair {
    pub openers: Vec<Reference>,
    pub closer: Reference,
}

/// `placeholder symbol => |span| { value };`
#[allow(dead_code)]
#[derive(Clone)]
pub struct Placeholder {
    pub notes: Notes,
    pub symbol: Reference,
    pub action: Action,
}

/// `fallback Target = keyword ... => |token| { payload };`
#[allow(dead_code)]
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
    pub action: Option<Action>,
    /// Its items, or its action if it has none.
    pub location: Location,
}

#[derive(Clone)]
pub struct Action {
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
