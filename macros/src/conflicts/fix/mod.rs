//! Finds the help for a cause. Each module proposes one kind of fix, and every proposal goes on
//! [trial] before it is offered.

mod algorithm;
mod application;
mod declare;
mod duplicate;
mod inline;
pub mod keywords;
mod lists;
mod meaning;
mod merge;
mod midrule;
mod nesting;
mod prepare;
mod trial;
mod uses;

pub use self::trial::{Case, Help};

/// The fixes to offer, the best first. They are alternatives to each other.
pub fn helps(case: &Case) -> Vec<Help> {
    let is_about_operators = case.subject.explainer.operators(&case.example.clash).is_some();
    let kinds: &[fn(&Case) -> Vec<Help>] = if case.example.ambiguous || is_about_operators {
        // One sentence has two readings, so the user must choose one.
        &[
            algorithm::helps,
            midrule::helps,
            application::helps,
            prepare::show_operators,
            declare::helps,
            nesting::helps,
            duplicate::helps,
            lists::helps,
            prepare::shift_for_reduction,
            merge::helps,
        ]
    } else {
        // The parser may only need to see more, so fixes that keep the language come first.
        &[
            algorithm::helps,
            midrule::helps,
            inline::helps,
            lists::helps,
            prepare::show_operators,
            declare::helps,
            nesting::helps,
            merge::helps,
        ]
    };
    kinds.iter().map(|kind| kind(case)).find(|helps| !helps.is_empty()).unwrap_or_default()
}
