//! Sets of terminals, a word at a time.

use crate::TerminalId;

/// A set of terminals. Sets that meet in one operation must be made for the same count.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TerminalSet(Box<[u64]>);

impl TerminalSet {
    /// The empty set, for a grammar of `terminals` terminals.
    pub fn new(terminals: usize) -> Self {
        Self(vec![0; terminals.div_ceil(64)].into())
    }

    /// The empty set, for the same count of terminals.
    pub(crate) fn emptied(&self) -> Self {
        Self(vec![0; self.0.len()].into())
    }

    /// Adds a terminal.
    #[inline(always)]
    pub fn insert(&mut self, terminal: TerminalId) {
        self.0[terminal.index() / 64] |= 1 << (terminal.0 % 64);
    }

    /// Takes a terminal out.
    #[inline(always)]
    pub fn remove(&mut self, terminal: TerminalId) {
        self.0[terminal.index() / 64] &= !(1 << (terminal.0 % 64));
    }

    /// Whether the terminal is a member.
    #[inline(always)]
    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.0[terminal.index() / 64] >> (terminal.0 % 64) & 1 != 0
    }

    /// Adds the members of `other`, and returns whether any was new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (mut word, mut new) = (0, 0);
        while word < self.0.len() {
            new |= other.0[word] & !self.0[word];
            self.0[word] |= other.0[word];
            word += 1;
        }
        new != 0
    }

    /// The members of both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |ours, theirs| ours & theirs)
    }

    /// The members that `other` lacks.
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, |ours, theirs| ours & !theirs)
    }

    fn combine(&self, other: &Self, operation: fn(u64, u64) -> u64) -> Self {
        let mut result = self.clone();
        for word in 0..self.0.len() {
            result.0[word] = operation(self.0[word], other.0[word]);
        }
        result
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// The members, ascending.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> {
        ones(&self.0).map(TerminalId::new)
    }

    /// The set as bits, terminal 0 lowest.
    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }
}

/// The positions of the set bits, ascending.
pub(crate) fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    let (mut next, mut bits) = (0, 0u64);
    std::iter::from_fn(move || {
        while bits == 0 {
            if next == words.len() {
                return None;
            }
            bits = words[next];
            next += 1;
        }
        let bit = bits.trailing_zeros() as usize;
        bits &= bits - 1;
        Some((next - 1) * 64 + bit)
    })
}
