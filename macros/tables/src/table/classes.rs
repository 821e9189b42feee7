//! Merges interchangeable terminals: Křivka, *A Reduction of LR Parsing Tables for Arithmetical
//! Expressions*.
//!
//! The paper finds infix operators of one priority in a tree of the grammar. Here any terminals
//! qualify that have the same precedence and payload type, and whose productions differ only in
//! those terminals. Such productions are twins. As in the paper, the table decides in the end: two
//! terminals are merged only if their columns agree, and the states that they lead to differ only
//! in twins. A resolved conflict can spoil that, and so can the choice of a default.

use super::{Action, Table};
use crate::grammar::{Grammar, Symbol};
use crate::intern::Interner;
use crate::{ProductionId, ReductionId, RuleId, Sort, StateId, TerminalId};

/// The most terminals in a class. A layout keeps a member's number beside a state's number.
const MAX_MEMBERS: usize = 64;

/// What was merged.
#[derive(Clone, Debug)]
pub struct Classes {
    /// For each column of the merged table, its terminals.
    pub columns: Vec<Vec<TerminalId>>,
    /// For each production, those that share its reduction, if it is the first of them.
    pub twins: Vec<Option<Twins>>,
}

/// Productions that differ in one terminal.
#[derive(Clone, Debug)]
pub struct Twins {
    /// How many symbols follow that terminal.
    pub depth: u32,
    /// One for each terminal of the class, in its order.
    pub productions: Vec<ProductionId>,
}

impl Table {
    /// The table that resolution made for `grammar`, with a column for each class of terminals. The
    /// states and the reductions that were merged away remain, but nothing leads to them.
    pub fn classified(&self, grammar: &Grammar) -> (Table, Classes) {
        let mut merger = Merger::new(self);
        let mut classes =
            Classes { columns: Vec::new(), twins: vec![None; grammar.productions.len()] };
        // The roles so far, ascending.
        let mut roles: Vec<(Role, Candidates)> = Vec::new();
        // A production may have one terminal that varies, so that one state tells which it is.
        let mut shared = vec![false; grammar.productions.len()];
        for (terminal, uses) in TerminalId::all(self.terminals).zip(uses(grammar)) {
            let (contexts, own): (Vec<_>, Vec<_>) = uses.into_iter().unzip();
            let depths: Vec<_> = contexts.iter().map(|each| each.after.len() as u32).collect();
            let role = Role::new(grammar, terminal, contexts);
            let place =
                roles.binary_search_by(|(other, _)| other.cmp(&role)).unwrap_or_else(|place| {
                    roles.insert(place, (role, Vec::new()));
                    place
                });
            let candidates = &mut roles[place].1;

            let joined = candidates.iter().find(|(column, first)| {
                let class: &Vec<_> = &classes.columns[*column];
                let mut taken = own.iter().chain(first.iter().filter(|_| class.len() == 1));
                class.len() < MAX_MEMBERS
                    && !taken.any(|id| shared[id.index()])
                    && merger.merge([class[0], terminal], first, &own)
            });
            let Some((column, first)) = joined else {
                candidates.push((classes.columns.len(), own));
                classes.columns.push(vec![terminal]);
                continue;
            };
            classes.columns[*column].push(terminal);
            for ((&first, &twin), depth) in first.iter().zip(&own).zip(depths) {
                (shared[first.index()], shared[twin.index()]) = (true, true);
                let new = Twins { depth, productions: vec![first] };
                classes.twins[first.index()].get_or_insert(new).productions.push(twin);
            }
        }
        (merger.finish(&classes), classes)
    }
}

/// The columns that a terminal could join, each with the productions of its first member.
type Candidates = Vec<(usize, Vec<ProductionId>)>;

/// What the grammar says of a terminal. Those that it does not tell apart may be interchangeable.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Role<'a> {
    /// The terminal itself, if it is like no other: reserved, or twice in one production.
    unique: Option<TerminalId>,
    payload: Option<u32>,
    level: Option<u32>,
    contexts: Vec<Gapped<'a>>,
}

impl<'a> Role<'a> {
    fn new(grammar: &Grammar, terminal: TerminalId, contexts: Vec<Gapped<'a>>) -> Self {
        let declared = &grammar.terminals[terminal.index()];
        let repeats = contexts.iter().any(|each| each.after.contains(&Symbol::Terminal(terminal)));
        Self {
            unique: (terminal.index() < TerminalId::RESERVED || repeats).then_some(terminal),
            payload: declared.payload,
            level: declared.precedence.map(|precedence| precedence.level),
            contexts,
        }
    }
}

/// A production with a hole in place of a terminal.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Gapped<'a> {
    rule: RuleId,
    before: &'a [Symbol],
    after: &'a [Symbol],
}

