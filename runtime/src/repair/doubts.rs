//! Decides whether a repair is fit to be given as advice.
//!
//! A repair cannot make up a payload without a placeholder. Where a name is missing it then inserts
//! `true`, or deletes the statement. That lets the parse go on, but no person would suggest it.

use alloc::vec::Vec;

use super::ranking::{has_placeholder, mark};
use super::search::{self, Limits};
use super::trials::{Attempt, Move, PROOF, Trials, edits};
use crate::glue::Glue;

/// The limits of the search for a cheaper repair.
const EDITS: usize = 3;
const ROUNDS: u32 = 256;

/// Whether `moves`, the cheapest repair from `start`, only works around a token with a payload.
pub(super) fn is_makeshift<G: Glue>(
    trials: &mut Trials<'_, G>,
    start: Attempt,
    insertable: &[usize],
    moves: &[Move],
) -> bool {
    let payloads = G::NAMES.iter().filter(|it| it.has_payload && !has_placeholder::<G>(it.id));
    let payloads: Vec<_> = payloads.map(|it| it.id).collect();
    if payloads.is_empty() {
        return false;
    }
    let (insertable, edits) = (&[&payloads, insertable].concat(), EDITS.min(edits(moves) - 1));
    !search::cheapest(trials, start, Limits { insertable, edits, rounds: ROUNDS }).is_empty()
        || has_stand_in(trials, start, &payloads, moves)
}

/// Whether one of `payloads` would do as well as one of the inserted tokens.
fn has_stand_in<G: Glue>(
    trials: &mut Trials<'_, G>,
    mut attempt: Attempt,
    payloads: &[usize],
    moves: &[Move],
) -> bool {
    for (index, &step) in moves.iter().enumerate() {
        if matches!(step, Move::Insert(terminal) if !is_deliberate::<G>(terminal)) {
            let works = |&payload: &usize| {
                let other = trials.make(attempt, Move::Insert(payload));
                other.is_some_and(|other| goes_on(trials, other, &moves[index + 1..]))
            };
            if payloads.iter().any(works) {
                return true;
            }
        }
        let Some(next) = trials.make(attempt, step) else { break };
        attempt = next;
    }
    false
}

/// Whether there is a reason to insert this terminal rather than any other that fits. A `;` is good
/// advice even where an operator with a payload would fit too.
fn is_deliberate<G: Glue>(terminal: usize) -> bool {
    let spelling = G::NAMES.get(terminal).and_then(|it| it.spelling());
    let is_word = spelling.is_some_and(|it| it.starts_with(|c: char| c.is_ascii_alphabetic()));
    has_placeholder::<G>(terminal) || mark::<G>(terminal) > 0 && !is_word
}

/// Whether the `rest` of a repair can be made after `attempt`, and parsing then goes on.
fn goes_on<G: Glue>(trials: &mut Trials<'_, G>, mut attempt: Attempt, rest: &[Move]) -> bool {
    for &step in rest.iter().chain(&[Move::Keep; PROOF]) {
        let Some(next) = trials.make(attempt, step) else { return false };
        if step == Move::Keep && trials.is_end(attempt.position) {
            break;
        }
        attempt = next;
    }
    true
}
