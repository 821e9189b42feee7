//! The LALR vector of Bigonha and Bigonha, *A Method for Efficient Compactation of LALR(1) Parsing
//! Tables*, as published.
//!
//! ```text
//! normal states, each:  label, shifts…, accept, reductions…, gotos…, and E or else default, R
//! E, F, R:              a cell each; F holds the label of the end of input
//! special states, each: label, reduction + 1
//! ```
//!
//! A state is its address, and a move is the address of its destination, which holds the label.
//! The paper has no place for a `nonassoc` error under a default: it gets a special state with 0.

use super::parts::reductions;
use super::{Cells, Packed, Reader};
use crate::grammar::Symbol;
use crate::table::{Action, Row, Table};
use crate::{StateId, TerminalId, ascending};

/// Packs a table that has no fused states. They keep their order.
pub(super) fn pack(table: &Table) -> Packed {
    let mut kept = table.reachable();
    for (kept, row) in kept.iter_mut().zip(&table.rows) {
        *kept &= row.label != Some(Symbol::Terminal(TerminalId::END));
    }
    let rows = || table.rows.iter().enumerate().filter(|&(state, _)| kept[state]);

    let mut addresses = vec![0; table.rows.len()].into_boxed_slice();
    let mut error = 0;
    for (state, row) in rows() {
        addresses[state] = error;
        error += (2 + row.actions.len() + row.gotos.len() + row.default.iter().len()) as u32;
    }
    let (accept, default) = (error + 1, error + 2);
    let specials = Specials::new(rows().map(|(_, row)| row), default + 1);

    let mut vector = vec![0; specials.first as usize].into_boxed_slice();
    vector[accept as usize] = TerminalId::END.0;
    for (state, row) in rows() {
        let (mut list, mut others) = (Vec::new(), Vec::new());
        let mut enter = |label: u32, target: StateId| {
            vector[addresses[target.index()] as usize] = label;
            addresses[target.index()]
        };
        for &(terminal, action) in &row.actions {
            match action {
                Action::Shift(_) if terminal.0 == TerminalId::END.0 => others.push(accept),
                Action::Shift(target) => list.push(enter(terminal.0, target)),
                _ => others.push(specials.address(terminal, action)),
            }
        }
        list.append(&mut others);
        for &(rule, target) in &row.gotos {
            list.push(enter(table.terminals as u32 + rule.0, target));
        }
        match row.default {
            Some(id) => list.extend([specials.any(Action::Reduce(id)), default]),
            None => list.push(error),
        }
        vector[addresses[state] as usize + 1..][..list.len()].copy_from_slice(&list);
    }

    let mut vector = Vec::from(vector);
    vector.extend(specials.cells());
    let reader = Reader::new("ListVector")
        .with("vector", Cells::new(vector))
        .with("error", error as usize)
        .with("first_rule", table.terminals)
        .with("reductions", reductions(table));
    let mut packed = Packed::numbered_as(table, reader);
    packed.labels.retain(|&(state, _)| kept[state as usize]);
    packed.notes.retain(|&(state, _)| kept[state as usize]);
    packed.renumber_states(|state| addresses[state as usize]);
    packed
}

/// The special states: one for each pair of a move and its label, wherever that pair is used.
struct Specials {
    first: u32,
    /// The code of each move and its label, ascending.
    pairs: Vec<(u32, u32)>,
}

impl Specials {
    fn new<'a>(rows: impl Iterator<Item = &'a Row> + Clone, first: u32) -> Self {
        let mut pairs = Vec::new();
        for row in rows.clone() {
            for &(terminal, action) in &row.actions {
                if !matches!(action, Action::Shift(_)) {
                    pairs.push((code(action), terminal.0));
                }
            }
        }
        let mut pairs = ascending(pairs);
        // The label of a default does not matter, so it takes any special state that there is.
        for default in rows.filter_map(|row| row.default.map(Action::Reduce)) {
            if let Err(place) = pairs.binary_search_by_key(&code(default), |pair| pair.0) {
                pairs.insert(place, (code(default), TerminalId::END.0));
            }
        }
        Self { first, pairs }
    }

    /// The state of `action` that has this label, or else the next one.
    fn address(&self, label: TerminalId, action: Action) -> u32 {
        let wanted = (code(action), label.0);
        self.first + 2 * self.pairs.partition_point(|&pair| pair < wanted) as u32
    }

    /// The first state of `action`.
    fn any(&self, action: Action) -> u32 {
        self.address(TerminalId::END, action)
    }

    fn cells(&self) -> impl Iterator<Item = u32> {
        self.pairs.iter().flat_map(|&(code, label)| [label, code])
    }
}

/// What a special state holds after its label.
fn code(action: Action) -> u32 {
    if let Action::Reduce(reduction) = action { reduction.0 + 1 } else { 0 }
}
