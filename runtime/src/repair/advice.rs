//! Turns the moves of a repair into edits and advice.

use alloc::format;
use alloc::vec::Vec;

use super::search::Move;
use crate::error::{Edit, Repair};
use crate::glue::Vocabulary;
use crate::hint::inconsistent;
use crate::input::Lookahead;
use crate::tables::Names;

/// A longer run of deletions is told as a count.
const LISTED: usize = 3;

impl<L: Clone> Repair<L> {
    /// What `moves` do to `tokens`, which follow a token that ends at `at`.
    pub(super) fn new<'a, G: Vocabulary<Location = L> + 'a>(
        names: &Names,
        mut at: L,
        moves: impl Iterator<Item = Move>,
        mut tokens: impl Iterator<Item = &'a Lookahead<G>>,
    ) -> Self {
        let (mut edits, mut told) = (Vec::new(), Vec::new());
        for step in moves {
            if let Move::Insert(id) = step {
                let Some(terminal) = names.get(id) else { inconsistent() };
                edits.push(Edit::Insert { terminal, at: at.clone() });
                told.push(("insert", Some(terminal)));
                continue;
            }
            let Some(token) = tokens.next() else { inconsistent() };
            let terminal = names.get(token.terminal);
            at = token.span.end.clone();
            if step == Move::Delete {
                edits.push(Edit::Delete { terminal, span: token.span.clone() });
            }
            told.push((if step == Move::Delete { "delete" } else { "keep" }, terminal));
        }

        let mut phrases = Vec::new();
        for run in told.chunk_by(|a, b| a.0 == b.0) {
            if run[0].0 == "delete" && run.len() > LISTED {
                phrases.push(format!("delete {} tokens", run.len()));
                continue;
            }
            phrases.extend(run.iter().map(|(verb, terminal)| match terminal {
                Some(terminal) => format!("{verb} {terminal}"),
                None => format!("{verb} the token"),
            }));
        }
        Self { edits, advice: phrases.join(", ") }
    }
}
