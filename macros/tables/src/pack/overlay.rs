//! Row displacement: sparse rows laid over each other in one vector, first fit decreasing.
//!
//! The law: no two cells land in one place, and no two rows start at one offset.

use crate::Sort;
use crate::intern::Interner;

/// A sparse row: column, value, column, value, …, the columns ascending.
pub(super) type SparseRow<'a> = &'a [u32];

/// How far back a row looks for a place, in words of 64 offsets and for each time that the row's
/// cells would fit into [`EFFORT`]. A wide row seldom fits far back and a narrow one is cheap to
/// try, so this costs few bytes and keeps the time linear.
const WINDOW: usize = 32;
const EFFORT: usize = 256;

/// Rows in one vector, equal ones at one offset.
pub(super) struct Overlay {
    pub values: Vec<u32>,
    /// For each row, the position of its column 0.
    pub offsets: Vec<u32>,
    distinct: Interner,
    distinct_offsets: Vec<u32>,
}

impl Overlay {
    /// Lays out [`SparseRow`]s, with `empty` where no cell lands.
    pub fn new(rows: impl IntoIterator<Item = Vec<u32>>, empty: u32) -> Self {
        let mut distinct = Interner::new();
        let numbers: Vec<_> = rows.into_iter().map(|row| distinct.intern(&row)).collect();
        let rows: Vec<_> = (0..distinct.len()).map(|row| distinct.get(row)).collect();
        let (values, distinct_offsets) = overlay(&rows, empty);
        let offsets = numbers.iter().map(|&row| distinct_offsets[row]).collect();
        Self { values, offsets, distinct, distinct_offsets }
    }

    /// For each place, the column of its cell, or else `empty`.
    pub fn columns(&self, empty: u32) -> Vec<u32> {
        let mut columns = vec![empty; self.values.len()];
        for (row, offset) in self.distinct_offsets.iter().enumerate() {
            for &column in self.distinct.get(row).iter().step_by(2) {
                columns[(offset + column) as usize] = column;
            }
        }
        columns
    }
}

/// The vector, with `empty` where no cell landed, and the offset of each row.
fn overlay(rows: &[SparseRow], empty: u32) -> (Vec<u32>, Vec<u32>) {
    let mut order: Vec<_> = (0..rows.len()).collect();
    order.order_by(|&row| std::cmp::Reverse(rows[row].len()));

    let mut places = Places::default();
    let (mut vector, mut offsets) = (Vec::new(), vec![0; rows.len()]);
    for index in order {
        let mut row = rows[index];
        let end = if let [.., last, _] = *row { last as usize + 1 } else { 0 };
        let offset = places.first_fit(row, end);
        offsets[index] = offset as u32;
        vector.resize(vector.len().max(offset + end), empty);
        let (cells, taken) = (vector.as_mut_slice(), places.taken.as_mut_slice());
        while let [column, value, ref rest @ ..] = *row {
            let place = offset + column as usize;
            cells[place] = value;
            taken[place / 64] |= 1 << (place % 64);
            row = rest;
        }
    }
    (vector, offsets)
}

/// Two bit sets over the vector: the places that hold a cell, and the offsets that start a row.
#[derive(Default)]
struct Places {
    taken: Vec<u64>,
    starts: Vec<u64>,
    /// How many words hold any of either.
    used: usize,
    /// The length of the row placed last, and the word in which it started.
    last: (usize, usize),
}

impl Places {
    /// Claims the first offset at which `row` fits, trying 64 at a time.
    fn first_fit(&mut self, row: SparseRow, end: usize) -> usize {
        // The search starts again from the beginning when it is narrower than the last by a
        // quarter, or nearly empty.
        let reach = WINDOW * (2 * EFFORT / row.len().max(1)).max(1);
        let mut word = self.last.1.saturating_sub(reach);
        if row.len() * 4 <= self.last.0 * 3 {
            word = 0;
        }
        if word == 0 {
            self.last.0 = row.len();
        }
        // Any row fits in the word after the last that is in use.
        let words = self.used + end / 64 + 3;
        self.starts.resize(words.max(self.starts.len()), 0);
        self.taken.resize(words.max(self.taken.len()), 0);

        let (taken, starts) = (self.taken.as_slice(), self.starts.as_mut_slice());
        let bit = loop {
            let (mut blocked, mut cell) = (starts[word], 0);
            while cell < row.len() && blocked != u64::MAX {
                let (at, shift) = (word + row[cell] as usize / 64, row[cell] % 64);
                blocked |= taken[at] >> shift | taken[at + 1] << 1 << (63 - shift);
                cell += 2;
            }
            if blocked != u64::MAX {
                break blocked.trailing_ones() as usize;
            }
            word += 1;
        };
        starts[word] |= 1 << bit;
        self.last.1 = word;
        self.used = self.used.max((word * 64 + bit + end) / 64 + 1);
        word * 64 + bit
    }
}
