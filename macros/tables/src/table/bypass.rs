//! Bypasses chains of units, after Pager, *Eliminating Unit Productions from LR Parsers*.
//!
//! A unit replaces the top state by another goto of the state below. So the states that units can
//! lead to after one goto are known, and so is the one among them that ends the chain for each
//! terminal. A new state makes that one's move at once, and has the gotos of them all.
//!
//! No action, error or recovery can tell the difference. A chain stops before a state that shifts
//! `error` or has a note, since recovery and error messages look for those on the stack.

use super::{Action, Row, Table};
use crate::intern::Interner;
use crate::{RuleId, Sort, StateId, TerminalId, ascending};

impl Table {
    /// An equivalent table with fewer units. `self` must have no fused states. Returns `None` if
    /// the new states would hold more than `most_cells` moves.
    ///
    /// A chain also stops before a state that fewer than `shared` gotos enter. Those states are
    /// what makes the chains of different places differ, so leaving them out saves most new
    /// states.
    pub fn bypassed(&self, shared: usize, most_cells: usize) -> Option<Table> {
        let mut entering = vec![0; self.rows.len()];
        let mut sources = vec![Vec::new(); self.rules];
        for (state, row) in self.rows.iter().enumerate() {
            for (place, &(rule, target)) in row.gotos.iter().enumerate() {
                entering[target.index()] += 1;
                sources[rule.index()].push((state, place));
            }
        }
        let units = self.rows.iter().map(|row| self.unit_rules(row)).collect();
        let mut bypass = Bypass { table: self, shared, entering, units, chains: Interner::new() };

        // Only the gotos on a rule that is still reduced are needed.
        let mut pending: Vec<_> =
            self.reductions.iter().filter(|it| !it.unit).map(|it| it.rule).collect();
        let mut needed = vec![false; self.rules];
        let mut table = self.clone();
        // The state that replaces each chain, and the rows of those that are new.
        let (mut targets, mut merged, mut cells) = (Vec::new(), Vec::new(), 0);
        while let Some(rule) = pending.pop() {
            if std::mem::replace(&mut needed[rule.index()], true) {
                continue;
            }
            for &(state, place) in &sources[rule.index()] {
                let target = &mut table.rows[state].gotos[place].1;
                let chain = bypass.chain(&self.rows[state], *target);
                let number = bypass.chains.intern(&chain.key());
                if number == targets.len() {
                    match chain.merged(self) {
                        Some(row) => {
                            pending.extend(self.unit_rules(&row));
                            cells += row.actions.len();
                            targets.push(StateId::new(self.rows.len() + merged.len()));
                            merged.push((row, chain));
                        }
                        None => {
                            pending.extend(&bypass.units[target.index()]);
                            targets.push(*target);
                        }
                    }
                }
                *target = targets[number];
            }
            if cells > most_cells {
                return None;
            }
        }

        for row in &mut table.rows {
            row.gotos.retain(|(rule, _)| needed[rule.index()]);
        }
        for (mut row, chain) in merged {
            let members = chain.states().map(|state| &table.rows[state.index()]);
            row.gotos = members.flat_map(|member| member.gotos.iter().copied()).collect();
            row.gotos.order_by(|&(rule, _)| rule.0);
            table.rows.push(row);
        }
        Some(table)
    }

    /// The rules of the units that `row` reduces, each once.
    fn unit_rules(&self, row: &Row) -> Vec<RuleId> {
        let mut rules = Vec::from_iter(row.default.and_then(|default| self.unit_rule(default)));
        for (_, action) in &row.actions {
            if let Action::Reduce(reduction) = *action
                && let Some(rule) = self.unit_rule(reduction)
                && !rules.contains(&rule)
            {
                rules.push(rule);
            }
        }
        rules
    }
}

struct Bypass<'a> {
    table: &'a Table,
    shared: usize,
    /// For each state, how many gotos enter it, and the rules of its units.
    entering: Vec<usize>,
    units: Vec<Vec<RuleId>>,
    chains: Interner,
}

/// The most states in one chain, which bounds the work on each goto.
const LONGEST: usize = 64;

impl Bypass<'_> {
    /// The chain that starts with the goto from `below` to `first`.
    fn chain(&self, below: &Row, first: StateId) -> Chain {
        let row = |state: StateId| &self.table.rows[state.index()];
        let is_pinned = |state| {
            row(state).note.is_some()
                || matches!(row(state).action(TerminalId::ERROR), Action::Shift(_))
        };
        let mut chain = Chain { first, links: Vec::new() };
        let mut next = 0;
        while let Some(state) = chain.state(next).filter(|_| !is_pinned(first)) {
            for &rule in &self.units[state.index()] {
                let Some(target) = below.goto(rule) else { continue };
                // One state cannot have two gotos on a rule.
                let is_taken = |&(rule, _): &(RuleId, StateId)| row(target).goto(rule).is_some();
                let clashes = |member| member != target && row(member).gotos.iter().any(is_taken);
                if chain.links.len() < LONGEST
                    && chain.target(rule).is_none()
                    && self.entering[target.index()] >= self.shared
                    && !is_pinned(target)
                    && (row(target).gotos.is_empty() || !chain.states().any(clashes))
                {
                    chain.links.push((rule, target));
                }
            }
            next += 1;
        }
        chain
    }
}

/// A state, and where each of the units that are bypassed after it leads.
struct Chain {
    first: StateId,
    links: Vec<(RuleId, StateId)>,
}

impl Chain {
    fn state(&self, index: usize) -> Option<StateId> {
        match index {
            0 => Some(self.first),
            _ => Some(self.links.get(index - 1)?.1),
        }
    }

    fn states(&self) -> impl Iterator<Item = StateId> {
        [self.first].into_iter().chain(self.links.iter().map(|&(_, state)| state))
    }

    fn target(&self, rule: RuleId) -> Option<StateId> {
        self.links.iter().find(|link| link.0 == rule).map(|&(_, state)| state)
    }

    fn key(&self) -> Vec<u32> {
        let links = self.links.iter().flat_map(|&(rule, state)| [rule.0, state.0]);
        [self.first.0].into_iter().chain(links).collect()
    }

    /// The move at the end of the chain, given each state's own.
    fn follow(&self, table: &Table, own: impl Fn(&Row) -> Action) -> Action {
        let mut action = own(&table.rows[self.first.index()]);
        while let Action::Reduce(reduction) = action
            && let Some(next) = table.unit_rule(reduction).and_then(|rule| self.target(rule))
        {
            action = own(&table.rows[next.index()]);
        }
        action
    }

    /// The row that replaces the chain, still without gotos, or `None` if the first state will do.
    fn merged(&self, table: &Table) -> Option<Row> {
        if self.links.is_empty() {
            return None;
        }
        let rows = self.states().map(|state| &table.rows[state.index()]);
        let terminals = ascending(rows.flat_map(|row| &row.actions).map(|cell| cell.0));

        let otherwise = self.follow(table, |row| row.default.map_or(Action::Error, Action::Reduce));
        let cells = terminals.into_iter().map(|it| (it, self.follow(table, |row| row.action(it))));
        let row = Row {
            label: table.rows[self.first.index()].label,
            actions: cells.filter(|&(_, action)| action != otherwise).collect(),
            default: if let Action::Reduce(default) = otherwise { Some(default) } else { None },
            gotos: Vec::new(),
            note: None,
        };
        // If it were forced and the first state were not, an action would run before a token is
        // read.
        (row.forced().is_some() == table.forced(self.first).is_some()).then_some(row)
    }
}
