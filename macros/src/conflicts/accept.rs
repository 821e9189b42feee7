//! `#[conflicts(...)]`: whether it accepts the conflicts, and what accepting them would cost.

use tightlr_tables::explain::Clash;
use tightlr_tables::resolve::Counts;

use super::sentence;
use super::subject::{Built, Subject};
use crate::diagnostic::{Diagnostic, Location};
use crate::syntax::Source;

const WINNER: &str = "a shift then wins, or else the earlier alternative";

/// Such a conflict cannot be accepted, since its count depends on how the grammar is lowered.
pub fn involves_sugar(built: Built, clash: &Clash) -> bool {
    let mut origins = clash.productions(built.automaton).filter_map(|id| built.lowered.origin(id));
    origins.any(|origin| origin.sugar)
}

pub fn wrong_count(counts: Counts, can_accept: bool, location: Location) -> Diagnostic {
    let Counts { shift_reduce, reduce_reduce } = counts;
    let message = format!(
        "the count is wrong: this grammar has {shift_reduce} shift/reduce and {reduce_reduce} \
         reduce/reduce conflicts"
    );
    let error = Diagnostic::new(location, message);
    match (shift_reduce, reduce_reduce) {
        (0, 0) => error.help("remove the attribute"),
        _ if can_accept => {
            error.help(format!("to accept them, write {}; {WINNER}", attribute(counts)))
        }
        _ => error,
    }
}

/// The lines of the note that ends the last error.
pub fn offer(subject: &Subject) -> Vec<String> {
    let counts = subject.built.resolution.counts();
    let what = match counts.shift_reduce + counts.reduce_reduce {
        1 => "this conflict",
        _ => "all the conflicts of this grammar",
    };
    let offer = format!("{} on the `parser` line would accept {what}", attribute(counts));
    [offer, WINNER.into()].into_iter().chain(loss(subject)).collect()
}

/// The lines of the note on a conflict that `#[conflicts]` was meant to accept, and cannot.
pub fn refusal(subject: &Subject) -> Vec<String> {
    let lines = [
        "`#[conflicts]` cannot accept a conflict that involves `?`, `*`, `+`, a group, a list or an \
         inline rule",
        "it can if you write those as plain rules",
    ];
    lines.map(String::from).into_iter().chain(loss(subject)).collect()
}

/// The step that keeps a `#[conflicts]` true after a fix that leaves these conflicts.
pub fn recount(source: &Source, left: Counts) -> Option<String> {
    source.header.options.conflicts.filter(|&(declared, _)| declared != left)?;
    Some(match left == Counts::default() {
        true => "take `#[conflicts]` off the `parser` line".into(),
        false => format!("correct the count to {}", attribute(left)),
    })
}

fn loss(subject: &Subject) -> Option<String> {
    let lost = sentence::tokens(subject.built.lowered, &subject.explainer.lost_by_accepting()?);
    Some(format!("but the parser would then refuse {lost}"))
}

fn attribute(Counts { shift_reduce, reduce_reduce }: Counts) -> String {
    let keys = match (shift_reduce, reduce_reduce) {
        (_, 0) => format!("shift_reduce = {shift_reduce}"),
        (0, _) => format!("reduce_reduce = {reduce_reduce}"),
        _ => format!("shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce}"),
    };
    format!("`#[conflicts({keys})]`")
}
