//! A JSON value, and how it is printed.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter, Write};

#[derive(Debug, PartialEq)]
pub enum Value<'src> {
    Null,
    Bool(bool),
    /// As written, so that no digit is lost.
    Number(&'src str),
    String(Cow<'src, str>),
    Array(Vec<Self>),
    /// In the order written. A name may occur twice.
    Object(Vec<(Cow<'src, str>, Self)>),
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.write(f, 0)
    }
}

impl Value<'_> {
    fn write(&self, f: &mut Formatter, indent: usize) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(truth) => truth.fmt(f),
            Self::Number(digits) => f.write_str(digits),
            Self::String(text) => write_string(f, text),
            Self::Array(items) => {
                write_list(f, ['[', ']'], items, indent, |f, item| item.write(f, indent + 2))
            }
            Self::Object(members) => {
                write_list(f, ['{', '}'], members, indent, |f, (name, value)| {
                    write_string(f, name)?;
                    f.write_str(": ")?;
                    value.write(f, indent + 2)
                })
            }
        }
    }
}

/// Each item on a line of its own, between brackets.
fn write_list<T>(
    f: &mut Formatter,
    [open, close]: [char; 2],
    items: &[T],
    indent: usize,
    write_item: impl Fn(&mut Formatter, &T) -> fmt::Result,
) -> fmt::Result {
    f.write_char(open)?;
    for (index, item) in items.iter().enumerate() {
        write!(f, "{}\n{:indent$}  ", if index == 0 { "" } else { "," }, "")?;
        write_item(f, item)?;
    }
    if !items.is_empty() {
        write!(f, "\n{:indent$}", "")?;
    }
    f.write_char(close)
}

fn write_string(f: &mut Formatter, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(f, "{}", c.escape_default()),
            ..' ' => write!(f, "\\u{:04x}", u32::from(c)),
            _ => f.write_char(c),
        }?;
    }
    f.write_char('"')
}
