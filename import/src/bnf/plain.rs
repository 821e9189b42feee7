//! The plain grammar that the macro will make of a [`Bnf`], and its tables.

use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::{Grammar, Precedence, Production, Symbol, Terminal};
use tightlr_tables::{ProductionId, TerminalId};

use super::sugar;
use super::types::{Bnf, Kind, SymbolId};
use crate::analysis::Tables;
use crate::notes::Note;

pub struct Plain {
    pub grammar: Grammar,
    /// By [`SymbolId`].
    pub symbols: Vec<Option<Symbol>>,
    /// For each production but those of the entry points, its index in [`Bnf::productions`].
    pub origins: Vec<usize>,
}

impl Plain {
    pub fn new(bnf: &Bnf) -> Self {
        let (mut grammar, mut symbols) = (Grammar::default(), vec![None; bnf.symbols.len()]);
        let terminal = |token: SymbolId| {
            let precedence = bnf[token].level.map(|level| Precedence {
                level: level as u32,
                associativity: bnf.levels[level].associativity,
            });
            Terminal { precedence, ..Terminal::default() }
        };
        grammar.terminals[TerminalId::ERROR.index()] = terminal(Bnf::ERROR);
        symbols[Bnf::ERROR.0] = Some(Symbol::Terminal(TerminalId::ERROR));
        for &token in &bnf.tokens {
            symbols[token.0] = Some(Symbol::Terminal(grammar.add_terminal(terminal(token))));
        }
        for (id, symbol) in symbols.iter_mut().zip(&bnf.symbols) {
            if matches!(symbol.kind, Kind::Rule | Kind::Marker) {
                *id = Some(Symbol::Rule(grammar.add_rule()));
            }
        }

        let mut this = Self { grammar, symbols, origins: Vec::new() };
        for &index in bnf.rules.iter().flat_map(|&rule| &bnf[rule].productions) {
            for item in &bnf.productions[index].items {
                if bnf[item.symbol].kind == Kind::Marker {
                    this.add(bnf, bnf[item.symbol].productions[0]);
                }
            }
            this.add(bnf, index);
        }
        for (start, _) in &bnf.starts {
            if let Some(Symbol::Rule(rule)) = this.symbols[start.0] {
                this.grammar.add_entry(rule);
            }
        }
        this
    }

    fn add(&mut self, bnf: &Bnf, index: usize) {
        let source = &bnf.productions[index];
        let Some(Symbol::Rule(rule)) = self.symbols[source.rule.0].filter(|_| !source.is_pruned)
        else {
            return;
        };
        for case in sugar::cases(bnf, &source.items) {
            let symbols = case.iter().flatten().filter_map(|symbol| self.symbols[symbol.0]);
            let mut production = Production::new(rule, symbols.collect());
            production.level = source.prec.and_then(|it| bnf[it].level).map(|level| level as u32);
            production.has_prec = true;
            self.grammar.add_production(production);
            self.origins.push(index);
        }
    }

    pub fn terminal(&self, token: SymbolId) -> TerminalId {
        match self.symbols[token.0] {
            Some(Symbol::Terminal(terminal)) => terminal,
            _ => TerminalId::UNKNOWN,
        }
    }

    /// The index in [`Bnf::productions`]. The production of an entry point has none.
    pub fn origin(&self, production: ProductionId) -> usize {
        self.origins[production.index()]
    }

    /// Whether `symbol` is a rule for which `facts`, an answer of [`tightlr_tables::analysis`],
    /// is false.
    pub fn is_rule_without(&self, facts: &[bool], symbol: SymbolId) -> bool {
        matches!(self.symbols[symbol.0], Some(Symbol::Rule(rule)) if !facts[rule.index()])
    }
}

/// The token that is `terminal`, unless that is the end of input.
pub fn token(bnf: &Bnf, terminal: TerminalId) -> Option<SymbolId> {
    match terminal {
        TerminalId::ERROR => Some(Bnf::ERROR),
        _ => Some(bnf.tokens[terminal.index().checked_sub(TerminalId::RESERVED)?]),
    }
}

pub struct Analysis {
    pub plain: Plain,
    pub tables: Tables,
    pub algorithm: Algorithm,
}

impl Analysis {
    /// Uses the weakest algorithm that gives the same parser and conflicts as that of the source.
    pub fn new(bnf: &Bnf) -> Result<Self, Note> {
        let plain = Plain::new(bnf);
        let build = |algorithm| Tables::new(&plain.grammar, algorithm).map(|it| (it, algorithm));
        let mut chosen = build(Algorithm::Lalr)?;
        if bnf.algorithm != Algorithm::Lalr {
            let ielr = build(Algorithm::Ielr)?;
            if bnf.algorithm == Algorithm::Canonical && !ielr.0.resolution.conflicts.is_empty() {
                chosen = build(Algorithm::Canonical)?;
            } else if ielr.0.automaton.states.len() > chosen.0.automaton.states.len() {
                chosen = ielr;
            }
        }
        let (tables, algorithm) = chosen;
        Ok(Self { plain, tables, algorithm })
    }

    /// For each of [`Bnf::productions`], whether the parser ever reduces it.
    pub fn reduced(&self, bnf: &Bnf) -> Vec<bool> {
        use tightlr_tables::table::Action;

        let table = &self.tables.resolution.table;
        let mut reduced = vec![false; bnf.productions.len()];
        for (row, _) in table.rows.iter().zip(table.reachable()).filter(|(_, reached)| *reached) {
            let listed = row.actions.iter().filter_map(|&(_, action)| match action {
                Action::Reduce(reduction) => Some(reduction),
                _ => None,
            });
            for reduction in listed.chain(row.default) {
                if let Some(&origin) = self.plain.origins.get(reduction.index()) {
                    reduced[origin] = true;
                }
            }
        }
        reduced
    }
}
