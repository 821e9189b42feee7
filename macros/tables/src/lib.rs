//! From a plain grammar to packed LR tables. This crate is internal to
//! [tightlr](https://docs.rs/tightlr): its interface may change in any release.
//!
//! Data goes one way:
//!
//! ```text
//! Grammar -> Automaton -> Resolution (a Table and its conflicts) -> Packed
//! ```
//!
//! On the way to [`Packed`](pack::Packed), a layout makes new tables of the one that it is given.
//! They all parse alike, and a layout uses only the steps that it needs:
//!
//! ```text
//! Table -> classified -> shortcut -> bypassed -> fused -> vectors
//! ```
//!
//! [`explain`] works beside this, from the automaton and its conflicts.
//!
//! # Glossary
//!
//! | Word | Meaning |
//! | --- | --- |
//! | terminal | A kind of token. |
//! | rule | A nonterminal. |
//! | production | One right side of a rule, in plain BNF. |
//! | item | A production with a dot in it. |
//! | label | The symbol on every transition into a state. |
//! | reduction | What a table calls a production; productions that do the same may share one. |
//! | silent | Describes a reduction that leaves the values as they are, so that no code runs. |
//! | unit | A silent reduction whose right side is one rule. |
//! | forced | Describes a state that reduces whatever comes next, and so reads no token. |
//! | deciding | Describes a state that is not forced. |
//! | fused | Describes a forced state that has no row: its number gives the reduction. |
//! | shortcut | A goto that leads past the states which are forced to reduce a unit. |
//! | chain | A state, and the states that units can lead to from it over one state below. |
//! | bypass | To give a chain one new state, which at once makes the move that ends the chain. |
//! | class | Terminals that are interchangeable, and so share a column. |
//! | twins | Productions that differ only in a terminal of one class. |
//! | note | What the `label` and `pair` declarations say about a state. |
//! | glue | The code that the macro writes for a reduction. |
//! | layout | An encoding of a table, with a packer here and a reader in the runtime. |
//!
//! # Speed
//!
//! Cargo builds a procedural macro without optimisation, even under `--release`. Inner loops here
//! therefore work on slices and words, and avoid hashing and long iterator chains.

#![warn(missing_docs)]

pub mod analysis;
pub mod automaton;
mod contest;
pub mod explain;
pub mod grammar;
pub mod guide;
mod ids;
mod intern;
pub mod marks;
pub mod pack;
pub mod placeholder;
pub mod resolve;
mod set;
mod sort;
pub mod table;

pub use ids::{ItemId, ProductionId, ReductionId, RuleId, StateId, TerminalId};
pub use set::TerminalSet;
pub use sort::{Sort, ascending};
