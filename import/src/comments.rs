//! Hands each comment of the source to the declaration or alternative that it belongs to.

use std::collections::BTreeMap;

use crate::model::Comments;
use crate::source::Span;

/// The comments that nothing has taken yet. Take them in the order of the source.
pub struct Unclaimed<'a> {
    text: &'a str,
    /// The end of each comment, by its start.
    spans: BTreeMap<usize, usize>,
    /// Where the text starts, after any white space.
    first: usize,
}

impl<'a> Unclaimed<'a> {
    /// Each span covers a `//` or `/* */` comment, or other text that is to become a comment.
    pub fn new(text: &'a str, spans: impl IntoIterator<Item = Span>) -> Self {
        let spans = spans.into_iter().map(|span| (span.start, span.end)).collect();
        Self { text, spans, first: text.len() - text.trim_start().len() }
    }

    /// Takes the comments before and within `span`, and those that follow on the same line.
    pub fn around(&mut self, span: &Span) -> Comments {
        let before = self.before(span.start);
        let mut after = self.before(span.end);
        after.extend(self.after(span.end));
        Comments { before, after }
    }

    /// Takes the comments that start before `offset`.
    pub fn before(&mut self, offset: usize) -> Vec<String> {
        let mut lines = Vec::new();
        let mut previous_end = None;
        while let Some(first) = self.spans.first_entry().filter(|first| *first.key() < offset) {
            let (start, end) = first.remove_entry();
            let gap = &self.text[previous_end.replace(end).unwrap_or(start)..start];
            if gap.matches('\n').nth(1).is_some() {
                lines.push(String::new());
            }
            lines.extend(content(&self.text[start..end]));
        }
        lines
    }

    /// Takes the comments before `offset`, if the one that starts the file is among them.
    pub fn leading(&mut self, offset: usize) -> Vec<String> {
        if self.spans.contains_key(&self.first) { self.before(offset) } else { Vec::new() }
    }

    /// Takes the comments that follow `offset` with only blanks and `;` or `,` in between.
    pub fn after(&mut self, mut offset: usize) -> Vec<String> {
        let mut lines = Vec::new();
        loop {
            let rest = self.text[offset..].trim_start_matches([' ', '\t', ';', ',']);
            let start = self.text.len() - rest.len();
            let Some(end) = self.spans.remove(&start) else { return lines };
            lines.extend(content(&self.text[start..end]));
            offset = end;
        }
    }

    /// Adds the comments before `span` to `lines`, and then the text of `span` itself.
    pub fn append_with_text(&mut self, span: &Span, lines: &mut Vec<String>) {
        let has_comment = self.spans.first_key_value().is_some_and(|(&it, _)| it < span.start);
        if !lines.is_empty() && (has_comment || self.text[span.clone()].contains('\n')) {
            lines.push(String::new());
        }
        self.append_closely(span, lines);
    }

    /// The same, without a blank line to set it apart.
    pub fn append_closely(&mut self, span: &Span, lines: &mut Vec<String>) {
        lines.extend(self.before(span.start));
        lines.extend(dedent(&self.text[span.clone()]));
        self.before(span.end);
        lines.extend(self.after(span.end));
    }

    /// Takes all that are left.
    pub fn rest(&mut self) -> Vec<String> {
        self.before(usize::MAX)
    }
}

/// The text of a comment, without its markers and without a column of `*` on the left.
fn content(comment: &str) -> Vec<String> {
    if let Some(line) = comment.strip_prefix("//") {
        let line = line.trim_start_matches('/');
        return vec![line.strip_prefix([' ', '\t']).unwrap_or(line).trim_end().to_owned()];
    }
    let Some(inside) = comment.strip_prefix("/*") else { return dedent(comment) };
    let inside = inside.strip_suffix("*/").unwrap_or(inside).trim_matches('*');
    let mut later = inside.lines().skip(1).map(str::trim).filter(|line| !line.is_empty());
    if later.all(|line| line.starts_with('*')) {
        let bare = inside.lines().map(|line| line.trim_start().trim_start_matches('*'));
        return dedent(&bare.collect::<Vec<_>>().join("\n"));
    }
    dedent(inside)
}

/// The lines of `text` without their common indentation, and without blank lines at either end.
/// The first line follows an opening bracket, so its indentation does not count.
pub fn dedent(text: &str) -> Vec<String> {
    let mut lines = text.trim_end().lines();
    let first = lines.next().map(str::trim).filter(|line| !line.is_empty());
    let later: Vec<_> = lines.map(|line| (indentation(line), line.trim())).collect();
    let written = later.iter().filter(|(_, line)| !line.is_empty());
    let common = written.map(|&(width, _)| width).min().unwrap_or(0);
    let later = later.iter().map(|&(width, line)| match line {
        "" => String::new(),
        _ => " ".repeat(width - common) + line,
    });
    first.map(str::to_owned).into_iter().chain(later).skip_while(String::is_empty).collect()
}

/// The width of the blanks at the start of `line`, with a tab stop every eight columns.
pub fn indentation(line: &str) -> usize {
    line.chars().take_while(|c| c.is_whitespace()).fold(0, |width, c| match c {
        '\t' => width / 8 * 8 + 8,
        ' ' => width + 1,
        _ => width,
    })
}
