//! What every format of report is about.

use tightlr_tables::automaton::Automaton;
use tightlr_tables::grammar::Symbol;
use tightlr_tables::resolve::{Conflict, Resolution};
use tightlr_tables::table::Action;
use tightlr_tables::{ItemId, ProductionId, RuleId, StateId, TerminalId, TerminalSet};

use crate::lower::Lowered;

pub struct Reported<'a> {
    pub lowered: &'a Lowered<'a>,
    pub automaton: &'a Automaton,
    pub resolution: &'a Resolution,
    /// The states that can be reached once conflicts are resolved, ascending.
    pub states: Vec<StateId>,
}

impl<'a> Reported<'a> {
    pub fn new(
        lowered: &'a Lowered<'a>,
        automaton: &'a Automaton,
        resolution: &'a Resolution,
    ) -> Self {
        let reachable = resolution.table.reachable();
        let states = StateId::all(reachable.len()).filter(|id| reachable[id.index()]).collect();
        Self { lowered, automaton, resolution, states }
    }

    pub fn conflicts_in(&self, state: StateId) -> &'a [Conflict] {
        let all = &self.resolution.conflicts;
        &all[all.partition_point(|it| it.state < state)
            ..all.partition_point(|it| it.state <= state)]
    }

    /// The shifts that are left once conflicts are resolved, then the gotos.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> {
        let row = &self.resolution.table.rows[state.index()];
        let shifts = row.actions.iter().filter_map(|&(terminal, action)| match action {
            Action::Shift(target) => Some((Symbol::Terminal(terminal), target)),
            Action::Reduce(_) | Action::Error => None,
        });
        shifts.chain(row.gotos.iter().map(|&(rule, target)| (Symbol::Rule(rule), target)))
    }

    /// The kernel of a state and its empty productions. What can be reduced has its lookahead.
    pub fn items_of(&self, id: StateId) -> Vec<(ItemId, Option<&'a TerminalSet>)> {
        let (items, state) = (&self.automaton.items, self.automaton.state(id));
        let mut all: Vec<_> = state.kernel.iter().map(|&item| (item, None)).collect();
        for (production, lookahead) in &state.reductions {
            let item = items.last(*production);
            let lookahead = (!lookahead.is_empty()).then_some(lookahead);
            match state.kernel.binary_search(&item) {
                Ok(place) => all[place].1 = lookahead,
                Err(_) => all.push((item, lookahead)),
            }
        }
        all
    }

    /// Every symbol, as `show` makes it from its name.
    pub fn symbols(&self, show: impl Fn(Symbol, &str) -> String) -> Symbols {
        let grammar = &self.lowered.grammar;
        let show = |symbol| show(symbol, &self.lowered.name(symbol));
        let terminals = TerminalId::all(grammar.terminals.len()).map(Symbol::Terminal);
        Symbols {
            terminals: terminals.map(show).collect(),
            rules: RuleId::all(grammar.rules).map(Symbol::Rule).map(show).collect(),
        }
    }

    /// `rule = a • b`.
    pub fn item(&self, item: ItemId, symbols: &Symbols) -> String {
        let items = &self.automaton.items;
        let (rule, mut words) = self.sides(items.production(item), symbols);
        words.insert(items.dot(item), "•");
        format!("{rule} = {}", words.join(" "))
    }

    /// `rule = a b`.
    pub fn production(&self, production: ProductionId, symbols: &Symbols) -> String {
        let (rule, words) = self.sides(production, symbols);
        format!("{rule} = {}", if words.is_empty() { "ε".into() } else { words.join(" ") })
    }

    fn sides<'s>(&self, id: ProductionId, symbols: &'s Symbols) -> (&'s str, Vec<&'s str>) {
        let production = self.lowered.grammar.production(id);
        (
            symbols.rule(production.rule),
            production.symbols.iter().map(|&it| symbols.get(it)).collect(),
        )
    }
}

/// The text of each symbol in one format of report, escaped once and for all.
pub struct Symbols {
    terminals: Vec<String>,
    rules: Vec<String>,
}

impl Symbols {
    pub fn get(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal(terminal),
            Symbol::Rule(rule) => self.rule(rule),
        }
    }

    pub fn terminal(&self, terminal: TerminalId) -> &str {
        &self.terminals[terminal.index()]
    }

    pub fn rule(&self, rule: RuleId) -> &str {
        &self.rules[rule.index()]
    }
}
