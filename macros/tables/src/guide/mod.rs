//! What a grammar's labels and pairs say about each state, for the wording of syntax errors.
//!
//! The result is a note for some states. A row carries the number of its note through every rewriting
//! of the table, and no layout merges such a row with a different one. So the runtime meets the same
//! notes on its stack under every layout.

mod brackets;
mod starts;

use std::ops::Range;

pub use brackets::Bracket;

use crate::automaton::Automaton;
use crate::grammar::Grammar;
use crate::intern::Interner;
use crate::table::Table;
use crate::{TerminalId, TerminalSet};

/// A label on some symbols of a production: on all of them if its rule has the label, or on those
/// that a labelled inline rule has brought.
#[derive(Clone, Debug)]
pub struct Labelled {
    /// The number of the label.
    pub label: u32,
    /// The positions of the symbols.
    pub symbols: Range<usize>,
}

/// The notes of a table's rows.
#[derive(Clone, Debug, Default)]
pub struct Guide {
    /// By the number in a row's [`note`](crate::table::Row::note). No two are equal.
    pub notes: Vec<Note>,
    /// By the index in a note's [`starts`](Note::starts).
    pub sets: Vec<TerminalSet>,
    /// Whether a labelled rule can begin in a state that is forced to reduce an empty rule.
    pub has_early_empties: bool,
}

/// What is known of one state.
#[derive(Clone, Debug)]
pub struct Note {
    /// The outermost labelled rules that can begin here: each label, and the index of the set of
    /// terminals that would begin it.
    pub starts: Vec<(u32, u32)>,
    /// Which openers on top of the stack are open.
    pub bracket: Bracket,
}

impl Guide {
    /// Puts notes on the rows of the `table` that was resolved from `automaton`.
    ///
    /// `labelled` has a list for each production, in which an outer label comes before an inner one.
    /// It is empty if no rule has a label. Each of the `pairs` is an opener and its closer.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        labelled: &[Vec<Labelled>],
        pairs: &[(TerminalId, TerminalId)],
        table: &mut Table,
    ) -> Self {
        let mut guide = Self::default();
        if labelled.is_empty() && pairs.is_empty() {
            return guide;
        }
        let mut starts = (!labelled.is_empty()).then(|| starts::Starts::new(grammar, labelled));
        let brackets = brackets::by_state(grammar, automaton, pairs);
        let (mut notes, mut sets) = (Interner::new(), Interner::new());
        for ((state, bracket), row) in automaton.states.iter().zip(brackets).zip(&mut table.rows) {
            // A state that can only pop itself is popped before the runtime looks for notes.
            if row.forced().is_some_and(|it| table.reductions[it.index()].len > 0) {
                continue;
            }
            let found = starts.as_mut().map(|it| it.of_kernel(&automaton.items, &state.kernel));
            let mut note = Note { starts: Vec::new(), bracket };
            for (label, set) in found.unwrap_or_default() {
                let index = sets.intern(&set.iter().map(|it| it.0).collect::<Vec<_>>());
                if index == guide.sets.len() {
                    guide.sets.push(set);
                }
                note.starts.push((label, index as u32));
            }
            if note.starts.is_empty() && bracket == Bracket::default() {
                continue;
            }
            guide.has_early_empties |= !note.starts.is_empty() && row.forced().is_some();
            let number = notes.intern(&note.key());
            if number == guide.notes.len() {
                guide.notes.push(note);
            }
            row.note = Some(number as u32);
        }
        guide
    }
}

impl Note {
    fn key(&self) -> Vec<u32> {
        let Bracket { reach, opener, closer, is_delegated, has_closed } = self.bracket;
        let mut key = vec![reach, opener, closer, is_delegated.into(), has_closed];
        for &(label, set) in &self.starts {
            key.extend([label, set]);
        }
        key
    }
}
