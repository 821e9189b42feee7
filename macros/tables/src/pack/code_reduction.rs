//! The code reduction scheme of Dencker, Dürre and Heuft, *Optimization of Parser Tables for
//! Portable Compilers*, §3.1. Codes become small, and the lines of a matrix more alike.
//!
//! - (a) The states that one symbol leads to get consecutive numbers, and count from the first.
//! - (b) So do the reductions that are fused into the moves on one symbol.
//! - (c) Any other reduction is coded by its place in a list that belongs to its row.
//!
//! The few states that are forced to reduce an empty rule must keep their numbers after the
//! deciding ones. They get a band of codes of their own, the same in every column.

use std::cmp::Reverse;

use super::codes::Codes;
use super::{Cells, Reader};
use crate::table::{Action, Table};
use crate::{ReductionId, RuleId, Sort, StateId, TerminalId};

/// The table [fused](Table::fused), and numbered for parts (a) and (b).
pub(super) fn fused(table: &Table) -> Table {
    // The units of a rule end in different symbols, so they must not become one reduction.
    let mut table = table.clone();
    for reduction in &mut table.reductions {
        reduction.unit = false;
    }
    by_symbol(&table.fused())
}

/// A fused table, with its states and its reductions in the order of the symbols that lead to them.
pub fn by_symbol(table: &Table) -> Table {
    // Rules go before terminals, and later numbers before earlier, as in the paper's Figure 4.
    let mut symbols = vec![None; table.rows.len() + table.reductions.len()].into_boxed_slice();
    for (column, target) in gotos(table) {
        symbols[target] = Some((column, Reverse(target)));
    }
    for (column, target) in shifts(table) {
        symbols[target] = Some((table.rules + column, Reverse(target)));
    }
    let (of_rows, of_fused) = symbols.split_at(table.rows.len());

    let mut rows: Vec<_> = (0..table.rows.len()).collect();
    rows.order_by(|&row| (table.rows[row].forced().is_some(), of_rows[row]));
    let mut reductions: Vec<_> = (0..table.reductions.len()).collect();
    reductions.order_by(|&reduction| (of_fused[reduction].is_none(), of_fused[reduction]));
    table.renumbered(&rows, &reductions)
}

/// The column and the target of every shift.
fn shifts(table: &Table) -> Vec<(usize, usize)> {
    let mut shifts = Vec::new();
    for row in &table.rows {
        for &(terminal, action) in &row.actions {
            if let Action::Shift(target) = action {
                shifts.push((terminal.index(), target.index()));
            }
        }
    }
    shifts
}

/// The column and the target of every goto.
fn gotos(table: &Table) -> Vec<(usize, usize)> {
    let gotos = table.rows.iter().flat_map(|row| &row.gotos);
    gotos.map(|(rule, target)| (rule.index(), target.index())).collect()
}

/// The codes of a table that is numbered [`by_symbol`].
pub struct ReducedCodes {
    terminals: Bands,
    rules: Bands,
    /// For each deciding state, the reductions in its cells: the paper's PL.
    lists: Box<[Box<[ReductionId]>]>,
}

impl ReducedCodes {
    /// Finds the bases of the columns and the lists of the rows.
    pub fn new(table: &Table) -> Self {
        let mut lists = Vec::new();
        for row in &table.rows[..table.deciding()] {
            let (mut list, mut last) = (Vec::new(), u32::MAX);
            for &(_, action) in &row.actions {
                if let Action::Reduce(reduction) = action
                    && reduction.0 != last
                {
                    last = reduction.0;
                    if !list.contains(&reduction) {
                        list.push(reduction);
                    }
                }
            }
            lists.push(list.into());
        }
        Self {
            terminals: Bands::new(table, table.terminals, &shifts(table)),
            rules: Bands::new(table, table.rules, &gotos(table)),
            lists: lists.into(),
        }
    }
}

