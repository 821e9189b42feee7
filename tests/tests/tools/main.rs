//! Grammars in crates of their own: on an old edition, without syn's `full` feature, under rustfmt,
//! and in rust-analyzer.
//!
//! Run them with `cargo test -p tightlr-tests --features tools --test tools`. Those for the editor
//! are ignored, and `.ci/editor` runs them.

mod builds;
mod editor;
#[allow(dead_code, reason = "the tests of the report use the rest")]
#[path = "../report/scratch.rs"]
mod scratch;
mod server;
