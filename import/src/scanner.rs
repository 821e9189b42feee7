//! What the lexers of the yacc and Lemon families have in common.

use crate::limits;
use crate::notes::Note;
use crate::rust::{self, Kind};
use crate::source::Span;

/// A piece of the source.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Text<'a> {
    pub fn span(self) -> Span {
        self.start..self.start + self.text.len()
    }

    /// The text as a type, on one line.
    pub fn as_type(self) -> Result<String, Note> {
        if self.text.len() > limits::TYPE_BYTES {
            let message =
                format!("this type is longer than the limit of {} bytes", limits::TYPE_BYTES);
            return Err(Note::error(self.span(), message).help("give it a shorter name"));
        }
        Ok(rust::one_line(self.text))
    }

    /// The text without the brackets or quotes around it.
    pub fn inside(self) -> &'a str {
        &self.text[1..self.text.len() - 1]
    }
}

/// A token with its start and end, as a parser takes it.
pub type Lexed<T> = Result<(usize, T, usize), Note>;

pub struct Scanner<'a> {
    text: &'a str,
    pub at: usize,
    /// The comments that were passed, except those within code.
    pub comments: Vec<Span>,
    /// Whether `/* */` comments nest, as they do in Rust.
    pub comments_nest: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at, comments: Vec::new(), comments_nest: false }
    }

    /// Calls `token` at the start of each token. It gives `None` for text that it skips.
    pub fn tokens<T>(
        &mut self,
        mut token: impl FnMut(&mut Self) -> Result<Option<T>, Note>,
    ) -> impl Iterator<Item = Lexed<T>> {
        let mut next = move || {
            loop {
                self.skip_blanks()?;
                let start = self.at;
                if self.rest().is_empty() {
                    return Ok(None);
                } else if let Some(token) = token(self)? {
                    return Ok(Some((start, token, self.at)));
                }
            }
        };
        std::iter::from_fn(move || next().transpose())
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn since(&self, start: usize) -> Text<'a> {
        Text { text: &self.text[start..self.at], start }
    }

    pub fn take(&mut self, bytes: usize) -> Text<'a> {
        self.at += bytes;
        self.since(self.at - bytes)
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> Text<'a> {
        self.take(self.rest().find(|c| !test(c)).unwrap_or(self.rest().len()))
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    /// Runs `look`, and goes back to where it was.
    pub fn peek<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let (at, comments) = (self.at, self.comments.len());
        let seen = look(self);
        self.at = at;
        self.comments.truncate(comments);
        seen
    }

    /// Skips white space and comments.
    pub fn skip_blanks(&mut self) -> Result<(), Note> {
        loop {
            self.take_while(char::is_whitespace);
            let (start, rest) = (self.at, self.rest());
            if !rest.starts_with("//") && !rest.starts_with("/*") {
                return Ok(());
            }
            let length = if self.comments_nest || rest.starts_with("//") {
                rust::piece(rest).filter(|&(kind, _)| kind == Kind::Comment).map(|it| it.1)
            } else {
                rest[2..].find("*/").map(|inside| inside + "/**/".len())
            };
            self.at += length.ok_or_else(|| never_closed(start, "comment"))?;
            self.comments.push(start..self.at);
        }
    }

    /// Takes a Rust bracket and all that is in it.
    pub fn rust_brackets(&mut self) -> Result<Text<'a>, Note> {
        Ok(self.take(rust::closing(self.text, self.at)? - self.at))
    }

    /// Takes Rust code, such as a type, up to the first place outside brackets where `is_end` holds
    /// for the rest of the text.
    pub fn rust_until(&mut self, is_end: impl Fn(&str) -> bool) -> Result<Text<'a>, Note> {
        let (start, mut depth) = (self.at, 0_usize);
        while depth > 0 || !is_end(self.rest()) {
            let Some((kind, length)) = rust::piece(self.rest()) else { break };
            let piece = match kind {
                Kind::Mark if self.rest().starts_with("::") => self.take(2),
                _ => self.take(length),
            };
            match (kind, piece.text) {
                (Kind::Unclosed, _) => return Err(never_closed(piece.start, "string or comment")),
                (Kind::Comment, _) => self.comments.push(piece.span()),
                (Kind::Mark, "(" | "[" | "{") if depth == limits::NESTING => {
                    return Err(Note::too_deep(piece.span()));
                }
                (Kind::Mark, "(" | "[" | "{") => depth += 1,
                (Kind::Mark, ")" | "]" | "}") => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        match depth {
            0 => Ok(self.since(start)),
            _ => Err(Note::error(start..self.at, "a bracket in this code is never closed")),
        }
    }

    /// The error for a character that starts no token.
    pub fn unexpected(&self) -> Note {
        let c = self.rest().chars().next().unwrap_or_default();
        let span = self.at..self.at + c.len_utf8();
        Note::error(span, format!("unexpected character `{}`", c.escape_debug()))
    }
}

pub fn never_closed(start: usize, what: &str) -> Note {
    Note::error(start..start + 1, format!("this {what} is never closed"))
}

pub fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Words the error of a reader.
pub fn syntax_error<G>(error: tightlr::Error<G, Note>) -> Note
where
    G: tightlr::Grammar<Error: std::fmt::Display>,
{
    let note = Note::error(error.span(), error.to_string());
    error.into_lexer_error().unwrap_or(note)
}
