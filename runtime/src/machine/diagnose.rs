//! Computes the details of an error from the stack.

use core::ops::Range;

use super::trial::States;
use super::{brackets, labels};
use crate::glue::Glue;
use crate::message::{Details, DetailsOf, ErrorKind};
use crate::stack::Memo;
use crate::tables::layout::{END, UNKNOWN};
use crate::tables::{Set, Unclosed, contains, insert};

impl<G: Glue> States<'_, G> {
    /// The terminals that it accepts, and the labels for them if `found` is the unexpected one.
    #[cold]
    pub fn expected(&self, memo: &mut impl Memo, found: usize) -> G::Set {
        let mut expected = G::Set::EMPTY;
        for terminal in G::NAMES.iter() {
            let Some(place) = self.shifts_from(memo, self.top(), terminal.id) else { continue };
            if G::NARROWS_EXPECTED && !self.reduces_alike(found, terminal.id) {
                continue;
            }
            insert(expected.as_mut(), terminal.id);
            if const { !G::GUIDE.sets.is_empty() } {
                labels::add_for_rules(self, place, terminal.id, expected.as_mut());
            }
        }
        if const { !G::NAMES.labels.is_empty() } {
            labels::add_for_tokens(G::NAMES, found, expected.as_mut());
        }
        expected
    }

    /// The error for a terminal that cannot come next.
    #[cold]
    pub fn unexpected(
        &self,
        memo: &mut impl Memo,
        found: usize,
        span: Range<G::Location>,
    ) -> DetailsOf<G::Set, G::Location> {
        let expected = self.expected(memo, found);
        // A closer that is expected for another reason, as `>` may be, says nothing about the opener.
        let awaited = |&&(_, closer): &&(u16, u16)| {
            found == END || contains(expected.as_ref(), closer.into())
        };
        let mut awaited = G::GUIDE.pairs.iter().filter(awaited).peekable();
        let unclosed = if const { !G::GUIDE.pairs.is_empty() } && awaited.peek().is_some() {
            brackets::unclosed(self, memo).filter(|it| awaited.any(|pair| pair.0 == it.terminal))
        } else {
            None
        };
        // The slots that the mark keeps in their shadows have other symbols now.
        memo.overwrite(self.mark.intact);

        let kind = if found == END { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
        Details {
            names: G::NAMES,
            kind,
            found: found as u16,
            span,
            expected,
            unclosed: Unclosed::new(unclosed),
        }
    }

    /// The error for something that the lexer could not read.
    pub fn invalid(
        &self,
        memo: &mut impl Memo,
        span: Range<G::Location>,
    ) -> DetailsOf<G::Set, G::Location> {
        Details { kind: ErrorKind::Lexer, ..self.unexpected(memo, UNKNOWN, span) }
    }
}
