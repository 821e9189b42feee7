//! Decides whether a repair is fit to be given as advice.
//!
//! A repair cannot make up a payload without a placeholder. Where a name is missing it then inserts
//! `true`, or deletes the statement. That lets the parse go on, but no person would suggest it.
//! Nor would a person pick one of twenty operators that all fit.

use alloc::vec::Vec;

use super::ranking::{are_alike, has_placeholder, mark};
use super::search::{self, Limits};
use super::trials::{Attempt, Move, PROOF, Trials, edits};
use crate::glue::Glue;

/// The limits of the search for a cheaper repair.
const EDITS: usize = 3;
const ROUNDS: u32 = 256;

/// What is known about the cheapest repair of an error.
pub(super) struct Doubts<'a> {
    pub start: Attempt,
    pub insertable: &'a [usize],
    /// The other repairs that are nearly as good.
    pub rivals: &'a [Vec<Move>],
}

impl Doubts<'_> {
    /// Whether `moves` only work around a token with a payload, or insert an arbitrary token.
    pub fn apply_to<G: Glue>(&self, trials: &mut Trials<'_, G>, moves: &[Move]) -> bool {
        let payloads = G::NAMES.iter().filter(|it| it.has_payload && !has_placeholder::<G>(it.id));
        let payloads: Vec<_> = payloads.map(|it| it.id).collect();
        let (insertable, edits) = (&[&payloads, self.insertable].concat(), edits(moves) - 1);
        let cheaper = Limits { insertable, edits: edits.min(EDITS), rounds: ROUNDS };
        !payloads.is_empty() && !search::cheapest(trials, self.start, cheaper).is_empty()
            || self.has_arbitrary_token(trials, &payloads, moves)
    }

    /// Whether another token would do as well as one of those that are inserted.
    fn has_arbitrary_token<G: Glue>(
        &self,
        trials: &mut Trials<'_, G>,
        payloads: &[usize],
        moves: &[Move],
    ) -> bool {
        let mut attempt = self.start;
        for (index, &step) in moves.iter().enumerate() {
            let Some(next) = trials.make(attempt, step) else { break };
            let (before, rest) = (&moves[..index], &moves[index + 1..]);
            let replaced =
                (rest.first() == Some(&Move::Delete)).then(|| trials.terminal(next.position));
            if matches!(step, Move::Insert(new) if !is_deliberate::<G>(new, replaced)) {
                let differs_here = |rival: &Vec<Move>| {
                    let after = rival.strip_prefix(before);
                    matches!(after, Some([Move::Insert(_), after @ ..]) if after == rest)
                };
                // The search keeps only the first of the tokens that lead to one stack.
                let mut others = self.insertable.iter().map(|&it| Move::Insert(it));
                let is_synonym = |other| {
                    other != step
                        && trials.make(attempt, other).is_some_and(|it| it.fork == next.fork)
                };
                if self.rivals.iter().any(differs_here) || others.any(is_synonym) {
                    return true;
                }
                if payloads.iter().any(|&payload| works(trials, attempt, payload, rest)) {
                    return true;
                }
            }
            attempt = next;
        }
        false
    }
}

/// Whether there is a reason to insert this terminal rather than any other that fits. A `;` is good
/// advice even where an operator with a payload would fit too.
fn is_deliberate<G: Glue>(new: usize, replaced: Option<usize>) -> bool {
    let Some(terminal) = G::NAMES.get(new).filter(|_| !has_placeholder::<G>(new)) else {
        return true;
    };
    let is_word = |it: &str| it.starts_with(|c: char| c.is_ascii_alphabetic());
    mark::<G>(new) > 0 && !terminal.spelling().is_some_and(is_word)
        || replaced.and_then(|old| G::NAMES.get(old)).is_some_and(|old| are_alike(old, terminal))
}

/// Whether parsing goes on if `terminal` is inserted and the `rest` of a repair is made.
fn works<G: Glue>(
    trials: &mut Trials<'_, G>,
    mut attempt: Attempt,
    terminal: usize,
    rest: &[Move],
) -> bool {
    for &step in [Move::Insert(terminal)].iter().chain(rest).chain(&[Move::Keep; PROOF]) {
        let Some(next) = trials.make(attempt, step) else { return false };
        if step == Move::Keep && trials.is_end(attempt.position) {
            break;
        }
        attempt = next;
    }
    true
}
