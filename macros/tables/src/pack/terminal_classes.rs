//! Wraps the layout of a table with [merged terminals](Table::classified), so that each terminal
//! still runs its own action.
//!
//! A shift carries the terminal's place in its class above the bits of the state. A shared
//! reduction reads it back from the stack, and tells the glue that member's production.

use super::parts::trimmed;
use super::{Cells, Packed, Reader};
use crate::grammar::{Grammar, Symbol};
use crate::table::Classes;
use crate::{ProductionId, Sort, TerminalId};

/// `packed` is the layout of the merged table.
pub(super) fn pack(grammar: &Grammar, classes: &Classes, packed: Packed) -> Packed {
    let Packed { reader, starts, mut productions, mut rules, labels, mut notes, rewritten } =
        packed;
    // Any state that is neither labelled nor a start is fused, and so follows the last of those.
    let last = labels.iter().map(|&(state, _)| state).chain(starts.iter().copied()).max();
    let state_bits = (last.unwrap_or(0) + productions.len() as u32).ilog2() + 1;

    let mut columns = vec![0; grammar.terminals.len()];
    let mut members = columns.clone();
    for (column, class) in (0..).zip(&classes.columns) {
        for (member, terminal) in (0..).zip(class) {
            (columns[terminal.index()], members[terminal.index()]) = (column, member);
        }
    }
    let class = |terminal: TerminalId| &*classes.columns[columns[terminal.index()] as usize];
    let labels = labels_of_members(labels, class, state_bits);
    notes.order_by(|&(state, _)| state);
    let of_members = labels.iter().filter(|it| it.0 >> state_bits > 0).filter_map(|&(state, _)| {
        let place = notes.binary_search_by_key(&(state % (1 << state_bits)), |it| it.0).ok()?;
        Some((state, notes[place].1))
    });
    notes.extend(of_members.collect::<Vec<_>>());

    let reader = twins_reader(grammar, classes, &mut productions, &mut rules)
        .with("columns", Cells::new(columns))
        .with("members", Cells::packed(members))
        .with("state_bits", state_bits as usize)
        .with("layout", reader);
    Packed { reader, starts, productions, rules, labels, notes, rewritten }
}

/// A state that a class leads to has a different number on the stack for each member.
fn labels_of_members<'a>(
    labels: Vec<(u32, Symbol)>,
    class: impl Fn(TerminalId) -> &'a [TerminalId],
    state_bits: u32,
) -> Vec<(u32, Symbol)> {
    let mut all = Vec::new();
    for (state, label) in labels {
        let Symbol::Terminal(terminal) = label else {
            all.push((state, label));
            continue;
        };
        for (member, &terminal) in (0..).zip(class(terminal)) {
            all.push((state | member << state_bits, Symbol::Terminal(terminal)));
        }
    }
    all.order_by(|&(state, _)| state);
    all
}

/// Appends the twins of each shared reduction that runs code to `productions`, and begins the
/// reader with where they are.
fn twins_reader(
    grammar: &Grammar,
    classes: &Classes,
    productions: &mut Vec<ProductionId>,
    rules: &mut Vec<u32>,
) -> Reader {
    let mut shared = vec![0; productions.len()];
    let (mut depths, mut seconds) = (Vec::new(), Vec::new());
    for (reduction, place) in shared.iter_mut().enumerate() {
        let Some(twins) = &classes.twins[productions[reduction].index()] else { continue };
        if twins.productions.iter().any(|&id| grammar.production(id).glue.is_some()) {
            depths.push(twins.depth);
            seconds.push(productions.len() as u32);
            productions.extend(&twins.productions[1..]);
            rules.resize(productions.len(), rules[reduction]);
            *place = depths.len() as u32;
        }
    }
    let (first_shared, shared) = trimmed(&shared);
    Reader::new("TerminalClasses")
        .with("first_shared", first_shared)
        .with("shared", Cells::packed(shared))
        .with("depths", Cells::new(depths))
        .with("productions", Cells::new(seconds))
}
