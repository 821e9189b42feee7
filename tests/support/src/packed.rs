//! What every layout owes its logical table, checked through the runtime's own readers.

use std::collections::{BTreeMap, BTreeSet};

use tightlr::__private::layout::{self as runtime, Layout};
use tightlr_tables::grammar::{Grammar, Symbol};
use tightlr_tables::pack::Packed;
use tightlr_tables::table::{Action, Table};
use tightlr_tables::{ReductionId, StateId, TerminalId};

use crate::bridge::{self, AnyLayout};
use crate::interpret::Rejection;

/// Whether `packed` equals `table`, the one that resolution made, in every cell that can be
/// reached. If it stores a table with fewer units, it must equal that one.
///
/// Both are walked from their starts, so a layout may number, fuse and merge as it likes. Forced
/// states, the productions that the glue receives and the labels are checked as well.
pub fn compare(grammar: &Grammar, table: &Table, packed: &Packed) -> Result<(), String> {
    let table = packed.rewritten.as_ref().unwrap_or(table);
    bridge::with_layout(&packed.reader, |layout| {
        let mut walk = Walk {
            grammar,
            table,
            packed,
            layout,
            labels: packed.labels.iter().copied().collect(),
            visits: Vec::new(),
            seen: vec![Vec::new(); table.rows.len()],
            rules: vec![None; table.rules],
        };
        ensure(packed.starts.len() == table.starts.len(), "the number of starts")?;
        for (&start, &number) in table.starts.iter().zip(&packed.starts) {
            walk.reach(start, number as usize, None);
        }
        walk.finish()
    })
}

/// Whether the first entry point of `packed` accepts `sentence`.
pub fn parse(
    layout: &AnyLayout,
    packed: &Packed,
    terminals: usize,
    sentence: &[TerminalId],
) -> Result<(), Rejection> {
    let mut stack = vec![packed.starts[0] as usize];
    for (position, &terminal) in sentence.iter().chain([&TerminalId::END]).enumerate() {
        stack = shift(layout, &stack, terminal).ok_or_else(|| {
            let expected = TerminalId::all(terminals).filter(|&other| {
                other != TerminalId::ERROR && shift(layout, &stack, other).is_some()
            });
            Rejection { position, expected: expected.collect() }
        })?;
    }
    Ok(())
}

/// The stack after `terminal` is shifted, if it is.
fn shift(layout: &AnyLayout, stack: &[usize], terminal: TerminalId) -> Option<Vec<usize>> {
    let mut stack = stack.to_vec();
    loop {
        match layout.step(stack[stack.len() - 1], terminal.index()) {
            runtime::TableAction::Error => return None,
            runtime::TableAction::Shift(target) => {
                stack.push(target);
                return Some(stack);
            }
            runtime::TableAction::Reduce(reduction) => {
                let (len, rule) = layout.reductions().get(reduction);
                stack.truncate(stack.len() - len);
                stack.push(layout.goto(stack[stack.len() - 1], rule));
            }
        }
    }
}

fn ensure(holds: bool, what: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("{what} differs")) }
}

/// A state of the table, the reader's number for it, and the visit that is below it on a stack.
#[derive(Clone, Copy)]
struct Visit {
    state: StateId,
    number: usize,
    below: Option<usize>,
}

struct Walk<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    packed: &'a Packed,
    layout: &'a AnyLayout<'a>,
    labels: BTreeMap<u32, Symbol>,
    visits: Vec<Visit>,
    /// For each state, the numbers under which it was visited.
    seen: Vec<Vec<usize>>,
    /// For each rule, the reader's number, known once one of its reductions was met.
    rules: Vec<Option<usize>>,
}

