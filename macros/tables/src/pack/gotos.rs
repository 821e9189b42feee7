//! The gotos of the default layout and of `fast`.
//!
//! A goto that does not exist is never asked for, and most of the others lead to their rule's usual
//! target. The rest are stored in displaced rows. Each cell records its column, so a lookup can
//! check that the cell is its own.

use std::ops::Range;

use super::overlay::Overlay;
use super::parts::span;
use super::{Cells, Reader};
use crate::table::{Row, Table};

pub(super) fn pack(table: &Table) -> Reader {
    let (usual, rules) = usual(table);
    let states =
        span(&table.rows, |row| row.gotos.iter().any(|goto| rules.contains(&goto.0.index())));

    let unusual = |row: &Row| {
        let mut cells = Vec::new();
        for &(rule, target) in &row.gotos {
            if target.0 != usual[rule.index()] {
                cells.extend([rule.0 - rules.start as u32, target.0]);
            }
        }
        cells
    };
    // An empty place holds the usual goto of column 0, which is correct for any lookup that reads
    // it.
    let overlay = Overlay::new(table.rows[states.clone()].iter().map(unusual), usual[rules.start]);
    let columns = overlay.columns(0);
    Reader::new("Gotos")
        .with("usual", Cells::new(usual))
        .with("first_rule", rules.start)
        .with("rules", rules.len())
        .with("first_state", states.start)
        .with("bases", Cells::new(overlay.offsets))
        .with("columns", Cells::new(columns))
        .with("targets", Cells::new(overlay.values))
}

/// The most common target of each rule, and the range of the rules that have several targets.
pub(super) fn usual(table: &Table) -> (Vec<u32>, Range<usize>) {
    let mut by_rule = vec![Vec::new(); table.rules];
    for row in &table.rows {
        for &(rule, target) in &row.gotos {
            by_rule[rule.index()].push(target.0);
        }
    }
    let branching = span(&by_rule, |targets| targets.iter().any(|&target| target != targets[0]));
    (commonest(&by_rule, table.rows.len() + table.reductions.len()), branching)
}

/// The most common value of each list, or 0 for an empty one. Every value is below `limit`.
fn commonest(lists: &[Vec<u32>], limit: usize) -> Vec<u32> {
    let mut counts = vec![0u32; limit].into_boxed_slice();
    let of = |list: &Vec<u32>| {
        let mut best = 0;
        for &value in list {
            counts[value as usize] += 1;
            if counts[value as usize] > counts[best as usize] {
                best = value;
            }
        }
        list.iter().for_each(|&value| counts[value as usize] = 0);
        best
    };
    lists.iter().map(of).collect()
}
