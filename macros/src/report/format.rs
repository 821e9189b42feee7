//! The formats of reports, and how to tell a report from any other file.

use super::subject::Reported;
use super::{dot, page};

pub struct Format {
    pub extension: &'static str,
    pub render: fn(&Reported) -> String,
    /// The text before and after the parser's name, at the start of the file. Reports of earlier
    /// versions are recognised by it too, so it must not change.
    head: [&'static str; 2],
    /// What opens and closes a comment.
    pub comment: [&'static str; 2],
}

pub const FORMATS: &[Format] = &[
    Format { extension: "html", render: page::page, head: page::HEAD, comment: ["<!--", "-->"] },
    Format { extension: "dot", render: dot::graph, head: dot::HEAD, comment: ["/*", "*/"] },
];

impl Format {
    /// The name of the parser that `text` is the report of; `None` if it is not a report.
    pub fn parser_of<'t>(&self, text: &'t str) -> Option<&'t str> {
        let [before, after] = self.head;
        let rest = strip_lines(text, before)?;
        let (name, rest) = rest.split_at(rest.find(['<', '"'])?);
        strip_lines(rest, after).map(|_| name)
    }
}

/// Like `strip_prefix`, but lines may end in CRLF, as they do after a checkout on Windows.
fn strip_lines<'t>(text: &'t str, prefix: &str) -> Option<&'t str> {
    let mut lines = prefix.split('\n');
    let text = text.strip_prefix(lines.next()?)?;
    lines.try_fold(text, |text, line| {
        text.strip_prefix('\r').unwrap_or(text).strip_prefix('\n')?.strip_prefix(line)
    })
}
