//! Tokens, with the line and the column of each.

use std::fmt;
use std::ops::Range;

use logos::Logos;

/// A place in the source. The grammar declares it as its `type Location`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    /// Both count from 1.
    pub line: usize,
    pub column: usize,
    /// In bytes. Rendering an error needs this.
    pub offset: usize,
}

pub type Span = Range<Position>;

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl Position {
    /// Moves forward to `offset` in `source`, and returns the new position.
    fn advance(&mut self, source: &str, offset: usize) -> Self {
        let mut chars = source[self.offset..offset].chars().peekable();
        while let Some(c) = chars.next() {
            match c {
                '\r' if chars.peek() == Some(&'\n') => {}
                '\r' | '\n' => (self.line, self.column) = (self.line + 1, 1),
                _ => self.column += 1,
            }
        }
        self.offset = offset;
        *self
    }
}

/// The lexer knows no keywords. The grammar picks them out of the words.
#[derive(Logos)]
#[logos(skip r"\s+", error = Stray)]
#[logos(skip(r"//[^\r\n]*", allow_greedy = true))]
pub enum Token<'src> {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Word(&'src str),
    #[regex(r"==|[-+*%<=(){},:;]")]
    Symbol(&'src str),
    #[regex("[0-9]+")]
    Number,
}

/// The lexer's error.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stray;

impl fmt::Display for Stray {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("unexpected character")
    }
}

pub fn tokens(source: &str) -> impl Iterator<Item = (Result<Token<'_>, Stray>, Span)> {
    let mut position = Position { line: 1, column: 1, offset: 0 };
    Token::lexer(source).spanned().map(move |(token, bytes)| {
        (token, position.advance(source, bytes.start)..position.advance(source, bytes.end))
    })
}
