//! Layouts: encodings of a logical table, each with a reader in the runtime.
//!
//! The law: every move that a parse can ask for reads back, as the table has it or, where there is
//! one, as [`Packed::rewritten`] has it. A layout may number states, rules and reductions as it
//! likes.

mod bypassing;
pub mod code_reduction;
mod codes;
mod gotos;
mod layout;
mod list_vector;
mod matrices;
mod narrow;
mod overlay;
mod parts;
mod reader;
mod small;
pub mod sparse;
mod terminal_classes;
mod vector;

use std::fmt;

pub use codes::Codes;
pub use layout::{Layout, Misfit, Modifier, Scheme};
pub use reader::{Cells, Part, Reader};

use self::sparse::Unpackable;
use crate::grammar::{Grammar, Symbol};
use crate::table::Table;
use crate::{ProductionId, StateId};

/// Why a layout is refused for a table. The default layout is never refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Impractical(String);

impl Impractical {
    fn new(layout: Layout, why: Unpackable) -> Self {
        let excess = match why {
            Unpackable::Cells(cells) => format!("store {cells} cells"),
            Unpackable::Lines(lines) => {
                format!("compare {lines} lines of the table with each other")
            }
        };
        Self(format!("this grammar is too large for `#[layout({layout})]`, which would {excess}"))
    }
}

impl fmt::Display for Impractical {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// A packed table, and what the glue must know of its numbering.
#[derive(Clone, Debug)]
pub struct Packed {
    /// The runtime's reader, with its vectors.
    pub reader: Reader,
    /// For each entry point, its first state as the reader numbers it.
    pub starts: Vec<u32>,
    /// The production for each reduction number that the glue receives.
    pub productions: Vec<ProductionId>,
    /// For each of those, the rule of the goto that follows, as the reader numbers it.
    pub rules: Vec<u32>,
    /// The states that can be on the stack, each with a symbol whose value has the same type as the
    /// state's.
    pub labels: Vec<(u32, Symbol)>,
    /// The states that have a [note](crate::table::Row::note), each with that note.
    pub notes: Vec<(u32, u32)>,
    /// The table that it stores, if that has shortcuts or bypasses. The tests compare it with that.
    pub rewritten: Option<Table>,
}

impl Packed {
    /// Packs the table that resolution made for `grammar`.
    pub fn new(grammar: &Grammar, table: &Table, layout: Layout) -> Result<Self, Impractical> {
        let packed = if layout.has(Modifier::TerminalClasses) {
            let (merged, classes) = table.classified(grammar);
            Self::by_scheme(grammar, &merged, layout)
                .map(|packed| terminal_classes::pack(grammar, &classes, packed))
        } else {
            Self::by_scheme(grammar, table, layout)
        };
        packed.map_err(|why| Impractical::new(layout, why))
    }

    fn by_scheme(grammar: &Grammar, table: &Table, layout: Layout) -> Result<Self, Unpackable> {
        let packer = match layout.scheme() {
            Scheme::Vector => return Ok(bypassing::default(table)),
            Scheme::Fast => return Ok(bypassing::fast(table)),
            Scheme::Small => return Ok(small::pack(grammar, table)),
            Scheme::ListVector => return Ok(list_vector::pack(table)),
            Scheme::Dense => sparse::dense::pack,
            Scheme::PairLists => sparse::pair_lists::pack,
            Scheme::SharedRows => sparse::shared_rows::pack,
            Scheme::Coloring => sparse::coloring::pack,
            Scheme::LineElimination => sparse::line_elimination::pack,
            Scheme::Displacement => sparse::displacement::pack,
            Scheme::SignificantDistance => sparse::significant_distance::pack,
            Scheme::RowColumn => sparse::row_column::pack,
            Scheme::SuppressedZero => sparse::suppressed_zero::pack,
            Scheme::LineEliminationColoring => sparse::line_elimination::then_coloring,
            Scheme::LineEliminationDisplacement => sparse::line_elimination::then_displacement,
        };
        matrices::pack(table, layout, packer)
    }

    /// Gives the starts, and the states with a label or a note, the numbers that the reader has for them.
    fn renumber_states(&mut self, number: impl Fn(u32) -> u32) {
        let noted = self.notes.iter_mut().map(|(state, _)| state);
        for state in self.labels.iter_mut().map(|it| &mut it.0).chain(noted).chain(&mut self.starts)
        {
            *state = number(*state);
        }
    }

    /// For a reader that keeps the numbers of `table`.
    fn numbered_as(table: &Table, reader: Reader) -> Self {
        let states = (0..).map(StateId).zip(&table.rows);
        Self {
            reader,
            starts: table.starts.iter().map(|start| start.0).collect(),
            productions: table.reductions.iter().map(|reduction| reduction.production).collect(),
            rules: table.reductions.iter().map(|reduction| reduction.rule.0).collect(),
            rewritten: None,
            notes: states.clone().filter_map(|(state, row)| Some((state.0, row.note?))).collect(),
            labels: states.filter_map(|(state, row)| Some((state.0, row.label?))).collect(),
        }
    }
}
