//! Going on after a syntax error: through `error` rules, and by repair.

mod advice;
mod bison;
mod cheapest;
mod noise;
mod placeholders;
mod repair;
mod rules;
mod same_repairs;
mod script;
mod watch;

use tightlr::{Error, Grammar};

/// Where each error starts.
fn starts<G: Grammar, L>(errors: &[Error<G, L>]) -> Vec<usize> {
    errors.iter().map(|error| error.span().start).collect()
}
