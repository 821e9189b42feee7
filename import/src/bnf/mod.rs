//! A grammar of the yacc or Lemon family, between its reader and the [model](crate::model).
//!
//! These generators share the LR automaton with tightlr, but each has its own way to choose where
//! a state has several moves. So the converter builds the automaton, works out what the source's
//! generator does in each such cell, and changes the grammar until tightlr does the same.
//!
//! | Step | Job |
//! | --- | --- |
//! | [`prune`], [`end`], [`cycles`] | Rewrite what Bison takes and the macro refuses. |
//! | [`fallback`] | Turns a wildcard into a fallback, and checks the fallbacks. |
//! | [`settle`] | Makes tightlr choose as the source does. |
//! | [`annotate`] | Adds `#[conflicts]`, `#[algorithm]`, `#[prec]` and `#[allow(unused)]`. |
//! | [`names`] | Gives each symbol a Rust name. |
//! | [`emit`] | Makes the model. |

mod annotate;
mod cells;
mod cycles;
mod declare;
mod emit;
mod end;
mod fallback;
mod lemon;
mod names;
mod order;
mod plain;
mod prune;
mod settle;
mod sugar;
mod types;

pub use self::emit::{actions_are_comments, recogniser};
pub use self::types::{Bnf, Dialect, Item, Kind, Production, SymbolId};
use crate::model::Grammar;
pub use crate::names::Names;
use crate::notes::{Note, Notes};

/// Converts `bnf`, which was read from `text`. The caller adds the `parser` line and the token
/// type. Afterwards the symbols of `bnf` have their Rust names.
pub fn convert(bnf: &mut Bnf, text: &str, notes: &mut Notes) -> Result<Grammar, Note> {
    bnf.check()?;
    sugar::stay_within_limits(bnf)?;
    prune::remove_incomplete(bnf, notes)?;
    end::remove(bnf, notes)?;
    cycles::remove(bnf, notes)?;
    fallback::add_wildcard(bnf, notes)?;
    fallback::cut_chains(bnf, notes);
    let (analysis, cells) = settle::settle(bnf)?;
    settle::report(bnf, &analysis, &cells, notes);
    fallback::compare(bnf, &analysis, notes);
    annotate::show_needed_precedence(bnf, &analysis, &cells);
    let attributes = annotate::annotate(bnf, &analysis, notes);
    names::assign(bnf)?;
    Ok(Grammar { attributes, ..emit::grammar(bnf, text) })
}
