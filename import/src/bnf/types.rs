//! The symbols and productions that a reader collects.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::Associativity;
use tightlr_tables::resolve::Counts;

use crate::model::{Action, Comments};
use crate::notes::Note;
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
    keys: HashMap<String, SymbolId>,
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

    /// Makes `key` another way to find `symbol`.
    pub fn alias(&mut self, key: &str, symbol: SymbolId) {
        self.keys.insert(key.to_owned(), symbol);
    }

    /// Finds the symbol with this key, or adds it under `name`.
    pub fn symbol(&mut self, key: &str, name: &str, span: Span) -> SymbolId {
        self.find(key).unwrap_or_else(|| {
            let symbol = self.add(name, span);
            self.alias(key, symbol);
            symbol
        })
    }

    fn add(&mut self, name: &str, span: Span) -> SymbolId {
        self.symbols.push(Symbol { name: name.to_owned(), span, ..Symbol::default() });
        SymbolId(self.symbols.len() - 1)
    }

    /// Adds a symbol that the source does not name.
    pub fn invent(&mut self, name: &str, kind: Kind, span: Span) -> SymbolId {
        let symbol = self.add(name, span);
        (self[symbol].kind, self[symbol].is_invented) = (kind, true);
        symbol
    }

    /// Declares that `symbol`, which is written at `span`, is a token.
    pub fn token(&mut self, symbol: SymbolId, span: Span) -> Result<SymbolId, Note> {
        match self[symbol].kind {
            Kind::Undefined => {
                self[symbol].kind = Kind::Token;
                self.tokens.push(symbol);
            }
            Kind::Token | Kind::Error => {}
            _ => return Err(Note::error(span, format!("{} is not a token", self.shown(symbol)))),
        }
        Ok(symbol)
    }

    /// Declares that `symbol`, which is defined at `span`, is a rule.
    pub fn rule(&mut self, symbol: SymbolId, span: Span) -> Result<SymbolId, Note> {
        match self[symbol].kind {
            Kind::Undefined => {
                (self[symbol].kind, self[symbol].span) = (Kind::Rule, span);
                self.rules.push(symbol);
                Ok(symbol)
            }
            Kind::Rule => Ok(symbol),
            _ => {
                let message = format!("{} is a token, so it cannot have rules", self.shown(symbol));
                Err(Note::error(span, message))
            }
        }
    }

    pub fn add_level(
        &mut self,
        associativity: Associativity,
        members: Vec<(SymbolId, Span)>,
        comments: Comments,
    ) -> Result<(), Note> {
        let level = self.levels.len();
        for (member, span) in &members {
            self.token(*member, span.clone())?;
            if self[*member].level.replace(level).is_some() {
                let message = format!("{} already has a precedence", self.shown(*member));
                return Err(Note::error(span.clone(), message));
            }
        }
        let members = members.into_iter().map(|(member, _)| member).collect();
        self.levels.push(Level { comments, attributes: Vec::new(), associativity, members });
        Ok(())
    }

    /// Adds an empty production after those that `rule` has.
    pub fn add_production(&mut self, rule: SymbolId, span: Span) -> &mut Production {
        let order = self.productions.len();
        self[rule].productions.push(order);
        self.productions.push(Production {
            rule,
            span,
            order,
            comments: Comments::default(),
            attributes: Vec::new(),
            items: Vec::new(),
            prec: None,
            shows_prec: false,

            action: None,
            ends_input: false,
            is_pruned: false,
        });
        &mut self.productions[order]
    }

    pub fn add_comments(&mut self, symbol: SymbolId, comments: Comments) {
        self[symbol].comments.before.extend(comments.before);
        self[symbol].comments.after.extend(comments.after);
    }

    /// Adds the comment above a definition of `rule`. If the rule was defined before, it is given
    /// back, to go above the next alternative.
    pub fn comment_on_rule(&mut self, rule: SymbolId, lines: Vec<String>) -> Vec<String> {
        if !self[rule].productions.is_empty() {
            return lines;
        }
        self[rule].comments.before.extend(lines);
        Vec::new()
    }

    /// Gives each production that names no precedence the one that its dialect implies.
    pub fn imply_precedence(&mut self) {
        for index in 0..self.productions.len() {
            let items = self.productions[index].items.iter().filter(|item| !item.is_optional);
            let mut symbols = items.flat_map(|item| self.members(&item.symbol)).copied();
            let implied = match self.dialect {
                Dialect::Bison | Dialect::Grmtools => symbols.rfind(|&it| self.is_terminal(it)),
                Dialect::Lemon | Dialect::Pomelo => symbols.find(|&it| self[it].level.is_some()),
            };
            let production = &mut self.productions[index];
            production.prec = production.prec.or(implied);
        }
    }

    /// Checks that all that is used is defined, and picks the first rule if no start is declared.
    pub(super) fn check(&mut self) -> Result<(), Note> {
        let Some(first) = self.productions.iter().find(|it| self[it.rule].kind == Kind::Rule)
        else {
            return Err(Note::error(0..0, "this grammar has no rules"));
        };
        if self.starts.is_empty() {
            self.starts.push((first.rule, self[first.rule].span.clone()));
        }
        if let Some((start, span)) = self.starts.iter().find(|it| self[it.0].kind != Kind::Rule) {
            let message = format!("the start symbol {} has no rules", self.shown(*start));
            return Err(Note::error(span.clone(), message));
        }
        let mut used = self.productions.iter().flat_map(|it| &it.items).map(|item| item.symbol);
        match used.find(|&symbol| self[symbol].kind == Kind::Undefined) {
            Some(symbol) => {
                let message = format!("{} is not a token and has no rules", self.shown(symbol));
                Err(Note::error(self[symbol].span.clone(), message))
            }
            None => Ok(()),
        }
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
