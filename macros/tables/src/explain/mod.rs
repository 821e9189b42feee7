//! Why a grammar has conflicts, and whether a change removes them. All results are plain data,
//! without names or wording.
//!
//! An [`Explainer`] groups conflicts into [`Cause`]s, finds an [`Example`] (a counterexample) for a
//! cause, recognises the [`Operator`]s in a conflict, and judges a [`Variant`] of the grammar. The
//! macro proposes the variants, since that takes names and the source. Every search is bounded in
//! steps, so the answers are the same on every machine.

mod cause;
mod clash;
mod corners;
mod derivation;
mod example;
mod explainer;
mod families;
mod frontier;
mod graph;
mod inclusion;
mod operator;
mod prefix;
mod probe;
mod refusal;
mod trial;
mod unify;

pub use cause::Cause;
pub use clash::Clash;
pub use derivation::{Derivation, Reading};
pub use example::Example;
pub use explainer::Explainer;
pub use operator::{Contest, Fixity, Operator};
pub use probe::Sentence;
pub use trial::{Budget, Variant};
