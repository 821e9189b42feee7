//! From the grammar as written to plain productions over ids, which refer back to the syntax.
//!
//! | Step | Makes |
//! | --- | --- |
//! | [`read`] | One [term] for each distinct symbol, instance, group and repetition. |
//! | [`substitute`] | The right sides of each term, as [trees](tree) whose leaves are symbols. |
//! | [`plan`] | For each production, the steps from the values it pops to the one it pushes. |
//! | [`marker`] | For each mid-rule action, an empty rule that takes over some of those steps. |
//! | [`assemble`] | The plain grammar. |
//!
//! If an alternative has too many cases to substitute them all, [`budget`] chooses among them, and
//! [`retry`] repeats the steps until that choice causes no conflict.

mod action;
mod advice;
mod assemble;
mod budget;
mod lowered;
mod make;
mod marker;
mod name;
mod payload;
mod plan;
mod preference;
mod read;
mod retry;
mod site;
mod step;
mod substitute;
mod term;
mod tree;
mod types;
mod value;

pub use self::action::{Binding, Bound, SemanticAction, Variable};
pub use self::lowered::{Lowered, Origin, Shape};
pub use self::marker::Marker;
pub use self::preference::PreferenceId;
pub use self::retry::lower;
pub use self::site::Site;
pub use self::step::{Call, Plan, Step, Value};
pub use self::term::Term;
pub use self::types::TypeId;
