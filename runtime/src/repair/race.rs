//! Finds which of several repairs parse furthest.
//!
//! All of them go on side by side. So no more tokens are read once only one is left, or those that
//! are left have come to the same stack.

use alloc::vec::Vec;
use core::mem::{swap, take};

use super::forks::Fork;
use super::trials::{Attempt, Trials, Visits, sort};
use crate::glue::Glue;

/// The `repairs` that get furthest toward the token at `horizon` within so many `rounds`, in the
/// order in which they were found. Each keeps its position, and has the fork that it came to.
pub(super) fn furthest<G: Glue>(
    trials: &mut Trials<'_, G>,
    mut repairs: Vec<Attempt>,
    horizon: usize,
    rounds: u32,
) -> Vec<Attempt> {
    let limit = trials.rounds() + rounds;
    // A repair waits until the race comes to its position. Those with one stack then run as one.
    sort(&mut repairs, |it| [it.position, 0]);
    let Some(mut position) = repairs.first().map(|it| it.position) else { return repairs };
    let (mut waiting, mut running) = (&repairs[..], Groups::default());
    loop {
        while let Some(repair) = waiting.first().filter(|it| it.position == position) {
            running.join(repair.fork, Vec::from([*repair]));
            waiting = &waiting[1..];
        }
        let is_over =
            trials.is_end(position - 1) || position >= horizon || trials.rounds() >= limit;
        if running.all.len() + waiting.len() < 2 || waiting.is_empty() && is_over {
            break;
        }
        let moved: Vec<_> =
            running.all.iter().map(|&(fork, _)| trials.read(fork, position)).collect();
        if waiting.is_empty() && moved.iter().all(Option::is_none) {
            break;
        }
        for (fork, (_, members)) in moved.into_iter().zip(take(&mut running).all) {
            if let Some(fork) = fork {
                running.join(fork, members);
            }
        }
        position += 1;
    }
    let mut best = waiting.to_vec();
    for (fork, members) in running.all {
        best.extend(members.into_iter().map(|member| Attempt { fork, ..member }));
    }
    sort(&mut best, |_| [0; 2]);
    best
}

/// Repairs at one position, by the stack that they have come to.
#[derive(Default)]
struct Groups {
    all: Vec<(Fork, Vec<Attempt>)>,
    indices: Visits,
}

impl Groups {
    #[inline]
    fn join(&mut self, fork: Fork, mut members: Vec<Attempt>) {
        let index = *self.indices.entry((0, fork)).or_insert(self.all.len());
        let Some((_, group)) = self.all.get_mut(index) else {
            return self.all.push((fork, members));
        };
        if group.len() < members.len() {
            swap(group, &mut members);
        }
        group.append(&mut members);
    }
}
