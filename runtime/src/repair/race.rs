//! Finds which of several repairs parse furthest.
//!
//! All of them go on side by side. So no more tokens are read once only one is left, or those that
//! are left have come to the same stack.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem::{swap, take};

use super::forks::Fork;
use super::trials::{Attempt, Trials};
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
    repairs.sort_unstable_by_key(|it| it.position);
    let Some(mut position) = repairs.first().map(|it| it.position) else { return repairs };
    let (mut waiting, mut running) = (&repairs[..], BTreeMap::<Fork, Vec<Attempt>>::new());
    loop {
        while let Some(repair) = waiting.first().filter(|it| it.position == position) {
            running.entry(repair.fork).or_default().push(*repair);
            waiting = &waiting[1..];
        }
        let is_over =
            trials.is_end(position - 1) || position >= horizon || trials.rounds() >= limit;
        if running.len() + waiting.len() < 2 || waiting.is_empty() && is_over {
            break;
        }
        let moved: Vec<_> = running.keys().map(|&fork| trials.read(fork, position)).collect();
        if waiting.is_empty() && moved.iter().all(Option::is_none) {
            break;
        }
        for (fork, mut members) in moved.into_iter().zip(take(&mut running).into_values()) {
            let Some(fork) = fork else { continue };
            let group = running.entry(fork).or_default();
            if group.len() < members.len() {
                swap(group, &mut members);
            }
            group.append(&mut members);
        }
        position += 1;
    }
    let mut best = waiting.to_vec();
    for (fork, members) in running {
        best.extend(members.into_iter().map(|member| Attempt { fork, ..member }));
    }
    best.sort_unstable_by_key(|it| it.last);
    best
}
