//! The input, with as much of it read ahead as has been asked for and no more.

use alloc::collections::VecDeque;
use core::ops::Range;

use crate::glue::Glue;
use crate::hint::inconsistent;
use crate::input::{Cursor, Input, Invalid, Lookahead};

pub(super) struct Ahead<G: Glue, T, L> {
    source: T,
    cursor: Cursor<G::Location>,
    tokens: VecDeque<Lookahead<G>>,
    /// The lexer's errors among them, each with the number of the token that follows it.
    invalid: VecDeque<(usize, Invalid<G, L>)>,
    /// How many tokens were taken from the queue.
    pub taken: usize,
    /// Where the last token that was taken ends, and the one before it.
    end: G::Location,
    previous_end: G::Location,
}

impl<G: Glue, T: Iterator<Item: Input<G::Token, G::Location, Error = L>>, L> Ahead<G, T, L> {
    pub fn new(source: T, cursor: Cursor<G::Location>) -> Self {
        let (tokens, invalid, end) = (VecDeque::new(), VecDeque::new(), cursor.here().end);
        Self { source, cursor, tokens, invalid, taken: 0, previous_end: end.clone(), end }
    }

    /// Whether nothing has been read ahead.
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty() && self.invalid.is_empty()
    }

    /// Takes the next token straight from the lexer, or else queues its error. The queue must be empty.
    #[inline(always)]
    pub fn read(&mut self) -> Option<Lookahead<G>> {
        match self.cursor.read::<G, _>(self.source.next()) {
            Ok(lookahead) => {
                self.previous_end = core::mem::replace(&mut self.end, lookahead.span.end.clone());
                Some(lookahead)
            }
            invalid => {
                self.queue(invalid);
                None
            }
        }
    }

    /// Queues the token that was just [`read`](Self::read).
    pub fn put_back(&mut self, lookahead: Lookahead<G>) {
        self.end = self.previous_end.clone();
        self.queue(Ok(lookahead));
    }

    #[cold]
    fn queue(&mut self, read: Result<Lookahead<G>, Invalid<G, L>>) {
        match read {
            Ok(lookahead) => self.tokens.push_back(lookahead),
            Err(error) => {
                self.invalid.push_back((self.taken.wrapping_add(self.tokens.len()), error))
            }
        }
    }

    /// The token that is `position` places from the next, which must not be past the end of input.
    pub fn peek(&mut self, position: usize) -> &Lookahead<G> {
        while self.tokens.len() <= position {
            let read = self.cursor.read::<G, _>(self.source.next());
            self.queue(read);
        }
        &self.tokens[position]
    }

    pub fn peeked(&self) -> impl Iterator<Item = &Lookahead<G>> {
        self.tokens.iter()
    }

    /// Takes the next token, which was peeked at.
    pub fn take(&mut self) -> Lookahead<G> {
        let Some(lookahead) = self.tokens.pop_front() else { inconsistent() };
        (self.taken, self.end) = (self.taken.wrapping_add(1), lookahead.span.end.clone());
        lookahead
    }

    /// Takes a lexer's error that comes before the next token.
    pub fn take_invalid(&mut self) -> Option<Invalid<G, L>> {
        if self.invalid.front()?.0 != self.taken {
            return None;
        }
        self.invalid.pop_front().map(|(_, error)| error)
    }

    /// The empty span at the end of the last token taken.
    pub fn here(&self) -> Range<G::Location> {
        self.end.clone()..self.end.clone()
    }
}
