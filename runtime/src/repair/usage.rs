//! How likely a token is after two others, judged by the input so far.
//!
//! This is a trigram model. Each estimate starts from that for a shorter context, and moves away
//! from it as the longer context is seen more often. Tokens are counted only when a choice has to be
//! made, and then only the latest, so input without errors pays for one store a token.

use alloc::collections::BTreeMap;

/// How many of the latest terminals are kept.
const RECENT: usize = 256;
/// In a key of the counts: any terminal.
const ANY: u16 = u16::MAX;
/// The probability 1.
const CERTAIN: u64 = 1 << 31;
/// How many sightings it takes to trust the counts as much as the estimate before them: for single
/// terminals, for pairs and for triples.
const DOUBT: [u64; 3] = [100, 8, 8];

/// A cost of one bit, which means half as likely.
pub(super) const BIT: i32 = 16;

/// The two terminals before a place.
pub(super) type Context = [u16; 2];

pub(super) struct Usage {
    recent: [u16; RECENT],
    /// How many terminals were noted, and how many of those are counted or forgotten. Both wrap.
    noted: u32,
    counted: u32,
    counts: BTreeMap<[u16; 3], u32>,
}

impl Usage {
    pub fn new() -> Self {
        Self { recent: [0; RECENT], noted: 0, counted: 0, counts: BTreeMap::new() }
    }

    #[inline(always)]
    pub fn note(&mut self, terminal: usize) {
        self.recent[self.noted as usize % RECENT] = terminal as u16;
        self.noted = self.noted.wrapping_add(1);
    }

    /// Takes back the last note, which has not been counted.
    pub fn retract(&mut self) {
        self.noted = self.noted.wrapping_sub(1);
    }

    pub fn noted(&self) -> u32 {
        self.noted
    }

    /// The terminal that was noted so many before the next.
    fn back(&self, distance: usize) -> u16 {
        self.recent[(self.noted as usize).wrapping_sub(distance) % RECENT]
    }

    pub fn context(&self) -> Context {
        [self.back(2), self.back(1)]
    }

    /// Brings the counts up to date.
    pub fn count(&mut self) {
        // Two terminals serve only as context, and a retracted one may have overwritten the oldest.
        let new = self.noted.wrapping_sub(self.counted).min(RECENT as u32 - 3);
        for distance in 1..=new as usize {
            let [a, b, c] = [2, 1, 0].map(|more| self.back(distance + more));
            for key in [[a, b, c], [ANY, b, c], [ANY, ANY, c], [ANY; 3]] {
                let count = self.counts.entry(key).or_default();
                *count = count.saturating_add(1);
            }
        }
        self.counted = self.noted;
    }

    /// The cost of `c` after `a` and `b`, where there are so many `kinds` of token.
    pub fn cost(&self, [a, b]: Context, c: u16, kinds: u32) -> i32 {
        let count = |key| u64::from(self.counts.get(&key).copied().unwrap_or(0));
        let mut probability = CERTAIN / u64::from(kinds);
        for ([a, b], doubt) in [[ANY, ANY], [ANY, b], [a, b]].into_iter().zip(DOUBT) {
            let (hits, all) = (count([a, b, c]), count([ANY, a, b]));
            probability = (hits * CERTAIN + doubt * probability) / (all + doubt);
        }
        log(CERTAIN) - log(probability)
    }
}

/// The binary logarithm in units of [`BIT`], taken as a straight line between powers of two.
pub(super) fn log(number: u64) -> i32 {
    let Some(whole) = number.checked_ilog2() else { return 0 };
    let fraction = ((number * BIT as u64) >> whole) as i32 - BIT;
    whole as i32 * BIT + fraction
}
