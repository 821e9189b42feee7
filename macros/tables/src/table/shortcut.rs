//! Gotos that skip the states which are forced to reduce a unit.
//!
//! Such a state reads no token and runs no code, and the goto that follows it starts from the same
//! state as the one that entered it. Going there directly does not change the result of any parse.

use super::{Row, Table};
use crate::ids::find;
use crate::{RuleId, Sort, StateId};

/// Which shortcuts to take. One can make the gotos of a rule more varied, which costs bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortcuts {
    /// Only the shortcuts of rules for which they add no goto that misses the most common target.
    Free,
    /// Every one.
    All,
}

impl Table {
    /// An equivalent table with fewer forced units. `self` must have no fused states.
    pub fn shortcut(&self, which: Shortcuts) -> Table {
        let mut columns = vec![Column::default(); self.rules];
        let rests: Vec<_> = self.rows.iter().map(|row| self.past_units(row)).collect();
        for (row, rests) in self.rows.iter().zip(&rests) {
            for (&(rule, target), &rest) in row.gotos.iter().zip(rests) {
                let (column, unit) = (&mut columns[rule.index()], self.forced_unit(target));
                column.alias =
                    if column.before.is_empty() || column.alias == unit { unit } else { None };
                column.before.push(self.identity(target));
                column.after.push(self.identity(rest));
            }
        }

        let is_free = |column: &Column| misses(&column.after) <= misses(&column.before);
        let taken: Vec<_> =
            columns.iter().map(|it| which == Shortcuts::All || is_free(it)).collect();

        // A rule that is always reduced to one other rule needs no gotos: its reductions use the
        // other rule.
        let mut table = self.clone();
        let aliases = ends(columns.iter().map(|column| column.alias.map(RuleId::index)));
        for reduction in &mut table.reductions {
            reduction.rule = RuleId::new(aliases[reduction.rule.index()]);
        }
        for (row, rests) in table.rows.iter_mut().zip(rests) {
            for ((rule, target), rest) in row.gotos.iter_mut().zip(rests) {
                if taken[rule.index()] {
                    *target = rest;
                }
            }
            row.gotos.retain(|(rule, _)| columns[rule.index()].alias.is_none());
        }
        table
    }

    /// The rule of the unit that `state` is forced to reduce.
    fn forced_unit(&self, state: StateId) -> Option<RuleId> {
        self.unit_rule(self.forced(state)?)
    }

    /// The state that the parser ends up in after each goto of `row`.
    fn past_units(&self, row: &Row) -> Vec<StateId> {
        let next = row.gotos.iter().map(|&(_, target)| find!(row.gotos, self.forced_unit(target)?));
        ends(next).into_iter().map(|place| row.gotos[place].1).collect()
    }

    /// A number that two states share if fusing makes them one.
    fn identity(&self, state: StateId) -> u32 {
        self.forced_unit(state).map_or(state.0, |rule| self.rows.len() as u32 + rule.0)
    }
}

/// The gotos on one rule.
#[derive(Clone, Default)]
struct Column {
    /// The rule that every one of them is forced to reduce to next.
    alias: Option<RuleId>,
    /// Their targets, without shortcuts and with.
    before: Vec<u32>,
    after: Vec<u32>,
}

/// Where the chain from each index ends, given the index after each. A chain can be as long as the
/// grammar, so none is walked twice.
fn ends(next: impl Iterator<Item = Option<usize>>) -> Vec<usize> {
    let mut ends: Vec<_> = next.enumerate().map(|(index, next)| next.unwrap_or(index)).collect();
    for mut index in 0..ends.len() {
        let mut end = index;
        while ends[end] != end {
            end = ends[end];
        }
        while index != end {
            index = std::mem::replace(&mut ends[index], end);
        }
    }
    ends
}

/// How many of `targets` are not the most common.
fn misses(targets: &[u32]) -> usize {
    let mut sorted = targets.to_vec();
    sorted.order_by(|&it| it);
    targets.len() - sorted.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0)
}
