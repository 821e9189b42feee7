//! A fused table as two matrices of codes, the T-table and the N-table of Dencker, Dürre and Heuft,
//! each handed to a scheme for sparse matrices.
//!
//! Their error entries are our defaults: a blank among the actions stands for the state's default
//! reduction, or for an error if it has none. A goto that does not exist is never asked for.

use super::code_reduction::{self, ReducedCodes};
use super::codes::{Codes, PlainCodes};
use super::parts::{reductions, states, trimmed};
use super::sparse::{self, Access, Matrix, Packer, Unpackable};
use super::{Cells, Layout, Modifier, Packed, Reader, Scheme};
use crate::table::{Action, Row, Table};
use crate::{RuleId, StateId, TerminalId};

/// Packs a table that has no fused states, both of its matrices with `packer`.
pub(super) fn pack(table: &Table, layout: Layout, packer: Packer) -> Result<Packed, Unpackable> {
    let reduced = layout.has(Modifier::CodeReduction);
    let mut table = if reduced { code_reduction::fused(table) } else { table.fused() };
    let transposed = layout.has(Modifier::Transposed);
    let holds_defaults = match layout.scheme() {
        // They have a place for every cell anyway.
        Scheme::Dense | Scheme::SharedRows => true,
        // The last pair of a state's list is its default.
        Scheme::PairLists => !transposed,
        _ => false,
    };
    if holds_defaults {
        sparse::room(table.deciding(), table.terminals)?;
        spell_out_defaults(&mut table);
    }
    let codes: &dyn Codes =
        if reduced { &ReducedCodes::new(&table) } else { &PlainCodes::new(&table) };

    let store = |matrix, access, transposed| match transposed {
        true => sparse::transposed(packer, &matrix, access),
        false => packer(&matrix, access),
    };
    // Aho and Ullman list the gotos by rule, since a rule's are mostly the same.
    let by_rule = transposed || layout.scheme() == Scheme::PairLists;
    let actions = store(actions(&table, codes), Access::Arbitrary, transposed)?;
    let gotos = store(gotos(&table, codes), Access::Significant, by_rule)?;
    let reader = reader([actions, gotos], codes, &table.rows[..table.deciding()])
        .with("states", states(&table))
        .with("reductions", reductions(&table));
    Ok(Packed::numbered_as(&table, reader))
}

/// The runtime's reader for the matrices of these deciding rows, without its states and reductions.
pub(super) fn reader<'a>(
    [actions, gotos]: [Reader; 2],
    codes: &dyn Codes,
    rows: impl IntoIterator<Item = &'a Row>,
) -> Reader {
    let (shifts, reduces) = codes.counts();
    let defaults = rows.into_iter().map(|row| row.default.map_or(0, |id| id.0 + 1));
    let (first_default, defaults) = trimmed(&Vec::from_iter(defaults));
    Reader::new("Matrices")
        .with("actions", actions)
        .with("gotos", gotos)
        .with("first_reduce", shifts as usize)
        .with("error", (shifts + reduces) as usize)
        .with("codes", codes.reader())
        .with("first_default", first_default)
        .with("defaults", Cells::new(defaults))
}

/// Writes the default of each deciding state into its cells, which leaves blanks for errors alone.
fn spell_out_defaults(table: &mut Table) {
    for row in table.rows.iter_mut().filter(|row| row.forced().is_none()) {
        let Some(default) = row.default.take() else { continue };
        let all = TerminalId::all(table.terminals);
        let mut cells: Box<[_]> = all.map(|terminal| (terminal, Action::Reduce(default))).collect();
        for &cell in &row.actions {
            cells[cell.0.index()] = cell;
        }
        row.actions = cells.into();
        row.actions.retain(|(_, action)| !matches!(action, Action::Error));
    }
}

pub(super) fn actions(table: &Table, codes: &dyn Codes) -> Matrix {
    let (shifts, reduces) = codes.counts();
    let row = |(state, row): (usize, &Row)| {
        let cell = |&(terminal, action): &(TerminalId, Action)| {
            let code = match action {
                Action::Shift(target) => codes.shift(terminal, target),
                Action::Reduce(reduction) => shifts + codes.reduction(state, reduction),
                Action::Error => shifts + reduces,
            };
            [terminal.0, code + 1]
        };
        row.actions.iter().map(cell).collect()
    };
    let rows = table.rows[..table.deciding()].iter().enumerate().map(row).collect();
    Matrix { width: table.terminals, rows }
}

fn gotos(table: &Table, codes: &dyn Codes) -> Matrix {
    let cell = |&(rule, target): &(RuleId, StateId)| [rule.0, codes.goto(rule, target) + 1];
    let rows = table.rows.iter().map(|row| row.gotos.iter().map(cell).collect()).collect();
    Matrix { width: table.rules, rows }
}
