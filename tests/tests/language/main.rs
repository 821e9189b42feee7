//! Every form of the grammar language, run as a user would run it.

#[macro_use]
mod support;

mod actions;
mod advised;
mod arguments;
mod expansions;
mod fragments;
mod generics;
pub mod lints;
mod midrule;
mod names;
mod options;
mod passed_through;
mod places;
mod precedence;
mod rules;
mod sizes;
mod spans;
mod spellings;
mod sugar;
mod tokens;
mod variants;
