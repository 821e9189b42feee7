//! Conflicts as compile errors, one for each cause.
//!
//! `tightlr_tables::explain` finds the causes and their examples. This module decides which are
//! reported.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`fix`] | Proposes fixes and tries them. [`precedence`] plans those for operators. |
//! | [`edit`] | A fix as changes to the source, and as instructions. |
//! | [`message`] | Words an error, with the help of [`draw`], [`sentence`] and [`names`]. |
//! | [`accept`] | Everything about `#[conflicts]`. |

mod accept;
mod draw;
mod edit;
mod fix;
mod message;
mod names;
mod precedence;
mod sentence;
mod subject;
#[cfg(test)]
mod tests;

use tightlr_tables::automaton::Automaton;
use tightlr_tables::explain::{Budget, Cause, Clash};
use tightlr_tables::resolve::{Counts, Resolution};

use self::fix::{Case, keywords};
use self::message::{Finding, paragraph};
pub use self::subject::origins;
use self::subject::{Built, Subject};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lower::Lowered;
use crate::words::count;

/// Past this many causes, the rest are only counted.
const SHOWN: usize = 10;

/// Reports the conflicts, unless `#[conflicts]` accepts them.
pub fn check(
    lowered: &Lowered,
    automaton: &Automaton,
    resolution: &Resolution,
    diagnostics: &mut Diagnostics,
) {
    let (counts, declared) = (resolution.counts(), lowered.scope.source.header.options.conflicts);
    let built = Built { lowered, origins: &origins(lowered), automaton, resolution };
    let has_sugar = |clashes: &[Clash]| clashes.iter().any(|it| accept::involves_sugar(built, it));
    let is_plain = !has_sugar(&Clash::all(&resolution.conflicts));
    let as_declared = counts == declared.map_or_else(Counts::default, |(counts, _)| counts);
    if as_declared && is_plain {
        return;
    }
    if !as_declared && let Some((_, location)) = declared {
        diagnostics.error(accept::wrong_count(counts, is_plain, location));
    }

    let subject = Subject::new(built);
    let is_refused = |cause: &Cause| declared.is_some() && has_sugar(&cause.clashes);
    let mut errors = explain(&subject, |cause| !as_declared || is_refused(cause), is_refused);
    if let Some(last) = errors.last_mut().filter(|_| is_plain && !built.variant().is_endless()) {
        last.message += &format!("\n{}", paragraph("note", &accept::offer(&subject)));
    }
    errors.into_iter().for_each(|error| diagnostics.error(error));
}

/// An error for each cause that `is_reported`.
fn explain(
    subject: &Subject,
    is_reported: impl Fn(&Cause) -> bool,
    is_refused: impl Fn(&Cause) -> bool,
) -> Vec<Diagnostic> {
    let lowered = subject.built.lowered;
    let mut causes = subject.explainer.causes();
    let soft = keywords::find(subject).filter(|soft| is_reported(&soft.cause));
    if let Some(soft) = &soft {
        causes.iter_mut().for_each(|cause| cause.remove(&soft.cause));
    }
    causes.retain(|cause| !cause.clashes.is_empty() && is_reported(cause));

    let (budget, stronger) = (&Budget::new(subject.built.automaton), &Default::default());
    let refusal = std::cell::LazyCell::new(|| accept::refusal(subject));
    let notes = |cause: &Cause| Vec::from_iter(is_refused(cause).then(|| refusal.clone()));
    let mut errors = Vec::new();
    if let Some(soft) = soft {
        let (cause, example) = (&soft.cause, &soft.example);
        let helps = soft.helps(&Case { subject, budget, stronger, cause, example });
        let notes = [vec![vec![soft.note]], notes(cause)].concat();

        errors.push(message::word(lowered, &Finding { cause, example, notes, helps }));
    }
    let (shown, others) = causes.split_at(causes.len().min(SHOWN - errors.len()));
    for cause in shown {
        let example = &subject.explainer.example(cause);
        let helps = fix::helps(&Case { subject, budget, stronger, cause, example });
        errors
            .push(message::word(lowered, &Finding { cause, example, notes: notes(cause), helps }));
    }
    if !others.is_empty() {
        let more = count(others.len(), "more conflict");
        let message = format!("this grammar has {more}, besides the {SHOWN} that are shown");
        errors.push(Diagnostic::new(lowered.scope.source.header.name.span(), message));
    }
    errors
}
