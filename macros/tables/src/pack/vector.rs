//! The default layout: the vector of Bigonha and Bigonha, *A Method for Efficient Compactation of
//! LALR(1) Parsing Tables*, with displaced rows in place of its lists.
//!
//! Every shift into a state is on the same terminal, so that label is stored once, at the state,
//! and tells whether a cell belongs to the row that is reading it. Any other move gets a special
//! state, which has a label too. The input is a [fused](Table::fused) table.

use super::overlay::Overlay;
use super::parts::{reductions, span, states};
use super::{Cells, Reader, gotos};
use crate::intern::Interner;
use crate::table::{Action, Row, Table};

pub(super) fn pack(table: &Table) -> Reader {
    let rows = &table.rows[..table.deciding()];
    let (first_shifted, mut labels) = shifted_states(table);
    let shifted = labels.len();

    let mut specials = Vec::new();
    let mut special_cells = Interner::new();
    let mut all = Vec::new();
    for row in rows {
        let mut cells = vec![0; 2 * row.actions.len()].into_boxed_slice();
        let mut at = 0;
        for &(terminal, action) in &row.actions {
            let mut special = |reduction| {
                let special = special_cells.intern(&[terminal.0, reduction]);
                if special == specials.len() {
                    specials.push(reduction);
                    labels.push(terminal.0);
                }
                (shifted + special) as u32
            };
            cells[at] = terminal.0;
            cells[at + 1] = match action {
                Action::Shift(target) => target.0 - first_shifted,
                Action::Reduce(reduction) => special(reduction.0 + 1),
                Action::Error => special(0),
            };
            at += 2;
        }
        all.push(cells.into());
    }

    // An empty cell names a state whose label is not a terminal.
    labels.push(table.terminals as u32);
    let overlay = Overlay::new(all, labels.len() as u32 - 1);

    let first_default = rows.iter().take_while(|row| row.default.is_none()).count();
    let default = |row: &Row| row.default.map(|reduction| reduction.0);
    Reader::new("Vector")
        .with("bases", Cells::new(overlay.offsets))
        .with("cells", Cells::new(overlay.values))
        .with("labels", Cells::new(labels))
        .with("first_shifted", first_shifted as usize)
        .with("shifted", shifted)
        .with("specials", Cells::new(specials))
        .with("first_default", first_default)
        .with("defaults", rows[first_default..].iter().map_while(default).collect::<Cells>())
        .with("gotos", gotos::pack(table))
        .with("states", states(table))
        .with("reductions", reductions(table))
}

/// The first state that a shift enters, and the labels from there to the last such state.
fn shifted_states(table: &Table) -> (u32, Vec<u32>) {
    let none = table.terminals as u32;
    let mut labels = vec![none; table.rows.len() + table.reductions.len()].into_boxed_slice();
    for row in &table.rows {
        for &(terminal, action) in &row.actions {
            if let Action::Shift(target) = action {
                labels[target.index()] = terminal.0;
            }
        }
    }
    let shifted = span(&labels, |&label| label != none);
    (shifted.start as u32, labels[shifted].to_vec())
}
