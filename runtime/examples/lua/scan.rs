//! The parts of Lua's tokens that are read by hand, from section 3.1 of its manual.
//!
//! A malformed numeral or string is noted in the lexer's `extras` and is still a token, so it
//! causes no second error in the parser.

use std::fmt;
use std::ops::Range;

use logos::{Lexer, Logos};
use tightlr::{ErrorKind, SyntaxError};

/// What these functions need of the token type. That type calls them, so they do not name it.
pub trait Token<'src>: Logos<'src, Source = [u8], Extras = Vec<SyntaxError>> {}

impl<'src, T: Logos<'src, Source = [u8], Extras = Vec<SyntaxError>>> Token<'src> for T {}

/// The lexer's error for a character that starts no token.
#[derive(Clone, Default, Debug, PartialEq)]
pub struct Stray;

impl fmt::Display for Stray {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("this character can be used only in a string or a comment")
    }
}

pub fn complain<'src>(
    lexer: &mut Lexer<'src, impl Token<'src>>,
    span: Range<usize>,
    message: &str,
) {
    lexer.extras.push(SyntaxError::new(ErrorKind::Lexer, message, span));
}

/// A lexer that starts past a byte order mark and a line such as `#!/usr/bin/lua`.
pub fn lexer<'src, T: Token<'src>>(source: &'src [u8]) -> Lexer<'src, T> {
    let mut lexer = Lexer::<T>::new(source);
    if source.starts_with("\u{feff}".as_bytes()) {
        lexer.bump(3);
    }
    if lexer.remainder().starts_with(b"#") {
        lexer.bump(run(lexer.remainder(), |byte| !b"\n\r".contains(byte)));
    }
    lexer
}

pub fn text<'src>(lexer: &mut Lexer<'src, impl Token<'src>>) -> &'src str {
    str::from_utf8(lexer.slice()).expect("these tokens are ASCII")
}

pub fn not_ascii<'src>(lexer: &mut Lexer<'src, impl Token<'src>>) {
    complain(lexer, lexer.span(), "only strings and comments can have characters outside ASCII");
}

/// Whatever touches a numeral is part of it, so `3x` and `1..2` are not two tokens.
pub fn numeral<'src>(lexer: &mut Lexer<'src, impl Token<'src>>) -> &'src str {
    let excess =
        run(lexer.remainder(), |byte| byte.is_ascii_alphanumeric() || b"_.".contains(byte));
    if excess > 0 {
        lexer.bump(excess);
        complain(lexer, lexer.span(), "malformed number");
    }
    text(lexer)
}

/// Reads on from `--`.
pub fn comment<'src>(lexer: &mut Lexer<'src, impl Token<'src>>) {
    let rest = lexer.remainder();
    let level = run(rest.get(1..).unwrap_or_default(), |&byte| byte == b'=');
    if rest.first() == Some(&b'[') && rest.get(level + 1) == Some(&b'[') {
        lexer.bump(level + 2);
        close_long_bracket(lexer, level, "this comment is never closed");
    } else {
        lexer.bump(run(rest, |byte| !b"\n\r".contains(byte)));
    }
}

/// Reads on from a bracket such as `[==[`.
pub fn long_string<'src>(lexer: &mut Lexer<'src, impl Token<'src>>) -> &'src [u8] {
    close_long_bracket(lexer, lexer.slice().len() - 2, "this string is never closed");
    lexer.slice()
}

fn close_long_bracket<'src>(
    lexer: &mut Lexer<'src, impl Token<'src>>,
    level: usize,
    complaint: &str,
) {
    let (rest, closer) = (lexer.remainder(), format!("]{}]", "=".repeat(level)));
    match rest.windows(closer.len()).position(|window| window == closer.as_bytes()) {
        Some(start) => lexer.bump(start + closer.len()),
        None => {
            complain(lexer, lexer.span(), complaint);
            lexer.bump(rest.len());
        }
    }
}

/// Reads on from a quote.
pub fn short_string<'src>(lexer: &mut Lexer<'src, impl Token<'src>>) -> &'src [u8] {
    let quote = lexer.slice()[0];
    loop {
        match lexer.remainder() {
            [] | [b'\n' | b'\r', ..] => {
                complain(lexer, lexer.span(), "this string is not closed on its line");
                return lexer.slice();
            }
            [byte, ..] if *byte == quote => {
                lexer.bump(1);
                return lexer.slice();
            }
            [b'\\', rest @ ..] => {
                let (start, length) = (lexer.span().end, escape(rest));
                if length.is_none() {
                    let message = "invalid escape; a backslash itself is written `\\\\`";
                    complain(lexer, start..start + 1, message);
                }
                lexer.bump(1 + length.unwrap_or(0));
            }
            _ => lexer.bump(1),
        }
    }
}

/// How many of the bytes after a backslash belong to it, if they are valid.
fn escape(bytes: &[u8]) -> Option<usize> {
    let number = |digits, radix| u32::from_str_radix(str::from_utf8(digits).ok()?, radix).ok();
    match bytes {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => Some(2),
        [letter, ..] if b"abfnrtv\\\"'\n\r".contains(letter) => Some(1),
        [b'z', rest @ ..] => Some(1 + run(rest, |byte| matches!(byte, b' ' | b'\t'..=b'\r'))),
        [b'x', rest @ ..] => (run(rest, u8::is_ascii_hexdigit) >= 2).then_some(3),
        [b'u', b'{', rest @ ..] => {
            let (digits, rest) = rest.split_at(run(rest, u8::is_ascii_hexdigit));
            (number(digits, 16)? < 1 << 31 && rest.starts_with(b"}")).then_some(digits.len() + 3)
        }
        _ => {
            let digits = &bytes[..run(bytes, u8::is_ascii_digit).min(3)];
            (number(digits, 10)? < 256).then_some(digits.len())
        }
    }
}

/// How many of the first bytes pass `test`.
fn run(bytes: &[u8], test: impl Fn(&u8) -> bool) -> usize {
    bytes.iter().take_while(|byte| test(byte)).count()
}