/// For each terminal, the places where it occurs, in one order for terminals that are alike.
fn uses(grammar: &Grammar) -> Vec<Vec<(Gapped<'_>, ProductionId)>> {
    let mut uses: Vec<_> = grammar.terminals.iter().map(|_| Vec::new()).collect();
    for (id, production) in ProductionId::all(grammar.productions.len()).zip(&grammar.productions) {
        for (place, symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Terminal(terminal) = symbol {
                let (before, after) =
                    (&production.symbols[..place], &production.symbols[place + 1..]);
                uses[terminal.index()].push((Gapped { rule: production.rule, before, after }, id));
            }
        }
    }
    uses.iter_mut().for_each(|uses| uses.order_by(Clone::clone));
    uses
}

/// The states that were found to be equal so far.
struct Merger<'a> {
    table: &'a Table,
    /// For each terminal, the reachable states that have a move of their own on it.
    columns: Vec<Vec<(StateId, Action)>>,
    /// For each state, an earlier one that it is merged with, or itself.
    earlier: Vec<StateId>,
}

impl<'a> Merger<'a> {
    fn new(table: &'a Table) -> Self {
        let mut columns = vec![Vec::new(); table.terminals].into_boxed_slice();
        let rows = StateId::all(table.rows.len()).zip(&table.rows).zip(table.reachable());
        for ((state, row), _) in rows.filter(|&(_, reachable)| reachable) {
            for &(terminal, action) in &row.actions {
                columns[terminal.index()].push((state, action));
            }
        }
        Self { table, columns: columns.into(), earlier: StateId::all(table.rows.len()).collect() }
    }

    /// Joins the rows that two terminals lead to, if their columns and those rows agree once each
    /// of `twins` is taken for its counterpart in `firsts`.
    fn merge(
        &mut self,
        terminals: [TerminalId; 2],
        firsts: &[ProductionId],
        twins: &[ProductionId],
    ) -> bool {
        let reduction = |id: ReductionId| {
            twins.iter().position(|twin| twin.0 == id.0).map_or(id.0, |place| firsts[place].0)
        };
        let agree = |a, b, pending: &mut Vec<_>| match (a, b) {
            (Action::Shift(a), Action::Shift(b)) => {
                pending.push((a, b));
                true
            }
            (Action::Reduce(a), Action::Reduce(b)) => reduction(a) == reduction(b),
            _ => a == b,
        };

        let mut pending = Vec::new();
        let [a, b] = terminals.map(|terminal| &self.columns[terminal.index()]);
        if !pairwise(a, b, |a, b| agree(a, b, &mut pending)) {
            return false;
        }
        let mut pairs = Interner::new();
        while let Some((a, b)) = pending.pop() {
            let known = pairs.len();
            if a.0 == b.0 || pairs.intern(&[a.0, b.0]) < known {
                continue;
            }
            let (a, b) = (&self.table.rows[a.index()], &self.table.rows[b.index()]);
            let mut agree = |a, b| agree(a, b, &mut pending);
            let same = a.note == b.note
                && a.default.map(reduction) == b.default.map(reduction)
                && pairwise(&a.actions, &b.actions, &mut agree)
                && pairwise(&a.gotos, &b.gotos, |a, b| agree(Action::Shift(a), Action::Shift(b)));
            if !same {
                return false;
            }
        }
        for pair in (0..pairs.len()).map(|pair| pairs.get(pair)) {
            let (a, b) = (self.earliest(StateId(pair[0])), self.earliest(StateId(pair[1])));
            self.earlier[a.max(b).index()] = a.min(b);
        }
        true
    }

    fn earliest(&self, mut state: StateId) -> StateId {
        while self.earlier[state.index()] != state {
            state = self.earlier[state.index()];
        }
        state
    }

    fn finish(self, classes: &Classes) -> Table {
        let table = self.table;
        let states: Vec<_> =
            StateId::all(table.rows.len()).map(|state| self.earliest(state)).collect();
        let mut reductions = table.reductions.clone();
        let mut ids: Vec<_> = ReductionId::all(reductions.len()).collect();
        for twins in classes.twins.iter().flatten() {
            let first = twins.productions[0];
            for twin in &twins.productions {
                ids[twin.index()] = ReductionId(first.0);
                let glue = &mut reductions[first.index()].glue;
                *glue = glue.or(table.reductions[twin.index()].glue);
            }
        }
        let mut columns = vec![None; table.terminals].into_boxed_slice();
        for (column, class) in TerminalId::all(classes.columns.len()).zip(&classes.columns) {
            columns[class[0].index()] = Some(column);
        }

        let mut rows: Vec<_> = table.rows.iter().map(|row| row.mapped(&states, &ids)).collect();
        for row in &mut rows {
            row.actions.retain_mut(|(terminal, _)| {
                let Some(column) = columns[terminal.index()] else { return false };
                *terminal = column;
                true
            });
        }
        let starts = table.starts.clone();
        Table { terminals: classes.columns.len(), rules: table.rules, starts, rows, reductions }
    }
}

/// Whether two lists have the same keys, and values that `agree`.
fn pairwise<K: PartialEq, V: Copy>(
    a: &[(K, V)],
    b: &[(K, V)],
    mut agree: impl FnMut(V, V) -> bool,
) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0 == b.0 && agree(a.1, b.1))
}
