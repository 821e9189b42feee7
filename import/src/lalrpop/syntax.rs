//! A LALRPOP file as it was written.

use crate::model::{Comments, Repeat};
use crate::source::Span;

#[derive(Clone, Default)]
pub struct File {
    /// Each `#![…]`.
    pub module_attributes: Vec<Span>,
    pub header: Header,
    pub uses: Vec<Use>,
    pub externs: Vec<Extern>,
    pub matches: Vec<Match>,
    pub rules: Vec<Rule>,
    /// The comments above everything else, such as a licence.
    pub first_comments: Vec<String>,
    pub last_comments: Vec<String>,
}

/// The `grammar` line.
#[derive(Clone, Default)]
pub struct Header {
    pub span: Span,
    pub comments: Comments,
    pub attributes: Vec<Attribute>,
    pub generics: Vec<String>,
    /// The name and the type of each.
    pub parameters: Vec<(String, String)>,
    /// What follows `where`.
    pub predicates: Option<String>,
}

#[derive(Clone)]
pub struct Use {
    pub span: Span,
    pub comments: Comments,
}

#[derive(Clone, Default)]
pub struct Extern {
    pub span: Span,
    pub comments: Comments,
    pub types: Vec<AssociatedType>,
    /// The type after `enum`. Without one, the grammar uses the built-in lexer.
    pub token_type: Option<String>,
    pub conversions: Vec<Conversion>,
}

/// `type Location = …;` or `type Error = …;`.
#[derive(Clone)]
pub struct AssociatedType {
    pub span: Span,
    pub name: String,
    pub ty: String,
}

/// `"+" => Tok::Plus`.
#[derive(Clone)]
pub struct Conversion {
    pub span: Span,
    pub comments: Comments,
    pub attributes: Vec<Attribute>,
    pub terminal: Key,
    pub pattern: String,
}

/// `match { … } else { … }`. An earlier tier wins over a later one.
#[derive(Clone)]
pub struct Match {
    pub span: Span,
    pub comments: Comments,
    pub tiers: Vec<Vec<MatchEntry>>,
}

#[derive(Clone)]
pub struct MatchEntry {
    pub span: Span,
    pub comments: Comments,
    /// `None` is `_`, which stands for all other literals of the grammar.
    pub literal: Option<Literal>,
    /// `None` skips the text.
    pub terminal: Option<Key>,
}

/// The order is the one in which LALRPOP numbers its tokens.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Literal {
    Text(String),
    Regex(String),
}

/// How the rules refer to a terminal. The order is the one in which LALRPOP sorts them.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key {
    Literal(Literal),
    Name(String),
}

/// As in the `expected` list of LALRPOP's errors.
impl std::fmt::Display for Key {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Literal(Literal::Text(text)) => write!(f, "{text:?}"),
            Self::Literal(Literal::Regex(regex)) => write!(f, "r#{regex:?}#"),
        }
    }
}

/// `name`, `name = "value"` or `name(arguments)`.
#[derive(Clone, PartialEq)]
pub struct Attribute {
    pub span: Span,
    pub name: String,
    pub value: Option<String>,
    pub arguments: Vec<Attribute>,
}

#[derive(Clone, Default)]
pub struct Rule {
    pub span: Span,
    /// From the visibility or the name to the type.
    pub head: Span,
    pub comments: Comments,
    pub attributes: Vec<Attribute>,
    pub visibility: Option<String>,
    pub name: String,
    pub parameters: Vec<String>,
    pub ty: Option<Vec<TypePart>>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub enum TypePart {
    Text(String),
    /// The type of a symbol's value: `#symbol#`, or the name of a parameter.
    Of(Symbol),
}

#[derive(Clone, Default)]
pub struct Alternative {
    pub span: Span,
    pub comments: Comments,
    pub attributes: Vec<Attribute>,
    pub items: Vec<Item>,
    pub condition: Option<Condition>,
    pub action: Option<Action>,
    /// The name for `#[prec]`, where precedence lines replace `#[precedence]`.
    pub level_name: Option<String>,
}

/// `if parameter == "text"`, with `!=`, `~~` or `!~` too.
#[derive(Clone)]
pub struct Condition {
    pub span: Span,
    pub parameter: String,
    pub is_regex: bool,
    pub is_negated: bool,
    pub text: String,
}

#[derive(Clone)]
pub struct Action {
    /// Whether it follows `=>?`.
    pub is_fallible: bool,
    pub code: String,
}

#[derive(Clone)]
pub struct Item {
    pub binding: Binding,
    pub symbol: Symbol,
}

#[derive(Clone, PartialEq)]
pub enum Binding {
    None,
    /// `<symbol>`.
    Chosen,
    /// `<pattern:symbol>`.
    Pattern(String),
}

#[derive(Clone)]
pub struct Symbol {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    /// A rule, a parameter or a terminal.
    Name(String),
    Literal(Literal),
    /// A macro with its arguments.
    Instance(String, Vec<Symbol>),
    Group(Vec<Item>),
    Repeat(Box<Symbol>, Repeat),
    Marker(Marker),
    /// `!`.
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Marker {
    /// `@L`.
    Left,
    /// `@R`.
    Right,
}

impl File {
    /// The type of `type name = …;`.
    pub fn associated_type(&self, name: &str) -> Option<&str> {
        let mut types = self.externs.iter().flat_map(|block| &block.types);
        types.find(|it| it.name == name).map(|it| it.ty.as_str())
    }

    /// The type of the tokens, unless the grammar uses the built-in lexer.
    pub fn token_type(&self) -> Option<&str> {
        self.externs.first()?.token_type.as_deref()
    }
}

impl Rule {
    pub fn is_inline(&self) -> bool {
        self.attributes.iter().any(|attribute| attribute.name == "inline")
    }

    /// The index of the parameter that `symbol` is.
    pub fn parameter(&self, symbol: &Symbol) -> Option<usize> {
        self.parameters.iter().position(|name| symbol.is_name(name))
    }

    /// The symbols that its type refers to.
    pub fn type_symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.ty.iter().flatten().filter_map(|part| match part {
            TypePart::Of(symbol) => Some(symbol),
            TypePart::Text(_) => None,
        })
    }

    /// Calls `visit` for every symbol of every alternative, at any depth.
    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Symbol)) {
        let items = self.alternatives.iter().flat_map(|alternative| &alternative.items);
        items.for_each(|item| item.symbol.visit(visit));
    }
}

impl Symbol {
    pub fn is_name(&self, name: &str) -> bool {
        matches!(&self.kind, Kind::Name(own) if own == name)
    }

    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::Instance(_, arguments) => arguments.iter().collect(),
            Kind::Group(items) => items.iter().map(|item| &item.symbol).collect(),
            Kind::Repeat(symbol, _) => vec![symbol],
            _ => Vec::new(),
        }
    }

    pub fn parts_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.kind {
            Kind::Instance(_, arguments) => arguments.iter_mut().collect(),
            Kind::Group(items) => items.iter_mut().map(|item| &mut item.symbol).collect(),
            Kind::Repeat(symbol, _) => vec![symbol],
            _ => Vec::new(),
        }
    }

    /// Calls `visit` for this symbol and for all within it, from left to right.
    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.parts().into_iter().for_each(|part| part.visit(visit));
    }
}

/// For each item, whether it is one of the values that `<>` stands for. These are the items in
/// angle brackets, or all items if there are none such.
pub fn selected(items: &[Item]) -> Vec<bool> {
    let all = items.iter().all(|item| item.binding == Binding::None);
    items.iter().map(|item| all || item.binding != Binding::None).collect()
}
