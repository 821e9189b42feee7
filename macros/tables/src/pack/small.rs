//! `#[layout(small)]`: the fewest bytes that we can reach with a lookup in constant time.
//!
//! Its own encoding stores both matrices as [differences](super::sparse::differences), without the
//! gotos that lead to their rule's usual target. On a tiny or an odd table another layout may take
//! fewer bytes still, and is then taken instead.

use std::ops::Range;

use super::codes::PlainCodes;
use super::matrices;
use super::parts::{reductions_with, states};
use super::sparse::differences::Differences;
use super::sparse::{Matrix, Unpackable};
use super::{Cells, Layout, Packed, Reader, Scheme, bypassing, gotos, terminal_classes};
use crate::Sort;
use crate::grammar::Grammar;
use crate::table::{Action, Row, Shortcuts, Table};

/// The longest chain of templates for a state's actions, and for its gotos. One more of either
/// costs a step in many lookups, and seldom saves a byte.
const ACTION_GENERATIONS: usize = 2;
const GOTO_GENERATIONS: usize = 1;

/// The largest table, in cells, on which terminal classes are tried.
const MAX_CELLS_FOR_CLASSES: usize = 1_000_000;
/// The largest on which the published schemes are tried, which takes some tenths of a second.
const MAX_CELLS_FOR_RIVALS: usize = 40_000;
/// The same, for a table of which our own encoding saves less than a third on the default. Its rows
/// have little in common, and so another scheme may be smaller.
const MAX_ODD_CELLS_FOR_RIVALS: usize = 250_000;
/// The most rows, and the most columns. Some of those schemes compare each with every other.
const MAX_LINES_FOR_RIVALS: usize = 2048;

/// Packs a table that has no fused states.
pub(super) fn pack(grammar: &Grammar, table: &Table) -> Packed {
    let bytes = |packed: &Packed| packed.reader.bytes();
    let shortcut = table.shortcut(Shortcuts::Free);
    let fused = shortcut.fused();
    let cells = fused.rows.len() * (fused.terminals + fused.rules);

    let mut best = bypassing::default(table);
    let default = bytes(&best);
    if let Ok(own) = by_differences(&fused) {
        best = std::cmp::min_by_key(best, Packed { rewritten: Some(shortcut), ..own }, bytes);
    }
    // Classes slow every move by about an eighth, so they must save as much.
    if cells <= MAX_CELLS_FOR_CLASSES
        && let Some(classified) = with_classes(grammar, table)
        && bytes(&classified) * 8 <= bytes(&best) * 7
    {
        best = classified;
    }
    let odd = bytes(&best) * 3 > default * 2;
    let most_cells = if odd { MAX_ODD_CELLS_FOR_RIVALS } else { MAX_CELLS_FOR_RIVALS };
    let lines = fused.rows.len().max(table.terminals + table.rules);
    if cells <= most_cells && lines <= MAX_LINES_FOR_RIVALS {
        for rival in Layout::all().into_iter().filter(|layout| is_rival(layout.scheme())) {
            if let Ok(packed) = Packed::new(grammar, table, rival) {
                best = std::cmp::min_by_key(best, packed, bytes);
            }
        }
    }
    best
}

fn is_rival(scheme: Scheme) -> bool {
    scheme.is_constant_time() && !matches!(scheme, Scheme::Vector | Scheme::Small)
}

fn with_classes(grammar: &Grammar, table: &Table) -> Option<Packed> {
    let (merged, classes) = table.classified(grammar);
    Some(terminal_classes::pack(grammar, &classes, by_differences(&merged.fused()).ok()?))
}

/// Packs a fused table. A vector that a reduction waits for keeps whole bytes: those are short, and
/// unpacking them would slow a parse by a third.
fn by_differences(table: &Table) -> Result<Packed, Unpackable> {
    let codes = PlainCodes { states: shifted_states(table), ..PlainCodes::new(table) };
    let (usual, branching) = gotos::usual(table);
    let mut actions = Differences::new(&matrices::actions(table, &codes), ACTION_GENERATIONS);
    let mut gotos = Differences::new(&unusual_gotos(table, &usual, &branching), GOTO_GENERATIONS);

    // Only deciding states are renumbered, and all other codes are higher than theirs.
    let order = order(table, &actions, &gotos);
    let mut numbers = vec![0; order.len()];
    for (number, &state) in (0..).zip(&order) {
        numbers[state] = number;
    }
    let number = |state: u32| numbers.get(state as usize).copied().unwrap_or(state);
    actions.renumber(&order, |cell| number(cell - 1) + 1);
    gotos.renumber(&order, |cell| number(cell - 1) + 1);

    let gotos = Reader::new("Usual")
        .with("values", usual.iter().map(|&target| number(target) + 1).collect::<Cells>())
        .with("first_column", branching.start)
        .with("exceptions", gotos.pack()?);
    let rows = order.iter().map(|&state| &table.rows[state]);
    let reader = matrices::reader([actions.pack()?, gotos], &codes, rows)
        .with("states", states(table))
        .with("reductions", reductions_with(table, Cells::snug));

    let mut packed = Packed::numbered_as(table, reader);
    packed.renumber_states(number);
    packed.labels.order_by(|&(state, _)| state);
    Ok(packed)
}

/// How many states need a code: all rows, and the fused ones up to the last that a shift enters.
fn shifted_states(table: &Table) -> u32 {
    let mut end = table.rows.len() as u32;
    for row in &table.rows {
        for &(_, action) in &row.actions {
            if let Action::Shift(target) = action
                && target.0 >= end
            {
                end = target.0 + 1;
            }
        }
    }
    end
}

/// The gotos that miss their rule's usual target, with a column for each `branching` rule.
fn unusual_gotos(table: &Table, usual: &[u32], branching: &Range<usize>) -> Matrix {
    let row = |row: &Row| {
        let unusual = row.gotos.iter().filter(|(rule, target)| target.0 != usual[rule.index()]);
        unusual.map(|(rule, target)| [rule.0 - branching.start as u32, target.0 + 1]).collect()
    };
    Matrix { width: branching.len(), rows: table.rows.iter().map(row).collect() }
}

/// The deciding states in their new order.
///
/// A vector by state reaches from the first state that needs it to the last, so those with a
/// default, those with a template and those with gotos are each kept together. Within such a group,
/// states are sorted by their columns, which gathers the cells of a column into runs that are easy
/// to fit.
fn order(table: &Table, actions: &Differences, gotos: &Differences) -> Vec<usize> {
    let mut order: Vec<_> = (0..table.deciding()).collect();
    order.order_by(|&state| {
        let (actions, gotos) = (actions.row(state), gotos.row(state));
        let has_gotos = gotos.parent.is_some() || !gotos.own.is_empty();
        let kind = match (has_gotos, table.rows[state].default, actions.parent) {
            (false, None, None) => 0,
            (false, Some(_), None) => 1,
            (false, Some(_), Some(_)) => 2,
            (false, None, Some(_)) => 3,
            (true, Some(_), _) => 4,
            (true, None, _) => 5,
        };
        let own = gotos.own.iter().chain(&actions.own);
        let columns: Vec<_> = own.map(|&[column, _]| column).collect();
        (kind, gotos.parent.is_some(), actions.parent, actions.own.len(), columns)
    });
    order
}
