//! Gives each sequence a number. Equal sequences get the same number.
//!
//! The standard hash map, compiled without optimisation, takes most of the time of building a large
//! automaton. This table is all that is needed instead.

/// Numbers distinct sequences from 0, in the order in which they are first seen.
pub(crate) struct Interner {
    sequences: Vec<Box<[u32]>>,
    /// Open addressing, at most half full: a hash and its sequence's number.
    slots: Box<[Option<(u64, usize)>]>,
}

impl Interner {
    pub fn new() -> Self {
        Self { sequences: Vec::new(), slots: vec![None; 64].into() }
    }

    /// The number of `sequence`. It is new if it equals what `len` was before.
    pub fn intern(&mut self, sequence: &[u32]) -> usize {
        let hash = hash(sequence);
        let mut slot = self.home(hash);
        while let Some((other, number)) = self.slots[slot] {
            if other == hash && *self.sequences[number] == *sequence {
                return number;
            }
            slot = (slot + 1) % self.slots.len();
        }
        let number = self.sequences.len();
        self.slots[slot] = Some((hash, number));
        self.sequences.push(sequence.into());
        if self.sequences.len() * 2 > self.slots.len() {
            self.grow();
        }
        number
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.sequences[number]
    }

    pub fn len(&self) -> usize {
        self.sequences.len()
    }

    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        (hash >> 32) as usize % self.slots.len()
    }

    fn grow(&mut self) {
        let larger = vec![None; self.slots.len() * 4].into();
        for (hash, number) in std::mem::replace(&mut self.slots, larger).into_iter().flatten() {
            let mut slot = self.home(hash);
            while self.slots[slot].is_some() {
                slot = (slot + 1) % self.slots.len();
            }
            self.slots[slot] = Some((hash, number));
        }
    }
}

fn hash(mut sequence: &[u32]) -> u64 {
    let mut hash = 1u64;
    while let [first, rest @ ..] = sequence {
        hash = (hash ^ hash >> 29 ^ *first as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        sequence = rest;
    }
    hash
}
