//! The search for a *cure*: one longer repair that ends a run of errors.
//!
//! After a stray `}` the parser has left the function, and every statement that follows is an error.
//! The cure inserts the start of a new function. After a stray `(` it closes what is open. Either
//! can take ten tokens, which is far too deep for a search that tries everything.
//!
//! So this search only inserts some tokens and then deletes some, and it visits each kind of place
//! once: it does not go on from a stack if an earlier one could be continued in the same ways.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::forks::Fork;
use super::ranking::mark;
use super::trials::{Attempt, Move, PROOF, Trials, Visits};
use crate::glue::Glue;

/// What an error costs, in edits.
pub(super) const PER_ERROR: usize = 1;
/// To make the edits of two errors at the first one saves an error, but only hides a mistake.
const LEAST_SAVING: usize = PER_ERROR + 1;

/// The rounds of the first pass, which prefers stacks that have closed much of what was open, and
/// of the second, which prefers few insertions.
const CLOSING: u32 = 2048;
const BROAD: u32 = 3072;
pub(super) const ROUNDS: u32 = CLOSING + BROAD;

/// Most operators lead to the same kind of place, and it takes two rounds to find that out. So a
/// terminal is dropped when it has led to nothing new this often, unless it is a mark. Each new place
/// that it leads to earns it more tries.
const TRIES: u32 = 2;
const EARNED: u32 = 4;
/// Where no more terminals than this can come next, as after `class`, each is tried at once.
const FEW: usize = 4;

/// Ways through the input are remembered at multiples of this position.
const STRIDE: usize = 8;

/// What it would cost to make the cheapest repair at each error ahead.
pub(super) struct Patches {
    /// The position of each error, and the cost up to and including it.
    pub totals: Vec<(usize, usize)>,
    /// How far the input was looked at.
    pub end: usize,
}

/// The moves of the repair that saves most on `patches`, if any saves enough.
pub(super) fn find<G: Glue>(
    trials: &mut Trials<'_, G>,
    start: Attempt,
    insertable: &[usize],
    patches: &Patches,
) -> Option<Vec<Move>> {
    let limit = trials.rounds() + ROUNDS;
    let mut search = CureSearch { trials, insertable, patches, reaches: Visits::new(), best: None };
    search.pass(start, limit - BROAD, |fork| fork.shared);
    search.pass(start, limit, |_| 0);
    let Cure { attempt, deleted, .. } = search.best?;
    let mut moves = trials.moves(&attempt);
    moves.resize(moves.len() + deleted, Move::Delete);
    Some(moves)
}

#[derive(Clone, Copy)]
struct Cure {
    /// Its insertions.
    attempt: Attempt,
    deleted: usize,
    saving: usize,
    /// The position of the next error.
    reach: usize,
}

struct CureSearch<'t, 'a, G: Glue> {
    trials: &'t mut Trials<'a, G>,
    insertable: &'t [usize],
    patches: &'t Patches,
    /// For a position and a stack, how far parsing goes on from there.
    reaches: Visits,
    best: Option<Cure>,
}

impl<G: Glue> CureSearch<'_, '_, G> {
    /// Takes the stacks in the order of `priority`, and then of how many choices lead to them.
    fn pass(&mut self, start: Attempt, limit: u32, priority: fn(&Fork) -> usize) {
        // Each attempt with its cost, and the terminal whose tries it uses up, if any.
        let mut attempts = Vec::from([(start, 0, None)]);
        let mut queue = BinaryHeap::from([Reverse((0, 0, 0))]);
        let (mut seen, mut kinds) = (Visits::new(), BTreeSet::new());
        let mut tries = vec![TRIES; self.insertable.iter().max().map_or(0, |last| last + 1)];
        while let Some(Reverse((_, choices, index))) = queue.pop() {
            if self.trials.rounds() >= limit {
                return;
            }
            let (attempt, inserted, charged): (_, usize, Option<usize>) = attempts[index];
            self.judge(attempt, inserted);
            if !self.can_afford(inserted + 1) || charged.is_some_and(|it| tries[it] == 0) {
                continue;
            }
            let followers = self.followers(attempt.fork);
            let depth = attempt.fork.depth.min(start.fork.depth);
            let is_new = kinds.insert((depth, self.kind(&followers)));
            if let Some(terminal) = charged {
                tries[terminal] = tries[terminal] - 1 + if is_new { EARNED } else { 0 };
            }
            if !is_new {
                continue;
            }
            let (earlier, has_few) = (self.trials.moves(&attempt), followers.len() <= FEW);
            let choices = choices + usize::from(!has_few);
            for (terminal, fork) in followers {
                if seen.insert((0, fork), 0).is_some() {
                    continue;
                }
                let (step, is_mark) = (Move::Insert(terminal), mark::<G>(terminal) > 0);
                // Three `(` would get past three stray `)`, but those are three mistakes.
                let repeat = if !is_mark && earlier.contains(&step) { PER_ERROR } else { 0 };
                queue.push(Reverse((priority(&fork), choices, attempts.len())));
                let next = self.trials.record(Attempt { fork, ..attempt }, step);
                attempts.push((
                    next,
                    inserted + 1 + repeat,
                    (!is_mark && !has_few).then_some(terminal),
                ));
            }
        }
    }

