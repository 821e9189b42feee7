//! Splits Rust code just far enough to tell brackets and names from literals and comments.
//!
//! proc-macro2 cannot do this job: it drops comments, and the code can hold `$1` or `<>`, or be
//! followed by text that is not Rust.

use crate::limits;
use crate::notes::Note;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Space,
    Comment,
    /// A string of any kind, with its prefix.
    String,
    Character,
    Lifetime,
    /// An identifier, a keyword or a number.
    Word,
    /// Any other character.
    Mark,
    /// A string or a comment that runs to the end of the text.
    Unclosed,
}

/// The pieces of `code`, which cover all of it.
pub fn pieces(code: &str) -> impl Iterator<Item = (Kind, Span)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (kind, length) = piece(&code[at..])?;
        at += length;
        Some((kind, at - length..at))
    })
}

/// The kind and the length of the first piece of `code`.
pub fn piece(code: &str) -> Option<(Kind, usize)> {
    let first = code.chars().next()?;
    let closed = |kind, length: Option<usize>| {
        length.map_or((Kind::Unclosed, code.len()), |length| (kind, length))
    };
    Some(match first {
        '/' if code.starts_with("//") => (Kind::Comment, code.find('\n').unwrap_or(code.len())),
        '/' if code.starts_with("/*") => closed(Kind::Comment, block_comment(code)),
        '"' => closed(Kind::String, string(code)),
        '\'' => match (character(code), word(&code[1..])) {
            (Some(length), _) => (Kind::Character, length),
            (None, 0) => (Kind::Mark, 1),
            (None, length) => (Kind::Lifetime, 1 + length),
        },
        _ if first.is_whitespace() => (Kind::Space, code.len() - code.trim_start().len()),
        _ if word(code) == 0 => (Kind::Mark, first.len_utf8()),
        _ => {
            let (prefix, rest) = code.split_at(word(code));
            let with_prefix = |length| prefix.len() + length;
            match prefix {
                "r" | "br" | "cr" if rest.trim_start_matches('#').starts_with('"') => {
                    closed(Kind::String, raw_string(rest).map(with_prefix))
                }
                "b" | "c" if rest.starts_with('"') => {
                    closed(Kind::String, string(rest).map(with_prefix))
                }
                "r" if rest.starts_with('#') => (Kind::Word, 2 + word(&rest[1..])),
                _ => (Kind::Word, prefix.len()),
            }
        }
    })
}

/// The offset just after the bracket that closes the one at `open`.
pub fn closing(text: &str, open: usize) -> Result<usize, Note> {
    let mut openers = Vec::new();
    for (kind, span) in pieces(&text[open..]) {
        let span = open + span.start..open + span.end;
        match (kind, &text[span.clone()]) {
            (Kind::Unclosed, rest) => {
                let what = if rest.starts_with('/') { "comment" } else { "string" };
                return Err(Note::error(span, format!("this {what} is never closed")));
            }
            (Kind::Mark, "(" | "[" | "{") if openers.len() == limits::NESTING => {
                return Err(Note::too_deep(span));
            }
            (Kind::Mark, opener @ ("(" | "[" | "{")) => openers.push(opener),
            (Kind::Mark, closer @ (")" | "]" | "}")) => match (openers.pop(), closer) {
                (Some("("), ")") | (Some("["), "]") | (Some("{"), "}") if openers.is_empty() => {
                    return Ok(span.end);
                }
                (Some("("), ")") | (Some("["), "]") | (Some("{"), "}") => {}
                _ => {
                    return Err(Note::error(
                        span,
                        format!("this `{closer}` has no opening bracket"),
                    ));
                }
            },
            _ => {}
        }
    }
    Err(Note::error(open..open + 1, "this bracket is never closed"))
}

fn word(code: &str) -> usize {
    code.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(code.len())
}

fn block_comment(code: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (code.as_bytes(), 0, 0);
    loop {
        match bytes.get(at..at + 2)? {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
}

fn string(code: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        match code.as_bytes().get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

fn raw_string(code: &str) -> Option<usize> {
    let hashes = code.find('"')?;
    let end = format!("\"{}", &code[..hashes]);
    Some(hashes + 1 + code[hashes + 1..].find(&end)? + end.len())
}

fn character(code: &str) -> Option<usize> {
    let mut characters = code.char_indices().skip(1);
    let (at, _) = match characters.next()? {
        (_, '\\') => characters.skip(1).take("u{10_ffff}".len()).find(|&(_, c)| c == '\'')?,
        _ => characters.next().filter(|&(_, c)| c == '\'')?,
    };
    Some(at + 1)
}
