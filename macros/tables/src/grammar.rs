//! A grammar in plain BNF, over ids.

use crate::{ProductionId, RuleId, TerminalId};

/// The input of every algorithm. It has no names: the macro keeps those for its messages.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The [reserved](TerminalId::RESERVED) terminals, then the declared ones.
    pub terminals: Vec<Terminal>,
    /// The number of rules, including the ones that [`add_entry`](Self::add_entry) made.
    pub rules: usize,
    /// In the order written: the earlier wins a reduce/reduce conflict.
    pub productions: Vec<Production>,
    /// For each entry point, its production `accept = rule $end`.
    pub entries: Vec<ProductionId>,
}

/// What is declared about a terminal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Terminal {
    /// From its precedence line.
    pub precedence: Option<Precedence>,
    /// The number of its payload's type, if it has a payload.
    pub payload: Option<u32>,
}

/// A line of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: u32,
    /// What decides within the level.
    pub associativity: Associativity,
}

/// What decides between a terminal and a production of the same level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// Reduce.
    Left,
    /// Shift.
    Right,
    /// Neither: a syntax error.
    NonAssoc,
    /// Nothing: the conflict stays.
    Unspecified,
}

/// A terminal or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A rule.
    Rule(RuleId),
}

/// One right side of a rule.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Production {
    /// The left side.
    pub rule: RuleId,
    /// The right side.
    pub symbols: Vec<Symbol>,
    /// The level that `#[prec]` gives it. See [`Grammar::level`].
    pub level: Option<u32>,
    /// Whether it has a `#[prec]`. If that names a token without a level, it has no level either.
    pub has_prec: bool,
    /// Terminals that are shifted where this production could be reduced instead.
    pub prefer_shift: PreferredShifts,
    /// The code that reduces it, or `None` if it is silent. Productions that share their glue get
    /// neighbouring reductions, since that code tells them apart by a `match` on their numbers.
    pub glue: Option<u32>,
}

impl Production {
    /// A production with no attribute, which runs code.
    pub fn new(rule: RuleId, symbols: Vec<Symbol>) -> Self {
        let prefer_shift = PreferredShifts::default();
        Self { rule, symbols, level: None, has_prec: false, prefer_shift, glue: Some(0) }
    }

    /// The rightmost terminal.
    pub fn last_terminal(&self) -> Option<TerminalId> {
        self.symbols.iter().rev().find_map(|symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Rule(_) => None,
        })
    }
}

/// The terminals of a `#[prefer_shift]`, as a bit set that grows. An empty one allocates nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PreferredShifts(Vec<u64>);

impl PreferredShifts {
    /// Adds a terminal.
    pub fn push(&mut self, terminal: TerminalId) {
        let word = terminal.index() / 64;
        self.0.resize(self.0.len().max(word + 1), 0);
        self.0[word] |= 1 << (terminal.0 % 64);
    }

    /// Adds these terminals.
    pub fn extend(&mut self, terminals: &[TerminalId]) {
        terminals.iter().for_each(|&terminal| self.push(terminal));
    }

    /// Adds the members of `other`.
    pub fn union_with(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(ours, theirs)| *ours |= theirs);
    }

    /// Whether the terminal is a member.
    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.0.get(terminal.index() / 64).is_some_and(|word| word >> (terminal.0 % 64) & 1 != 0)
    }

    /// Whether every member of `other` is a member.
    pub fn includes(&self, other: &Self) -> bool {
        other.0.len() <= self.0.len()
            && self.0.iter().zip(&other.0).all(|(ours, theirs)| theirs & !ours == 0)
    }
}

impl Default for Grammar {
    fn default() -> Self {
        Self {
            terminals: vec![Terminal::default(); TerminalId::RESERVED],
            rules: 0,
            productions: Vec::new(),
            entries: Vec::new(),
        }
    }
}

impl Grammar {
    /// Declares a terminal.
    pub fn add_terminal(&mut self, terminal: Terminal) -> TerminalId {
        self.terminals.push(terminal);
        TerminalId::new(self.terminals.len() - 1)
    }

    /// Declares a rule, so far without productions.
    pub fn add_rule(&mut self) -> RuleId {
        self.rules += 1;
        RuleId::new(self.rules - 1)
    }

    /// Adds a production to its rule.
    pub fn add_production(&mut self, production: Production) -> ProductionId {
        self.productions.push(production);
        ProductionId::new(self.productions.len() - 1)
    }

    /// Makes `rule` an entry point, by way of a new rule `accept = rule $end`.
    pub fn add_entry(&mut self, rule: RuleId) {
        let symbols = vec![Symbol::Rule(rule), Symbol::Terminal(TerminalId::END)];
        let accept = Production { glue: None, ..Production::new(self.add_rule(), symbols) };
        let accept = self.add_production(accept);
        self.entries.push(accept);
    }

    /// The production with this id.
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.productions[id.index()]
    }

    /// A production's precedence level: its own, or else the level of its last terminal.
    pub fn level(&self, id: ProductionId) -> Option<u32> {
        let production = self.production(id);
        production.level.or_else(|| {
            let last = production.last_terminal().filter(|_| !production.has_prec)?;
            Some(self.terminals[last.index()].precedence?.level)
        })
    }

    /// For each rule, its productions in order.
    pub fn productions_by_rule(&self) -> Vec<Vec<ProductionId>> {
        let mut by_rule = vec![Vec::new(); self.rules];
        for (index, production) in self.productions.iter().enumerate() {
            by_rule[production.rule.index()].push(ProductionId::new(index));
        }
        by_rule
    }
}
