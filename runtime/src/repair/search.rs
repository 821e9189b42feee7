//! The search for the cheapest repairs: CPCT+ of Diekmann and Tratt, *Don't Panic! Better, Fewer,
//! Syntax Errors for LR Parsers* (ECOOP 2020), limited in steps where theirs is limited by the clock.
//!
//! Repairs are tried level by level, and each level has one edit more. Of those that reach the same
//! stack at the same token, only the first gets further edits. The search ends with the first level in which
//! any repair lets parsing go on.
//!
//! Unlike in the paper, a level that is too wide for the remaining steps is narrowed, not given up.

use alloc::vec::Vec;
use core::mem::take;

use super::trials::{Attempt, Move, PROOF, Trials, Visits, sort};
use crate::glue::Glue;

/// The rounds in which levels may be wide.
const WIDE: u32 = 1024;
/// The attempts in a level once the wide rounds are used up.
const NARROW: usize = 8;
/// How many narrow levels in a row may get neither further in the input nor lower in the stack.
const PATIENCE: usize = 8;

/// What a search may do.
#[derive(Clone, Copy)]
pub(super) struct Limits<'a> {
    /// The terminals that it inserts, the preferred ones first.
    pub insertable: &'a [usize],
    pub edits: usize,
    pub rounds: u32,
}

/// The repairs with the fewest edits where `start` rejects its next token. Each has gone on for
/// [`PROOF`] tokens after its last edit, or has accepted the input.
pub(super) fn cheapest<G: Glue>(
    trials: &mut Trials<'_, G>,
    start: Attempt,
    limits: Limits,
) -> Vec<Attempt> {
    let mut search = Search { trials, seen: Visits::new(), next: Vec::new(), found: Vec::new() };
    search.explore(start, limits);
    search.found
}

struct Search<'t, 'a, G: Glue> {
    trials: &'t mut Trials<'a, G>,
    seen: Visits,
    /// The next level.
    next: Vec<Attempt>,
    found: Vec<Attempt>,
}

impl<G: Glue> Search<'_, '_, G> {
    fn explore(&mut self, start: Attempt, Limits { insertable, edits, rounds }: Limits) {
        let (mut lowest, mut furthest, mut idle) = (start.fork.depth, start.position, 0);
        let first = self.trials.rounds();
        let (wide, limit) = (first + WIDE.min(rounds / 2), first + rounds);
        let mut level = Vec::from([start]);
        for _ in 0..edits {
            if !self.found.is_empty() || level.is_empty() || idle == PATIENCE {
                return;
            }
            // A level may take half of the wide rounds that are left.
            let left = wide.saturating_sub(self.trials.rounds());
            narrow(&mut level, NARROW.max(left as usize / 2));
            idle += usize::from(left == 0);
            for attempt in level {
                if self.trials.rounds() >= limit {
                    return;
                }
                if attempt.fork.depth < lowest || attempt.position > furthest {
                    lowest = lowest.min(attempt.fork.depth);
                    (furthest, idle) = (furthest.max(attempt.position), 0);
                }
                for &terminal in insertable {
                    self.edit(attempt, Move::Insert(terminal));
                }
                self.edit(attempt, Move::Delete);
            }
            level = take(&mut self.next);
        }
    }

    /// Makes an edit and parses on. Each place on the way may need another edit.
    fn edit(&mut self, attempt: Attempt, mut step: Move) {
        let Some(mut attempt) = self.trials.make(attempt, step) else { return };
        for _ in 0..PROOF {
            let is_new = self.seen.insert((attempt.position, attempt.fork), 0).is_none();
            // To delete a stray `end` leads to the same stack as to insert `do`, and is likelier.
            if !is_new && matches!(step, Move::Insert(_)) {
                return;
            }
            attempt = self.trials.record(attempt, step);
            if is_new {
                self.next.push(attempt);
            }
            step = Move::Keep;
            let Some(next) = self.trials.make(attempt, step) else { return };
            attempt = next;
            if self.trials.is_end(attempt.position - 1) {
                break;
            }
        }
        self.found.push(attempt);
    }
}

/// Keeps `width` attempts. Half are those furthest in the input, which get past a run of junk, and
/// half are those lowest in the stack, which close what is open.
fn narrow(level: &mut Vec<Attempt>, width: usize) {
    if level.len() > width {
        sort(level, |it| [usize::MAX - it.position, it.fork.depth]);
        sort(&mut level[width / 2..], |it| [it.fork.depth, usize::MAX - it.position]);
        level.truncate(width);
        sort(level, |_| [0; 2]);
    }
}
