//! `#[report("path")]`: the grammar and its automaton, in a file for people to look at.
//!
//! A report depends on nothing but the grammar and the name of its file, not even on line numbers,
//! so it stays the same while actions are edited.

#[cfg(feature = "report")]
mod dot;
#[cfg(feature = "report")]
mod file;
#[cfg(feature = "report")]
mod format;
#[cfg(feature = "report")]
mod owner;
#[cfg(feature = "report")]
mod page;
#[cfg(feature = "report")]
mod subject;

use tightlr_tables::automaton::Automaton;
use tightlr_tables::resolve::Resolution;

#[cfg(feature = "report")]
use self::file::write;
use crate::diagnostic::Diagnostics;
use crate::lower::Lowered;

/// Writes the reports that the `parser` line asks for.
pub fn write_all(
    lowered: &Lowered,
    automaton: &Automaton,
    resolution: &Resolution,
    diagnostics: &mut Diagnostics,
) {
    for path in &lowered.scope.source.header.options.reports {
        write(path, lowered, automaton, resolution, diagnostics);
    }
}

#[cfg(not(feature = "report"))]
fn write(
    path: &syn::LitStr,
    _: &Lowered,
    _: &Automaton,
    _: &Resolution,
    diagnostics: &mut Diagnostics,
) {
    let message = "`#[report]` needs tightlr's `report` feature";
    let error = crate::diagnostic::Diagnostic::new(path.span(), message);
    diagnostics.error(
        error.help(
            "add `features = [\"report\"]` to tightlr in Cargo.toml, or remove the attribute",
        ),
    );
}