impl Walk<'_> {
    fn reach(&mut self, state: StateId, number: usize, below: Option<usize>) {
        if !self.seen[state.index()].contains(&number) {
            self.seen[state.index()].push(number);
            self.visits.push(Visit { state, number, below });
        }
    }

    fn finish(&mut self) -> Result<(), String> {
        let (mut next, mut gotos) = (0, Vec::new());
        while next < self.visits.len() {
            while let Some(&Visit { state, number, .. }) = self.visits.get(next) {
                self.row(next).map_err(|why| format!("state {}, as {number}: {why}", state.0))?;
                if self.stays(state) {
                    let row = &self.table.rows[state.index()];
                    gotos.extend(row.gotos.iter().map(|&goto| (next, goto)));
                }
                next += 1;
            }
            // A goto waits until its rule is reduced somewhere: no other is ever asked for.
            gotos.retain(|&(visit, (rule, target))| {
                let Some(rule) = self.rules[rule.index()] else { return true };
                self.reach(target, self.layout.goto(self.visits[visit].number, rule), Some(visit));
                false
            });
        }
        Ok(())
    }

    fn row(&mut self, visit: usize) -> Result<(), String> {
        let Visit { state, number, .. } = self.visits[visit];
        let row = &self.table.rows[state.index()];
        let forced = self.layout.forced(number);
        ensure(forced.is_some() == row.forced().is_some(), "being forced")?;
        if self.stays(state) {
            let label = self.labels.get(&(number as u32)).copied();
            ensure(self.same_type(row.label, label), "the label")?;
        }
        if let (Some(id), Some(reduction)) = (row.forced(), forced) {
            return self.reduction(visit, id, reduction);
        }

        let mut listed = row.actions.as_slice();
        let (mut reductions, mut last) = (BTreeSet::new(), None);
        for terminal in 0..self.table.terminals {
            let action = match *listed {
                [(next, action), ref rest @ ..] if next.index() == terminal => {
                    listed = rest;
                    action
                }
                _ => row.default.map_or(Action::Error, Action::Reduce),
            };
            match (action, self.layout.action(number, terminal)) {
                (Action::Error, runtime::TableAction::Error) => {}
                (Action::Shift(_), runtime::TableAction::Shift(_)) if terminal == runtime::END => {}
                (Action::Shift(target), runtime::TableAction::Shift(number)) => {
                    self.reach(target, number, Some(visit));
                }
                (Action::Reduce(id), runtime::TableAction::Reduce(reduction)) => {
                    if last.replace((id, reduction)) != last {
                        reductions.insert((id, reduction));
                    }
                }
                (due, read) => return Err(format!("{read:?} for {due:?} on terminal {terminal}")),
            }
        }
        reductions.into_iter().try_for_each(|(id, reduction)| self.reduction(visit, id, reduction))
    }

    fn reduction(&mut self, visit: usize, id: ReductionId, reduction: usize) -> Result<(), String> {
        let due = self.table.reductions[id.index()];
        let (len, rule) = self.layout.reductions().get(reduction);
        ensure(len == due.len as usize, "a reduction's length")?;
        ensure(*self.rules[due.rule.index()].get_or_insert(rule) == rule, "a reduction's rule")?;

        let popped = |depth: usize| {
            assert!(depth < len, "only popped states may be read");
            let below = |visit: usize, _| self.visits[visit].below.expect("a state to pop");
            self.visits[(0..depth).fold(visit, below)].number
        };
        let told = self.layout.production(reduction, popped);
        let production = self.grammar.production(self.packed.productions[told]);
        let in_glue = (production.symbols.len(), self.packed.rules[told] as usize);
        ensure(in_glue == (len, rule), "the length or the rule in the glue")?;
        let runs = production.glue.map(|_| self.packed.productions[told]);
        ensure(runs == due.glue.map(|_| due.production), "the action that runs")
    }

    /// A state that pops itself at once is never found on the stack, nor asked for a goto.
    fn stays(&self, state: StateId) -> bool {
        self.table.forced(state).is_none_or(|id| self.table.reductions[id.index()].len == 0)
    }

    fn same_type(&self, due: Option<Symbol>, listed: Option<Symbol>) -> bool {
        let payload = |terminal: TerminalId| self.grammar.terminals[terminal.index()].payload;
        match (due, listed) {
            (Some(Symbol::Terminal(a)), Some(Symbol::Terminal(b))) => payload(a) == payload(b),
            _ => due == listed,
        }
    }
}
