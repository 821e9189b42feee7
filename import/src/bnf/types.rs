//! The symbols and productions that a reader collects.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::Associativity;
use tightlr_tables::resolve::Counts;

use crate::model::{Action, Comments};
use crate::source::Span;

/// Whose rules decide a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Bison,
    Grmtools,
    Lemon,
    Pomelo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SymbolId(pub usize);

pub struct Bnf {
    pub dialect: Dialect,
    /// The algorithm of the source.
    pub algorithm: Algorithm,
    /// The directive that asks for a GLR parser.
    pub glr: Option<Span>,
    pub expected_conflicts: Counts,
    /// The token that is the end of input, if the source has a name for it.
    pub end: Option<SymbolId>,
    pub symbols: Vec<Symbol>,
    /// The tokens, in the order in which they were declared or first used.
    pub tokens: Vec<SymbolId>,
    /// The rules, in the order in which they are printed.
    pub rules: Vec<SymbolId>,
    pub productions: Vec<Production>,
    pub levels: Vec<Level>,
    pub starts: Vec<(SymbolId, Span)>,
    pub fallbacks: Vec<Fallback>,
    pub wildcard: Option<(SymbolId, Span)>,
    /// Lines of comment after the last rule.
    pub closing_comment: Vec<String>,
    /// The symbols by the keys that their reader chose.
    pub(super) keys: HashMap<String, SymbolId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// Used, and so far not defined.
    #[default]
    Undefined,
    Token,
    /// yacc's `error`.
    Error,
    Rule,
    /// Any one of these tokens. Without a name it is written in place, as `(A | B)`.
    Class(Vec<SymbolId>),
    /// The empty rule of a mid-rule action.
    Marker,
}

#[derive(Clone, Debug, Default)]
pub struct Symbol {
    /// Empty if the source has no name for it.
    pub name: String,
    /// Whether the converter made up the name, which must then give way to those of the source.
    pub is_invented: bool,
    /// Its definition, or else its first use.
    pub span: Span,
    pub kind: Kind,
    pub spelling: Option<String>,
    /// The Rust type of its value.
    pub ty: Option<String>,
    /// The index of its precedence line.
    pub level: Option<usize>,
    pub comments: Comments,
    pub attributes: Vec<String>,
    /// Indices into [`Bnf::productions`], in the order in which they are printed.
    pub productions: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub rule: SymbolId,
    pub span: Span,
    /// Its place in the source, which breaks the tie in a reduce/reduce conflict.
    pub order: usize,
    pub comments: Comments,
    pub attributes: Vec<String>,
    pub items: Vec<Item>,
    /// The token whose precedence it has in the source.
    pub prec: Option<SymbolId>,
    /// Whether it gets a `#[prec]`.
    pub shows_prec: bool,

    pub action: Option<Action>,
    /// Whether it ended in the end-of-input token in the source.
    pub ends_input: bool,
    /// Whether it is left out of the grammar, and printed as a comment.
    pub is_pruned: bool,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub symbol: SymbolId,
    pub is_optional: bool,
    pub pattern: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Level {
    pub comments: Comments,
    pub attributes: Vec<String>,
    pub associativity: Associativity,
    pub members: Vec<SymbolId>,
}

#[derive(Clone, Debug)]
pub struct Fallback {
    pub span: Span,
    pub comments: Comments,
    pub target: SymbolId,
    pub keywords: Vec<SymbolId>,
}

impl Bnf {
    /// The symbol `error`. It is found by name only after [`Self::alias`] has given it one.
    pub const ERROR: SymbolId = SymbolId(0);

    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            algorithm: Algorithm::Lalr,
            glr: None,
            expected_conflicts: Counts::default(),
            end: None,
            symbols: vec![Symbol { name: "error".into(), kind: Kind::Error, ..Symbol::default() }],
            tokens: Vec::new(),
            rules: Vec::new(),
            productions: Vec::new(),
            levels: Vec::new(),
            starts: Vec::new(),
            fallbacks: Vec::new(),
            wildcard: None,
            closing_comment: Vec::new(),
            keys: HashMap::new(),
        }
    }

    pub fn find(&self, key: &str) -> Option<SymbolId> {
        self.keys.get(key).copied()
    }

    /// The tokens of a class, or else the symbol itself.
    pub fn members<'a>(&'a self, symbol: &'a SymbolId) -> &'a [SymbolId] {
        match &self[*symbol].kind {
            Kind::Class(members) => members,
            _ => std::slice::from_ref(symbol),
        }
    }

    pub fn is_terminal(&self, symbol: SymbolId) -> bool {
        matches!(self[symbol].kind, Kind::Token | Kind::Error)
    }

    /// The symbol as a note shows it.
    pub fn shown(&self, symbol: SymbolId) -> String {
        match &self[symbol] {
            Symbol { name, spelling: Some(text), .. } if name.is_empty() => format!("`{text:?}`"),
            Symbol { name, .. } => format!("`{name}`"),
        }
    }
}

impl From<SymbolId> for Item {
    fn from(symbol: SymbolId) -> Self {
        Self { symbol, is_optional: false, pattern: None }
    }
}

impl Index<SymbolId> for Bnf {
    type Output = Symbol;

    fn index(&self, symbol: SymbolId) -> &Symbol {
        &self.symbols[symbol.0]
    }
}

impl IndexMut<SymbolId> for Bnf {
    fn index_mut(&mut self, symbol: SymbolId) -> &mut Symbol {
        &mut self.symbols[symbol.0]
    }
}