impl Codes for ReducedCodes {
    fn counts(&self) -> (u32, u32) {
        let longest = self.lists.iter().map(|list| list.len()).max();
        (self.terminals.first_codes[END] as u32, longest.unwrap_or(0) as u32)
    }

    fn shift(&self, terminal: TerminalId, target: StateId) -> u32 {
        self.terminals.code(terminal.index(), target.index())
    }

    fn reduction(&self, state: usize, reduction: ReductionId) -> u32 {
        let mut place = 0;
        while self.lists[state][place].0 != reduction.0 {
            place += 1;
        }
        place as u32
    }

    fn goto(&self, rule: RuleId, target: StateId) -> u32 {
        self.rules.code(rule.index(), target.index())
    }

    fn reader(&self) -> Reader {
        let (mut pointers, mut lists) = (Vec::new(), Vec::new());
        for list in &self.lists {
            pointers.push(lists.len() as u32);
            lists.extend(list.iter().map(|reduction| reduction.0));
        }
        Reader::new("ReducedCodes")
            .with("terminals", self.terminals.reader())
            .with("rules", self.rules.reader())
            .with("pointers", Cells::new(pointers))
            .with("lists", Cells::new(lists))
    }
}

const DECIDING: usize = 0;
const FORCED: usize = 1;
const FUSED: usize = 2;
const END: usize = 3;

/// The codes of one matrix's targets: a band of codes for each kind of state.
struct Bands {
    /// The first state of each kind.
    first_states: [usize; END],
    /// The first code of each kind, and the end of the last band.
    first_codes: [usize; END + 1],
    /// For each kind and column, the first target: the paper's QT and PT, or QN and PN.
    bases: [Box<[usize]>; END],
}

impl Bands {
    const NONE: usize = usize::MAX;

    fn new(table: &Table, columns: usize, moves: &[(usize, usize)]) -> Self {
        let mut bands = Self {
            first_states: [0, table.deciding(), table.rows.len()],
            first_codes: [0; END + 1],
            bases: [columns, 1, columns].map(|count| vec![Self::NONE; count].into()),
        };
        for &(column, target) in moves {
            let (kind, column) = bands.kind(column, target);
            let base = &mut bands.bases[kind][column];
            *base = target.min(*base);
        }
        let mut widths = [0; END];
        for &(column, target) in moves {
            let (kind, column) = bands.kind(column, target);
            widths[kind] = widths[kind].max(target - bands.bases[kind][column] + 1);
        }
        for (kind, width) in widths.into_iter().enumerate() {
            bands.first_codes[kind + 1] = bands.first_codes[kind] + width;
        }
        bands
    }

    /// The kind of a target, and which of that kind's bases it counts from.
    fn kind(&self, column: usize, target: usize) -> (usize, usize) {
        if target < self.first_states[FORCED] {
            (DECIDING, column)
        } else if target < self.first_states[FUSED] {
            (FORCED, 0)
        } else {
            (FUSED, column)
        }
    }

    fn code(&self, column: usize, target: usize) -> u32 {
        let (kind, column) = self.kind(column, target);
        (self.first_codes[kind] + target - self.bases[kind][column]) as u32
    }

    fn reader(&self) -> Reader {
        // Counted within their kind, with 0 for a column that has no such target.
        let bases = |kind: usize| {
            let within =
                move |&base| if base == Self::NONE { 0 } else { base - self.first_states[kind] };
            self.bases[kind].iter().map(within).map(|base| base as u32).collect::<Cells>()
        };
        Reader::new("Bands")
            .with("states", bases(DECIDING))
            .with("first_forced_code", self.first_codes[FORCED])
            .with("first_forced", self.first_states[FORCED] + bases(FORCED).values[0] as usize)
            .with("first_fused_code", self.first_codes[FUSED])
            .with("first_fused", self.first_states[FUSED])
            .with("reductions", bases(FUSED))
    }
}
