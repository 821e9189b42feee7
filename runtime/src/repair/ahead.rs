//! The input, with as much of it read ahead as has been asked for and no more.

use alloc::collections::VecDeque;
use core::ops::Range;

use crate::glue::Glue;
use crate::hint::inconsistent;
use crate::input::{Cursor, Input, Lookahead};

/// A lexer's error and its span.
type Invalid<L> = (L, Range<usize>);

pub(super) struct Ahead<G: Glue, T, L> {
    source: T,
    cursor: Cursor,
    tokens: VecDeque<Lookahead<G::Token>>,
    /// The lexer's errors among them, each with the number of the token that follows it.
    invalid: VecDeque<(usize, Invalid<L>)>,
    /// How many tokens were taken, and where the last of them ends.
    taken: usize,
    end: usize,
}

impl<G: Glue, T: Iterator<Item: Input<G::Token, Error = L>>, L> Ahead<G, T, L> {
    pub fn new(source: T, cursor: Cursor) -> Self {
        let (tokens, invalid) = (VecDeque::new(), VecDeque::new());
        Self { source, cursor, tokens, invalid, taken: 0, end: cursor.here().end }
    }

    /// The token that is `position` places from the next, which must not lie past the end of input.
    pub fn peek(&mut self, position: usize) -> &Lookahead<G::Token> {
        while self.tokens.len() <= position {
            match self.cursor.read::<G, _>(self.source.next()) {
                Ok(lookahead) => self.tokens.push_back(lookahead),
                Err(error) => self.invalid.push_back((self.taken + self.tokens.len(), error)),
            }
        }
        &self.tokens[position]
    }

    pub fn peeked(&self) -> impl Iterator<Item = &Lookahead<G::Token>> {
        self.tokens.iter()
    }

    /// Takes the next token, which was peeked at.
    pub fn take(&mut self) -> Lookahead<G::Token> {
        let Some(lookahead) = self.tokens.pop_front() else { inconsistent() };
        (self.taken, self.end) = (self.taken + 1, lookahead.span.end);
        lookahead
    }

    /// Takes a lexer's error that comes before the next token.
    pub fn take_invalid(&mut self) -> Option<Invalid<L>> {
        if self.invalid.front()?.0 != self.taken {
            return None;
        }
        self.invalid.pop_front().map(|(_, error)| error)
    }

    /// The empty span at the end of the last token taken.
    pub fn here(&self) -> Range<usize> {
        self.end..self.end
    }
}
