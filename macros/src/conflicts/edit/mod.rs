//! A change to the grammar as the user would make it.
//!
//! A fix is a list of edits. The same list is [applied](apply) to a copy of the source for the
//! trial and put into [words](steps) for the help, so what is offered is what was tried.

mod apply;
mod kinds;
pub mod make;
mod place;
mod steps;

use tightlr_tables::{Sort, TerminalId, ascending};

pub use self::apply::Draft;
pub use self::kinds::Edit;
pub use self::place::Place;
pub use self::steps::{level_text, steps};
use crate::check::Scope;

/// One `#[prefer_shift]` for each place, in the order of the source.
pub fn prefer_shifts(
    scope: &Scope,
    shifts: impl Iterator<Item = (Place, TerminalId)>,
) -> Vec<Edit> {
    let mut shifts: Vec<_> = shifts.collect();
    shifts.order_by(|(place, _)| (place.rule, place.alternative));
    let edit = |run: &[(Place, TerminalId)]| {
        let terminals = ascending(run.iter().map(|&(_, terminal)| terminal));
        let tokens = terminals.into_iter().map(|terminal| make::token(scope, terminal));
        Edit::PreferShift(run[0].0.clone(), tokens.collect())
    };
    shifts.chunk_by(|a, b| a.0 == b.0).map(edit).collect()
}