    /// The terminals that can be inserted, each with the fork after it.
    fn followers(&mut self, fork: Fork) -> Vec<(usize, Fork)> {
        let forks = &mut self.trials.forks;
        self.insertable.iter().filter_map(|&it| Some((it, forks.shift(fork, it)?))).collect()
    }

    /// The kind of a place: what can follow it, and how much of the parser's stack that leaves.
    ///
    /// The same tokens can follow `a ? b :` and `a ? b +`. So it also has what can follow the token
    /// that leaves the lowest stack, which is an operand there.
    fn kind(&mut self, followers: &[(usize, Fork)]) -> Vec<(usize, usize)> {
        let lowest = followers.iter().min_by_key(|(_, fork)| fork.depth);
        let further = lowest.map(|&(_, fork)| self.followers(fork)).unwrap_or_default();
        followers.iter().chain(&further).map(|&(terminal, fork)| (terminal, fork.shared)).collect()
    }

    /// Whether a cure with so many edits could be as good as the best so far.
    fn can_afford(&self, edits: usize) -> bool {
        let total = self.patches.totals.last().map_or(0, |&(_, total)| total);
        edits + PER_ERROR + self.best.map_or(LEAST_SAVING, |best| best.saving) <= total
    }

    /// Tries the insertions of `attempt` with each number of deletions.
    fn judge(&mut self, attempt: Attempt, inserted: usize) {
        let merit = |it: &Cure| (it.saving, it.reach, Reverse(it.attempt.fork.depth));
        let mut deleted = 0;
        while self.can_afford(inserted + deleted) {
            let reach = self.reach(attempt.fork, deleted);
            let passed = self.patches.totals.iter().rev().find(|&&(at, _)| at < reach);
            let saved = passed.map_or(0, |&(_, total)| total);
            let saving = saved.saturating_sub(inserted + deleted + PER_ERROR);
            let cure = Cure { attempt, deleted, saving, reach };
            let is_better = self.best.is_none_or(|best| merit(&cure) > merit(&best));
            if saving >= LEAST_SAVING && reach >= deleted + PROOF && is_better {
                self.best = Some(cure);
            }
            if self.trials.is_end(deleted) {
                return;
            }
            deleted += 1;
        }
    }

    /// The position of the first token from `start` on that `fork` rejects. It is the end of the
    /// patches if there is none before that, and the largest number if the input is accepted.
    fn reach(&mut self, mut fork: Fork, start: usize) -> usize {
        let (mut position, mut way) = (start, Vec::new());
        let reach = loop {
            if position >= self.patches.end {
                break position;
            }
            if position > start && position % STRIDE == 0 {
                match self.reaches.get(&(position, fork)) {
                    Some(&reach) => break reach,
                    None => way.push((position, fork)),
                }
            }
            let Some(next) = self.trials.read(fork, position) else { break position };
            if self.trials.is_end(position) {
                break usize::MAX;
            }
            (fork, position) = (next, position + 1);
        };
        self.reaches.extend(way.into_iter().map(|place| (place, reach)));
        reach
    }
}
