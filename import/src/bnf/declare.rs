//! How a reader adds symbols and productions, and the mistakes that this finds.

use tightlr_tables::grammar::Associativity;

use super::types::{Bnf, Dialect, Kind, Level, Production, Symbol, SymbolId};
use crate::model::Comments;
use crate::notes::Note;
use crate::source::Span;

impl Bnf {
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
}
