//! How many bytes the default layout and `fast` spend on [bypassing](Table::bypassed) units.

use super::{Packed, Scheme, matrices, sparse, vector};
use crate::table::{Shortcuts, Table};

/// The default bypasses only through states that this many gotos enter. Those are the ladders of
/// expression rules, where few new states save most steps.
const SHARED: usize = 64;

/// `fast` takes the first of these that fits in its bytes.
const FAST_SHARED: [usize; 7] = [1, 2, 3, 4, 8, 16, SHARED];

/// How many times the default's bytes `fast` may take. The default has about half of Bison's.
const FAST_BYTES: usize = 3;

/// A table with no more actions than this is fastest as a plain matrix, and still small.
const DENSE_CELLS: usize = 256;

pub(super) fn default(table: &Table) -> Packed {
    default_after_shortcuts(table.shortcut(Shortcuts::All))
}

fn default_after_shortcuts(table: Table) -> Packed {
    let most_cells = table.rows.iter().map(|row| row.actions.len()).sum::<usize>() / 4;
    as_vector(table.bypassed(SHARED, most_cells).unwrap_or(table))
}

pub(super) fn fast(table: &Table) -> Packed {
    let table = table.shortcut(Shortcuts::All);
    let default = default_after_shortcuts(table.clone());
    let budget = FAST_BYTES * default.reader.bytes();

    let fits = |packed: &Packed| packed.reader.bytes() <= budget;
    for shared in FAST_SHARED {
        // Equal rows share their bytes, so a table can fit that has more cells than the budget has
        // bytes.
        let Some(table) = table.bypassed(shared, 4 * budget) else { continue };
        if let Some(matrix) = as_matrix(&table).filter(fits) {
            return matrix;
        }
        let vector = as_vector(table);
        if fits(&vector) {
            return vector;
        }
    }
    default
}

fn as_vector(table: Table) -> Packed {
    let fused = table.fused();
    let reader = vector::pack(&fused);
    Packed { rewritten: Some(table), ..Packed::numbered_as(&fused, reader) }
}

fn as_matrix(table: &Table) -> Option<Packed> {
    let rows = table.rows.iter().zip(table.reachable());
    let deciding = rows.filter(|(row, reached)| *reached && row.forced().is_none()).count();
    if deciding * table.terminals > DENSE_CELLS {
        return None;
    }
    let packed = matrices::pack(table, Scheme::Dense.into(), sparse::dense::pack).ok()?;
    Some(Packed { rewritten: Some(table.clone()), ..packed })
}
