//! Finds templates: rows that hold what several rows of a sparse matrix have in common.
//!
//! A row can use a template if it has a cell in each of the template's columns. It then does not
//! store the cells on which the two agree. The candidates are the shared part of each row, and what
//! each candidate has in common with its nearest row. The one that saves most bits is taken, again
//! and again, while any saves more than it costs.

use std::collections::BinaryHeap;

use crate::Sort;
use crate::intern::Interner;
use crate::pack::sparse::Matrix;

/// How many rows are compared with each other, which keeps the time linear in their number.
const BATCH: usize = 768;
/// The most candidates for each row.
const CANDIDATES: usize = 3;

/// About what things cost, in bits: a cell, the name of a row's template, and a template apart from
/// its cells.
const CELL: usize = 18;
const PARENT: usize = 6;
const TEMPLATE: usize = 16;

/// The templates, and the template that each row uses. Row `i` counts `copies[i]` times.
pub(super) fn choose(
    matrix: &Matrix,
    copies: &[usize],
) -> (Vec<Vec<[u32; 2]>>, Vec<Option<usize>>) {
    let mut order: Vec<_> = (0..matrix.rows.len()).collect();
    // Similar rows have similar lengths, and so mostly fall into one batch.
    order.order_by(|&row| std::cmp::Reverse(matrix.rows[row].len()));

    let (mut templates, mut parents) = (Vec::new(), vec![None; matrix.rows.len()]);
    for rows in order.chunks(BATCH) {
        let batch = Batch::new(matrix, copies, rows);
        let candidates = batch.candidates();
        let mut numbers = vec![None; candidates.len()];
        for (&row, choice) in rows.iter().zip(batch.choose(&candidates)) {
            let Some(choice) = choice else { continue };
            parents[row] = Some(*numbers[choice].get_or_insert_with(|| {
                templates.push(batch.row(&candidates[choice].cells));
                templates.len() - 1
            }));
        }
    }
    (templates, parents)
}

/// Some rows, with a number for each pair of a column and a value in them.
struct Batch {
    cells: Interner,
    members: Vec<Member>,
}

struct Member {
    copies: usize,
    /// Its cells that are also in another row or in a copy of this one, ascending.
    shared: Vec<u32>,
    /// The same, as a bit set.
    cells: Box<[u64]>,
    /// The columns of all its cells, as a bit set.
    columns: Box<[u64]>,
}

struct Candidate {
    cells: Vec<u32>,
    /// The members that can use it, each with the bits that one copy would save.
    heirs: Vec<(usize, usize)>,
}

impl Batch {
    fn new(matrix: &Matrix, copies: &[usize], rows: &[usize]) -> Self {
        let (mut cells, mut uses) = (Interner::new(), Vec::new());
        let mut numbered = Vec::new();
        for &row in rows {
            let mut numbers = Vec::new();
            for cell in &matrix.rows[row] {
                let number = cells.intern(cell);
                if number == uses.len() {
                    uses.push(0);
                }
                uses[number] += copies[row];
                numbers.push(number as u32);
            }
            numbered.push(numbers);
        }
        let member = |(&row, mut shared): (&usize, Vec<u32>)| {
            shared.retain(|&cell| uses[cell as usize] > 1);
            shared.order_by(|&it| it);
            let columns: Vec<_> = matrix.rows[row].iter().map(|&[column, _]| column).collect();
            Member {
                copies: copies[row],
                cells: bit_set(&shared, uses.len()),
                columns: bit_set(&columns, matrix.width),
                shared,
            }
        };
        Self { members: rows.iter().zip(numbered).map(member).collect(), cells }
    }

    /// The row of the matrix that has these cells.
    fn row(&self, cells: &[u32]) -> Vec<[u32; 2]> {
        let pairs = cells.iter().map(|&cell| self.cells.get(cell as usize));
        let mut row: Vec<_> = pairs.map(|pair| [pair[0], pair[1]]).collect();
        row.order_by(|&[column, _]| column);
        row
    }

    fn candidates(&self) -> Vec<Candidate> {
        let mut found = Interner::new();
        for member in &self.members {
            found.intern(&member.shared);
        }
        let (members, mut candidates) = (self.members.as_slice(), Vec::new());
        while candidates.len() < found.len() {
            let mut cells = found.get(candidates.len()).to_vec();
            let columns: Vec<_> = self.row(&cells).iter().map(|&[column, _]| column).collect();
            let (cell_words, column_words) = (words(&cells), words(&columns));
            let (mut heirs, mut nearest) = (Vec::new(), (0, 0));
            for (index, member) in members.iter().enumerate() {
                let agreed = common(&cell_words, &member.cells);
                if agreed == 0 {
                    continue;
                }
                if agreed == cells.len() || common(&column_words, &member.columns) == cells.len() {
                    heirs.push((index, agreed * CELL - PARENT));
                }
                if agreed > nearest.1 && agreed < cells.len() {
                    nearest = (index, agreed);
                }
            }
            candidates.push(Candidate { cells: cells.clone(), heirs });
            if nearest.1 > 0 && found.len() < CANDIDATES * members.len() {
                let theirs = &members[nearest.0].cells;
                cells.retain(|&cell| theirs[cell as usize / 64] >> (cell % 64) & 1 != 0);
                found.intern(&cells);
            }
        }
        candidates
    }

    /// For each member, the candidate that becomes its template.
    fn choose(&self, candidates: &[Candidate]) -> Vec<Option<usize>> {
        let mut choices = vec![None; self.members.len()];
        let mut saved = vec![0; self.members.len()].into_boxed_slice();
        // A candidate's gain only falls as others are taken, so an old figure is a bound on it.
        let mut queue: BinaryHeap<_> =
            (0..candidates.len()).map(|index| (usize::MAX, index)).collect();
        while let Some((bound, index)) = queue.pop() {
            let Candidate { cells, heirs } = &candidates[index];
            let mut saving = 0;
            for &(heir, bits) in heirs {
                saving += bits.saturating_sub(saved[heir]) * self.members[heir].copies;
            }
            match saving.saturating_sub(cells.len() * CELL + TEMPLATE) {
                0 => {}
                gain if gain < bound => queue.push((gain, index)),
                _ => {
                    for &(heir, bits) in heirs {
                        if bits > saved[heir] {
                            (saved[heir], choices[heir]) = (bits, Some(index));
                        }
                    }
                }
            }
        }
        choices
    }
}

fn bit_set(numbers: &[u32], limit: usize) -> Box<[u64]> {
    let mut set = vec![0; limit.div_ceil(64)].into_boxed_slice();
    for (index, word) in words(numbers) {
        set[index] = word;
    }
    set
}

/// The words of a bit set that are not zero, each after its index. The numbers must ascend.
fn words(numbers: &[u32]) -> Vec<(usize, u64)> {
    let mut words = Vec::new();
    for &number in numbers {
        let (index, bit) = (number as usize / 64, 1 << (number % 64));
        match *words {
            [.., (last, ref mut word)] if last == index => *word |= bit,
            _ => words.push((index, bit)),
        }
    }
    words
}

/// How many members two sets have in common.
#[inline(always)]
fn common(mut words: &[(usize, u64)], set: &[u64]) -> usize {
    let mut count = 0;
    while let [(index, word), ref rest @ ..] = *words {
        if word & set[index] != 0 {
            count += (word & set[index]).count_ones() as usize;
        }
        words = rest;
    }
    count
}
