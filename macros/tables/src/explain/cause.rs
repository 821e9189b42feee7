//! Conflicts grouped by what a user would change to be rid of them.
//!
//! Alternatives that contend with one another, directly or through others, make one cause. So the
//! operators of an expression are one cause, and a dangling `else` in another rule is a second.
//! Alternatives of one rule that meet the shift of one terminal go together too: the trouble is
//! that it can follow the rule. So do operators that share a token, even in different rules, since
//! a token has only one precedence level. The two kinds of conflict are never mixed, since no fix
//! for one suits the other.

use super::{Clash, Explainer};
use crate::intern::Interner;
use crate::{ProductionId, Sort, TerminalId, ascending};

/// Conflicts that belong in one message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cause {
    /// Its conflicts.
    pub clashes: Vec<Clash>,
}

impl Cause {
    /// Whether all its conflicts are shift/reduce.
    pub fn is_shift_reduce(&self) -> bool {
        self.clashes.iter().all(|clash| clash.rival.is_none())
    }

    /// Takes out the clashes that `other` has. This may leave none.
    pub fn remove(&mut self, other: &Self) {
        let key = |it: &Clash| (it.state, it.terminal, it.production, it.rival);
        let keys = ascending(other.clashes.iter().map(key));
        self.clashes.retain(|clash| keys.binary_search(&key(clash)).is_err());
    }

    /// The lookaheads concerned, ascending.
    pub fn terminals(&self) -> Vec<TerminalId> {
        ascending(self.clashes.iter().map(|clash| clash.terminal))
    }

    /// The productions that could be reduced, ascending.
    pub fn productions(&self) -> Vec<ProductionId> {
        let both = self.clashes.iter().flat_map(|clash| [Some(clash.production), clash.rival]);
        ascending(both.flatten())
    }
}

impl Explainer<'_> {
    /// The causes of all conflicts, in the order of their first productions.
    pub fn causes(&self) -> Vec<Cause> {
        let items = &self.graph.automaton.items;
        let alternatives = self.origins.iter().max().map_or(0, |last| last + 1);
        let member = |clash: &Clash, production: ProductionId| {
            2 * self.origins[production.index()] + usize::from(clash.rival.is_some())
        };

        let mut clashes = Clash::all(&self.resolution.conflicts);
        clashes.order_by(|clash| clash.production.0);
        let mut groups = Groups((0..2 * alternatives).collect());
        let (mut cells, mut first_of_cell) = (Interner::new(), Vec::new());
        let mut first_of_token = vec![None; self.graph.grammar.terminals.len()];
        for clash in &clashes {
            let reduced = member(clash, clash.production);
            if let Some(rival) = clash.rival {
                groups.join(reduced, member(clash, rival));
                continue;
            }
            let rule = self.graph.grammar.production(clash.production).rule;
            let cell = cells.intern(&[rule.0, clash.terminal.0]);
            first_of_cell.resize(cells.len(), reduced);
            groups.join(reduced, first_of_cell[cell]);
            if self.operators(clash).is_some() {
                let last = self.graph.grammar.production(clash.production).last_terminal();
                for token in last.into_iter().chain([clash.terminal]) {
                    groups.join(reduced, *first_of_token[token.index()].get_or_insert(reduced));
                }
            }
            // A production that only starts here, such as `"(" expr ")"`, meets unrelated
            // conflicts.
            for item in self.graph.shifting(clash) {
                if items.dot(item) > 0 {
                    groups.join(reduced, member(clash, items.production(item)));
                }
            }
        }

        let mut places = vec![None; 2 * alternatives];
        let mut causes = Vec::new();
        for clash in clashes {
            let group = groups.find(member(&clash, clash.production));
            let place = *places[group].get_or_insert(causes.len());
            if place == causes.len() {
                causes.push(Cause { clashes: Vec::new() });
            }
            causes[place].clashes.push(clash);
        }
        causes
    }
}

/// Disjoint sets: for each member, one that is nearer to its set's root.
struct Groups(Box<[usize]>);

impl Groups {
    fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn join(&mut self, one: usize, other: usize) {
        let root = self.find(one);
        self.0[root] = self.find(other);
    }
}
