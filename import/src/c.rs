//! C code, split just far enough to find its end and the names in it.
//!
//! The same rules serve for C++, Java, D and Go. A quote that is not closed on its line is an
//! ordinary character, as in C++'s `1'000` or an apostrophe in an `#error` line.

use crate::limits;
use crate::notes::Note;
use crate::scanner::{Scanner, Text, is_word, never_closed};

/// The words and marks of `code`, with their offsets. Comments and literals are left out.
pub fn pieces(code: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    // For `'` and `"`, the end of the last search for a closing quote that failed.
    let mut unclosed_until = [0; 2];
    std::iter::from_fn(move || {
        loop {
            let (start, rest) = (at, &code[at..]);
            let (length, is_piece) = match *rest.as_bytes() {
                [] => return None,
                [b'/', ..] if pair(rest, "/*").is_some() => (block_comment(rest), false),
                [b'/', ..] if pair(rest, "//").is_some() => (line_comment(rest), false),
                [quote @ (b'\'' | b'"'), ..] => {
                    let until = &mut unclosed_until[usize::from(quote == b'"')];
                    let closed = (start >= *until).then(|| literal(rest));
                    if let Some(Err(searched)) = closed {
                        *until = start + searched;
                    }
                    (closed.and_then(Result::ok).unwrap_or(1), false)
                }
                [b'%', b'}', ..] => (2, true),
                [b'<' | b'%', ..] => {
                    let digraphs = [("<%", "{"), ("%>", "%>"), ("<<", "<<")];
                    let found = digraphs
                        .iter()
                        .find_map(|&(marks, piece)| Some((pair(rest, marks)?, piece)));
                    let (length, piece) = found.unwrap_or((1, &rest[..1]));
                    at += length;
                    return Some((start, piece));
                }
                [first, ..] if first.is_ascii_whitespace() => (1, false),
                _ => match rest.find(|c| !is_word(c)).unwrap_or(rest.len()) {
                    0 => (rest.chars().next()?.len_utf8(), true),
                    word => (word, true),
                },
            };
            at += length;
            if is_piece {
                return Some((start, &code[start..at]));
            }
        }
    })
}

/// Takes the `{ … }` that comes next.
pub fn block<'a>(scanner: &mut Scanner<'a>) -> Result<Text<'a>, Note> {
    let mut depth = 0;
    for (at, piece) in pieces(scanner.rest()) {
        match piece {
            "{" if depth == limits::NESTING => {
                return Err(Note::too_deep(scanner.at + at..scanner.at + at + 1));
            }
            "{" => depth += 1,
            "}" | "%}" if depth == 1 => return Ok(scanner.take(at + piece.len())),
            "}" | "%}" | "%>" if depth > 1 => depth -= 1,
            _ => {}
        }
    }
    Err(never_closed(scanner.at, "`{`"))
}

/// The length of the literal at the start of `code`, or else the length that was searched.
pub fn literal(code: &str) -> Result<usize, usize> {
    let (bytes, mut at) = (code.as_bytes(), 1);
    loop {
        match bytes.get(at) {
            None | Some(b'\n') => return Err(at),
            Some(b'\\') if after_splices(code, at) > at => at = after_splices(code, at),
            Some(b'\\') => at = after_splices(code, at + 1) + 1,
            Some(&byte) if byte == bytes[0] => return Ok(at + 1),
            Some(_) => at += 1,
        }
    }
}

/// A backslash at the end of a line joins it to the next, even in the middle of `/*`. Gives the
/// offset after any such splices at `at`.
fn after_splices(code: &str, mut at: usize) -> usize {
    while let Some(rest) = code.get(at..).and_then(|rest| rest.strip_prefix('\\'))
        && let Some(rest) = rest.trim_start_matches([' ', '\t']).strip_prefix('\n')
    {
        at = code.len() - rest.len();
    }
    at
}

/// The length of the two `marks` if `code` starts with them.
fn pair(code: &str, marks: &str) -> Option<usize> {
    let second = code.starts_with(&marks[..1]).then(|| after_splices(code, 1))?;
    code[second..].starts_with(&marks[1..]).then_some(second + 1)
}

fn block_comment(code: &str) -> usize {
    let start = after_splices(code, 1) + 1;
    let mut stars = code[start..].match_indices('*').map(|(at, _)| start + at);
    stars.find_map(|at| Some(at + pair(&code[at..], "*/")?)).unwrap_or(code.len())
}

/// A backslash at the end of a line continues the comment.
fn line_comment(code: &str) -> usize {
    let mut ends = code.match_indices('\n').map(|(at, _)| at);
    ends.find(|&at| !code[..at].trim_end_matches([' ', '\t']).ends_with('\\')).unwrap_or(code.len())
}

/// The value of the inside of a literal, unless it has an escape that C does not know.
pub fn unescape(inside: &str) -> Option<String> {
    let (mut value, mut rest) = (String::new(), inside);
    while let Some((before, escape)) = rest.split_once('\\') {
        value.push_str(before);
        let number = |skipped: usize, radix, most| {
            let digits = escape[skipped..].chars().take(most).take_while(|c| c.is_digit(radix));
            let end = skipped + digits.count();
            Some((char::from_u32(u32::from_str_radix(&escape[skipped..end], radix).ok()?)?, end))
        };
        let (c, length) = match escape.chars().next()? {
            '0'..='7' => number(0, 8, 3)?,
            'x' => number(1, 16, usize::MAX)?,
            'u' => number(1, 16, 4)?,
            'U' => number(1, 16, 8)?,
            c @ ('\\' | '\'' | '"' | '?') => (c, 1),
            letter => (char::from(7 + "abtnvfr".find(letter)? as u8), 1),
        };
        value.push(c);
        rest = &escape[length..];
    }
    Some(value + rest)
}
