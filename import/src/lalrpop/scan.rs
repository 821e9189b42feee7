//! Splits a LALRPOP file into tokens. The Rust code after `=>` or `use` is part of that token.

use crate::limits;
use crate::notes::Note;
use crate::rust::{self, Kind};
use crate::source::Span;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'s> {
    /// A keyword or punctuation.
    Mark(&'s str),
    Name(&'s str),
    /// A name with a `<` directly after it.
    MacroName(&'s str),
    Lifetime,
    Text(String),
    Regex(&'s str),
    Use,
    ModuleAttribute,
    /// The code after `=>`.
    Code(Span),
    /// The code after `=>?`.
    FallibleCode(Span),
}

const KEYWORDS: [&str; 14] = [
    "_", "dyn", "else", "enum", "extern", "for", "grammar", "if", "in", "match", "mut", "pub",
    "type", "where",
];

/// Punctuation of several characters.
const LONG_MARKS: [&str; 10] = ["=>@L", "=>@R", "@L", "@R", "::", "->", "==", "!=", "~~", "!~"];

#[derive(Default)]
pub struct Scanned<'s> {
    pub tokens: Vec<(Token<'s>, Span)>,
    /// The comments that are not inside an action.
    pub comments: Vec<Span>,
}

/// Scans `text` from the offset `at`.
pub fn scan(text: &str, mut at: usize) -> Result<Scanned<'_>, Note> {
    let mut scanned = Scanned::default();
    let (mut brackets, mut repeats) = (0_usize, 0);
    while let Some((kind, length)) = rust::piece(&text[at..]) {
        let mut span = at..at + length;
        match kind {
            Kind::Space => {}
            Kind::Comment => scanned.comments.push(span.clone()),
            _ => {
                let token = token(text, kind, &mut span)?;
                match token {
                    Token::Mark("(" | "[" | "<") => brackets += 1,
                    Token::Mark(")" | "]" | ">") => brackets = brackets.saturating_sub(1),
                    _ => {}
                }
                let is_repeat = matches!(token, Token::Mark("?" | "*" | "+"));
                repeats = if is_repeat { repeats + 1 } else { 0 };
                if brackets + repeats > limits::NESTING {
                    return Err(Note::too_deep(span));
                }
                scanned.tokens.push((token, span.clone()));
            }
        }
        at = span.end;
    }
    Ok(scanned)
}

/// The token that starts with the piece at `span`, which is extended to cover it.
fn token<'s>(text: &'s str, kind: Kind, span: &mut Span) -> Result<Token<'s>, Note> {
    let (piece, rest) = (&text[span.clone()], &text[span.start..]);
    let name = |name, after: &str| match after.starts_with('<') {
        true => Token::MacroName(name),
        false => Token::Name(name),
    };
    if let Some(mark) = LONG_MARKS.into_iter().find(|mark| rest.starts_with(mark)) {
        span.end = span.start + mark.len();
        return Ok(Token::Mark(mark));
    }
    Ok(match kind {
        Kind::Unclosed => return Err(unclosed(text, span.clone())),
        Kind::Lifetime => Token::Lifetime,
        Kind::String if piece.starts_with('"') => Token::Text(unescape(piece, span)?),
        Kind::String if piece.starts_with('r') => {
            let quoted = piece[1..].trim_matches('#');
            Token::Regex(&quoted[1..quoted.len() - 1])
        }
        Kind::Word if piece == "use" => {
            span.end = code_end(text, span.end)?;
            Token::Use
        }
        Kind::Word if KEYWORDS.contains(&piece) => Token::Mark(piece),
        Kind::Word if !piece.starts_with(char::is_numeric) => name(piece, &text[span.end..]),
        _ if rest.starts_with("=>") => {
            let is_fallible = rest.starts_with("=>?");
            let start = span.start + "=>".len() + usize::from(is_fallible);
            span.end = code_end(text, start)?;
            let code = start..span.end;
            if is_fallible { Token::FallibleCode(code) } else { Token::Code(code) }
        }
        _ if rest.starts_with("#![") => {
            span.end = rust::closing(text, span.start + "#!".len())?;
            Token::ModuleAttribute
        }
        _ if piece == "`" => {
            let never_closed = || Note::error(span.clone(), "this name is never closed");
            let (escaped, _) = rest[1..].split_once('`').ok_or_else(never_closed)?;
            span.end += escaped.len() + 1;
            Token::Name(escaped)
        }
        _ => Token::Mark(piece),
    })
}

/// Code runs up to a `,`, a `;` or a closing bracket of the grammar. Comments at its end are not
/// part of it.
fn code_end(text: &str, start: usize) -> Result<usize, Note> {
    let (mut at, mut end) = (start, start);
    while let Some((kind, length)) = rust::piece(&text[at..]) {
        match (kind, &text[at..at + length]) {
            (Kind::Unclosed, _) => return Err(unclosed(text, at..at + length)),
            (Kind::Mark, "," | ";" | ")" | "]" | "}") => break,
            (Kind::Mark, "(" | "[" | "{") => at = rust::closing(text, at)?,
            _ => at += length,
        }
        if !matches!(kind, Kind::Space | Kind::Comment) {
            end = at;
        }
    }
    Ok(end)
}

fn unclosed(text: &str, span: Span) -> Note {
    let what = if text[span.clone()].starts_with('/') { "comment" } else { "string" };
    Note::error(span, format!("this {what} is never closed"))
}

/// The text of a string literal. LALRPOP knows fewer escapes than Rust.
fn unescape(literal: &str, span: &Span) -> Result<String, Note> {
    let (mut text, mut rest) = (String::new(), &literal[1..literal.len() - 1]);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let hexadecimal = || u8::from_str_radix(escape.get(1..3)?, 16).ok().filter(u8::is_ascii);
        let (byte, length) = match escape.as_bytes().first() {
            Some(&byte @ (b'\\' | b'"')) => (Some(byte), 1),
            Some(b'n') => (Some(b'\n'), 1),
            Some(b'r') => (Some(b'\r'), 1),
            Some(b't') => (Some(b'\t'), 1),
            Some(b'0') => (Some(0), 1),
            Some(b'x') => (hexadecimal(), 3),
            _ => (None, 0),
        };
        let unknown = || {
            Note::error(span.clone(), "this string has an escape that LALRPOP does not know")
                .help(r#"the escapes are \\, \", \n, \r, \t, \0 and \x00 to \x7f"#)
        };
        text.push_str(plain);
        text.push(byte.ok_or_else(unknown)?.into());
        rest = &escape[length..];
    }
    Ok(text + rest)
}
