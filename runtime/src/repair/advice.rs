//! Turns the moves of a repair into edits and advice.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::planner::Plan;
use super::trials::Move;
use crate::error::{Edit, Repair};
use crate::glue::Glue;
use crate::hint::inconsistent;
use crate::input::Lookahead;
use crate::tables::{Names, Terminal};

/// A longer run of deletions is given as a count.
const LISTED: usize = 3;

/// What `plan` does to `tokens`, which follow a token that ends at `at`.
pub(super) fn describe<'a, G: Glue + 'a>(
    plan: &Plan,
    mut at: G::Location,
    mut tokens: impl Iterator<Item = &'a Lookahead<G>>,
) -> Repair<G::Location> {
    // A verb and its object for each move.
    let (mut edits, mut told) = (Vec::new(), Vec::new());
    for &step in &plan.moves {
        if let Move::Insert(id) = step {
            let (edit, object) = insertion::<G>(id, at.clone());
            edits.push(edit);
            told.push(("insert", object));
            continue;
        }
        let Some(token) = tokens.next() else { inconsistent() };
        let terminal = G::NAMES.get(token.terminal);
        at = token.span.end.clone();
        if step == Move::Delete {
            edits.push(Edit::Delete { terminal, span: token.span.clone() });
        }
        let verb = if step == Move::Delete { "delete" } else { "keep" };
        told.push((verb, written(G::NAMES, terminal)));
    }
    Repair { edits, advice: if plan.is_advisable { sentence(&told) } else { String::new() } }
}

/// The edit that inserts a terminal, and what the advice calls it.
fn insertion<G: Glue>(id: usize, at: G::Location) -> (Edit<G::Location>, String) {
    if let Some(terminal) = G::NAMES.get(id).map(Terminal::expected) {
        let object = G::NAMES.label(terminal).map_or(terminal.to_string(), |it| it.text.into());
        return (Edit::Insert { terminal, at }, object);
    }
    let Some((rule, label)) = made_up_rule::<G>(id) else { inconsistent() };
    (Edit::Placeholder { rule, label, at }, label.unwrap_or(rule).into())
}

/// The name and the label of the rule whose placeholder this terminal stands for.
pub(super) fn made_up_rule<G: Glue>(id: usize) -> Option<(&'static str, Option<&'static str>)> {
    let placeholder = G::PLACEHOLDERS.iter().find(|it| usize::from(it.terminal) == id)?;
    Some((placeholder.rule?, placeholder.label))
}

/// What the advice calls a token that is in the input.
fn written(names: &Names, terminal: Option<Terminal>) -> String {
    let Some(terminal) = terminal else { return "the token".into() };
    names.label(terminal).map_or(terminal.to_string(), |label| format!("the {}", label.noun()))
}

fn sentence(told: &[(&str, String)]) -> String {
    let mut phrases = Vec::new();
    for run in told.chunk_by(|a, b| a.0 == b.0) {
        if run[0].0 == "delete" && run.len() > LISTED {
            phrases.push(format!("delete {} tokens", run.len()));
        } else {
            phrases.extend(run.iter().map(|(verb, object)| format!("{verb} {object}")));
        }
    }
    phrases.join(", ")
}
