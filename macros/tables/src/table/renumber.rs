//! The same table under other numbers.

use super::{Action, Row, Table};
use crate::{ReductionId, StateId};

impl Table {
    /// The table with its rows and its reductions in these orders, each a list of all the old
    /// numbers.
    pub fn renumbered(&self, rows: &[usize], reductions: &[usize]) -> Table {
        let mut states = vec![StateId(0); rows.len() + reductions.len()];
        let mut ids = vec![ReductionId(0); reductions.len()];
        for (new, &old) in rows.iter().enumerate() {
            states[old] = StateId::new(new);
        }
        for (new, &old) in reductions.iter().enumerate() {
            (states[rows.len() + old], ids[old]) =
                (StateId::new(rows.len() + new), ReductionId::new(new));
        }
        Table {
            starts: self.starts.iter().map(|start| states[start.index()]).collect(),
            rows: rows.iter().map(|&row| self.rows[row].mapped(&states, &ids)).collect(),
            reductions: reductions.iter().map(|&old| self.reductions[old]).collect(),
            ..*self
        }
    }
}

impl Row {
    /// The row with each state and each reduction replaced by the entry at its index.
    pub(super) fn mapped(&self, states: &[StateId], reductions: &[ReductionId]) -> Row {
        let mut row = self.clone();
        for (_, action) in &mut row.actions {
            match action {
                Action::Shift(target) => *target = states[target.index()],
                Action::Reduce(reduction) => *reduction = reductions[reduction.index()],
                Action::Error => {}
            }
        }
        row.default = row.default.map(|reduction| reductions[reduction.index()]);
        for (_, target) in &mut row.gotos {
            *target = states[target.index()];
        }
        row
    }
}
