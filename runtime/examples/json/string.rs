//! Strings and their escapes, from section 7 of the RFC.

use std::borrow::Cow;
use std::fmt;
use std::str::Chars;

#[derive(Clone, Debug, PartialEq)]
pub enum StringError {
    Unclosed,
    Control,
    Escape,
}

impl fmt::Display for StringError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Unclosed => "this string is not closed on its line",
            Self::Control => "this string has a control character that is not escaped",
            Self::Escape => "this string has an invalid escape",
        })
    }
}

/// Reads a string from `rest`, which starts after the opening quote. Afterwards `rest` starts after
/// the closing quote, or after the mistake. A string without escapes is borrowed from the input.
pub fn read<'src>(rest: &mut &'src str) -> Result<Cow<'src, str>, StringError> {
    let mut text = Cow::Borrowed("");
    loop {
        let end = rest.find(|c| matches!(c, '"' | '\\' | ..' ')).unwrap_or(rest.len());
        text += &rest[..end];
        *rest = &rest[end..];

        let mut chars = rest.chars();
        let outcome = match chars.next() {
            None | Some('\n' | '\r') => return Err(StringError::Unclosed),
            Some('"') => Ok(None),
            Some('\\') => escape(&mut chars).map(Some).ok_or(StringError::Escape),
            Some(_) => Err(StringError::Control),
        };
        *rest = chars.as_str();
        match outcome? {
            Some(escaped) => text.to_mut().push(escaped),
            None => return Ok(text),
        }
    }
}

/// What the characters after a backslash stand for.
fn escape(chars: &mut Chars) -> Option<char> {
    match chars.next()? {
        same @ ('"' | '\\' | '/') => Some(same),
        'b' => Some('\u{8}'),
        'f' => Some('\u{c}'),
        'n' => Some('\n'),
        'r' => Some('\r'),
        't' => Some('\t'),
        'u' => unicode(chars),
        _ => None,
    }
}

/// One UTF-16 code unit, or a pair of surrogates. Half a pair is refused: no `str` can hold it.
fn unicode(chars: &mut Chars) -> Option<char> {
    let first = code_unit(chars)?;
    char::from_u32(first.into()).or_else(|| {
        *chars = chars.as_str().strip_prefix("\\u")?.chars();
        char::decode_utf16([first, code_unit(chars)?]).next()?.ok()
    })
}

fn code_unit(chars: &mut Chars) -> Option<u16> {
    (0..4).try_fold(0, |unit, _| Some(unit * 16 + chars.next()?.to_digit(16)? as u16))
}
