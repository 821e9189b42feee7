//! A repair as changes to the text.
//!
//! A repair speaks of tokens, so the spaces around them have to be guessed. The guesses follow the
//! habits of most languages: `f(a, b)` and `if a == b then`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::text::Text;
use crate::error::{Edit, SyntaxError};
use crate::tables::Names;

/// New text for a span of the source.
pub(super) struct Replacement {
    pub span: Range<usize>,
    pub text: String,
}

/// What the repair of `error` does to `source`. The replacements ascend, and do not overlap.
pub(super) fn replacements(source: &Text, error: &SyntaxError) -> Vec<Replacement> {
    // Edits with only blanks between them are one run: a span, and the tokens to put there.
    let mut runs: Vec<(Range<usize>, Vec<String>)> = Vec::new();
    for edit in error.repair() {
        let (span, token) = change(error.0.details.names, edit);
        let span = source.clamp(&span);
        match runs.last_mut() {
            Some((run, tokens)) if span.start <= after_blanks(source, run.end) => {
                // A token that is inserted before a deleted one takes its place.
                if run.start == run.end {
                    run.start = span.start.max(run.start);
                }
                run.end = span.end.max(run.end);
                tokens.extend(token);
            }
            _ => runs.push((span, Vec::from_iter(token))),
        }
    }
    let replacement = |(span, tokens): (_, Vec<_>)| {
        if tokens.is_empty() { removal(source, span) } else { insertion(source, span, &tokens) }
    };
    let changes_text = |it: &Replacement| !it.span.is_empty() || !it.text.is_empty();
    runs.into_iter().map(replacement).filter(changes_text).collect()
}

/// The span of an edit, and the text that it inserts. What has no spelling is shown as `<name>`.
fn change(names: &Names, edit: &Edit) -> (Range<usize>, Option<String>) {
    match edit {
        Edit::Delete { span, .. } => (span.clone(), None),
        Edit::Placeholder { rule, label, at } => {
            let label = names.labels.iter().find(|it| Some(it.text) == *label);
            (*at..*at, Some(format!("<{}>", label.map_or(*rule, |label| label.noun()))))
        }
        Edit::Insert { terminal, at } => {
            let noun = names.label(*terminal).map_or(terminal.name(), |label| label.noun());
            (*at..*at, Some(terminal.spelling().map_or_else(|| format!("<{noun}>"), String::from)))
        }
    }
}

/// Removes the text, without joining two words or leaving two spaces.
fn removal(source: &Text, span: Range<usize>) -> Replacement {
    let (before, after) = (source.unit_before(span.start), source.unit_at(span.end));
    let (span, text) = match (before, after) {
        _ if span.is_empty() => (span, ""),
        (Some((' ' | '\t' | '\n', _)) | None, Some((' ', end))) => (span.start..end, ""),
        (Some((a, _)), Some((b, _))) if is_word(a) && is_word(b) => (span, " "),
        _ => (span, ""),
    };
    Replacement { span, text: text.into() }
}

fn insertion(source: &Text, span: Range<usize>, tokens: &[String]) -> Replacement {
    let mut text = String::new();
    let mut last = source.unit_before(span.start).map(|(unit, _)| unit);
    for token in tokens {
        if needs_space(last, token.chars().next()) {
            text.push(' ');
        }
        text += token;
        last = token.chars().next_back();
    }
    if needs_space(last, source.unit_at(span.end).map(|(unit, _)| unit)) {
        text.push(' ');
    }
    Replacement { span, text }
}

/// Whether a space belongs between a token that ends in `left` and one that starts with `right`.
fn needs_space(left: Option<char>, right: Option<char>) -> bool {
    let (Some(left), Some(right)) = (left, right) else { return false };
    let is_call = matches!(right, '(' | '[') && (is_word(left) || matches!(left, ')' | ']'));
    let is_tight = matches!(left, '(' | '[' | '{' | '.') || ")]},;:.".contains(right);
    !(left.is_whitespace() || right.is_whitespace() || is_call || is_tight)
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn after_blanks(source: &Text, mut offset: usize) -> usize {
    while let Some((' ' | '\t', next)) = source.unit_at(offset) {
        offset = next;
    }
    offset
}
