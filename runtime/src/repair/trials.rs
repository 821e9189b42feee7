//! What the searches at one error share: the forks, the input, and the moves that they have tried.
//!
//! Searches are limited in steps, never by the clock. A step tries one terminal. A *round* is the
//! steps that try every edit at one place, so a limit in rounds gives grammars of any size the same
//! reach.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::forks::{Fork, Forks};
use crate::glue::Glue;
use crate::tables::layout::END;

/// How many tokens must be shifted after a repair.
pub(super) const PROOF: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    /// Make up a token, or the terminal that stands for a rule's placeholder.
    Insert(usize),
    Delete,
    /// Shift the next token, between two edits.
    Keep,
}

/// How many of the moves change the input.
pub(super) fn edits(moves: &[Move]) -> usize {
    moves.iter().filter(|&&step| step != Move::Keep).count()
}

/// Some moves, and where they lead.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub fork: Fork,
    /// The next token, counted from the error.
    pub position: usize,
    /// The last of the moves, in [`Trials::moves`]. Attempts are made in this order.
    pub last: Option<usize>,
}

/// Sorts by `key`, and then in the order in which the attempts were made. The key is a pointer so
/// that a program has only one copy of the sort.
#[inline]
pub(super) fn sort(attempts: &mut [Attempt], key: fn(&Attempt) -> [usize; 2]) {
    attempts.sort_unstable_by_key(|it| (key(it), it.last));
}

/// A number for each position and stack. Sets of those use it too, to save code.
pub(super) type Visits = BTreeMap<(usize, Fork), usize>;

pub(super) struct Trials<'a, G: Glue> {
    pub forks: Forks<'a, G>,
    /// Gives the terminal at a position. Nothing past the end of input may be asked for.
    input: &'a mut dyn FnMut(usize) -> usize,
    /// Each with the move before it.
    moves: Vec<(Option<usize>, Move)>,
    /// The steps in a round.
    round: u32,
}

impl<'a, G: Glue> Trials<'a, G> {
    /// `insertable` is the number of terminals that a repair can insert.
    pub fn new(
        forks: Forks<'a, G>,
        input: &'a mut dyn FnMut(usize) -> usize,
        insertable: usize,
    ) -> Self {
        Self { forks, input, moves: Vec::new(), round: (insertable + 1 + PROOF) as u32 }
    }

    /// The rounds that have been used.
    pub fn rounds(&self) -> u32 {
        self.forks.steps / self.round
    }

    /// How many edits there are to try at one place, roughly.
    pub fn choices(&self) -> u32 {
        self.round
    }

    pub fn terminal(&mut self, position: usize) -> usize {
        (self.input)(position)
    }

    pub fn is_end(&mut self, position: usize) -> bool {
        self.terminal(position) == END
    }

    /// The fork after the token at `position` is shifted, if it can be.
    pub fn read(&mut self, fork: Fork, position: usize) -> Option<Fork> {
        let terminal = self.terminal(position);
        self.forks.read(fork, terminal)
    }

    /// The attempt after one more move, if that can be made. The move is not recorded.
    pub fn make(&mut self, attempt: Attempt, step: Move) -> Option<Attempt> {
        let Attempt { fork, position, last } = attempt;
        let (fork, position) = match step {
            Move::Insert(terminal) => (self.forks.shift(fork, terminal)?, position),
            Move::Delete if self.is_end(position) => return None,
            Move::Delete => (fork, position + 1),
            Move::Keep => (self.read(fork, position)?, position + 1),
        };
        Some(Attempt { fork, position, last })
    }

    /// Records the move that has led to `attempt`.
    pub fn record(&mut self, attempt: Attempt, step: Move) -> Attempt {
        self.moves.push((attempt.last, step));
        Attempt { last: Some(self.moves.len() - 1), ..attempt }
    }

    /// The moves of an attempt up to its last edit, in order.
    pub fn moves(&self, attempt: &Attempt) -> Vec<Move> {
        let path = core::iter::successors(attempt.last, |&index| self.moves[index].0);
        let path = path.map(|index| self.moves[index].1).skip_while(|&last| last == Move::Keep);
        let mut moves: Vec<_> = path.collect();
        moves.reverse();
        moves
    }
}
