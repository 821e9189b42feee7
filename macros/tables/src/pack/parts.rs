//! The parts that several layouts have in common.

use std::ops::Range;

use super::{Cells, Reader};
use crate::table::Table;

/// The reader for the forced states of a fused table, and for their reductions.
pub(super) fn states(table: &Table) -> Reader {
    let forced = table.rows.iter().filter_map(|row| Some(row.forced()?.0));
    Reader::new("ForcedStates")
        .with("deciding", table.deciding())
        .with("forced", forced.collect::<Cells>())
}

/// The length and the rule of each reduction, except for a final run of the units of rules 0, 1, …
pub(super) fn reductions(table: &Table) -> Reader {
    reductions_with(table, Cells::new)
}

/// The same, with the lengths in these cells.
pub(super) fn reductions_with(table: &Table, lens: fn(Vec<u32>) -> Cells) -> Reader {
    let all = table.reductions.as_slice();
    let units = all.iter().rev().take_while(|reduction| reduction.unit).count();
    let in_order = (0..).zip(&all[all.len() - units..]).all(|(rule, unit)| unit.rule.0 == rule);
    let listed = if in_order { &all[..all.len() - units] } else { all };
    Reader::new("Reductions")
        .with("lens", lens(listed.iter().map(|reduction| reduction.len).collect()))
        .with("rules", listed.iter().map(|reduction| reduction.rule.0).collect::<Cells>())
}

/// How many zeros `values` starts with, and the values from there to the last that is not zero.
pub(super) fn trimmed(values: &[u32]) -> (usize, Vec<u32>) {
    let kept = span(values, |&value| value != 0);
    (kept.start, values[kept].to_vec())
}

/// From the first item that passes `test` to the last.
pub(super) fn span<T>(items: &[T], test: impl Fn(&T) -> bool) -> Range<usize> {
    let first = items.iter().position(&test).unwrap_or(0);
    first..items.iter().rposition(test).map_or(0, |last| last + 1)
}
