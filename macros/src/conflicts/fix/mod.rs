//! Finds the help for a cause. Each module proposes one kind of fix, and every proposal goes on
//! [trial] before it is offered.

mod algorithm;
mod declare;
mod inline;
pub mod keywords;
mod lists;
mod meaning;
mod midrule;
mod nesting;
mod overlap;
mod trial;

pub use self::trial::{Case, Help};

/// The fixes to offer, the best first. They are alternatives to each other.
pub fn helps(case: &Case) -> Vec<Help> {
    let is_about_operators = case.subject.explainer.operators(&case.example.clash).is_some();
    let kinds: &[fn(&Case) -> Vec<Help>] = if case.example.ambiguous || is_about_operators {
        // The user must choose a meaning, unless the two readings are two spellings of one thing.
        &[
            algorithm::helps,
            midrule::helps,
            nesting::repeated_arguments,
            declare::helps,
            nesting::helps,
            overlap::remove_duplicate,
            lists::helps,
            overlap::use_one_rule,
            declare::longest_match,
        ]
    } else {
        // Fixes that keep the language come first.
        &[
            algorithm::helps,
            midrule::helps,
            inline::helps,
            lists::helps,
            declare::helps,
            nesting::helps,
            overlap::remove_duplicate,
            overlap::use_one_rule,
        ]
    };
    kinds.iter().map(|kind| kind(case)).find(|helps| !helps.is_empty()).unwrap_or_default()
}
