//! A repair as changes to the text.
//!
//! A repair speaks of tokens, so the spaces around them have to be guessed. The guesses follow the
//! habits of most languages: `f(a, b)` and `if a == b then`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::excerpt::WHOLE_LINE;
use super::text::Text;
use crate::error::{Edit, SyntaxError};
use crate::tables::Names;

/// These follow the previous token without a space.
const ATTACHED: &str = ")]},;:.";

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
    let replacement = |(span, tokens): (Range<usize>, Vec<String>)| match &tokens[..] {
        [] => removal(source, span),
        [token] if span.is_empty() => match block_indent(source, error, span.start, token) {
            Some(indent) => Replacement { span, text: format!("\n{indent}{token}") },
            None => insertion(source, span, &tokens),
        },
        _ => insertion(source, span, &tokens),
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

/// If `token` closes a block that began on an earlier line, and would end a line, then it belongs on
/// a line of its own. Returns the indentation of the opener's line.
fn block_indent(source: &Text, error: &SyntaxError, at: usize, token: &str) -> Option<String> {
    let details = &error.0.details;
    let opener = details.unclosed.as_ref()?;
    let closer = details.names.get(opener.closer.get().into())?.spelling()?;
    let opened = source.clamp(&opener.span).start;
    let is_block = token == closer && !token.starts_with([')', ']', '>']);
    let ends_line = source.forward(at, 1).1 == 0;
    if !is_block || !ends_line || source.position(opened).line >= source.position(at).line {
        return None;
    }
    let (mut offset, mut indent) = (source.back(opened, WHOLE_LINE).0, String::new());
    while offset < opened
        && let Some((blank @ (' ' | '\t'), next)) = source.unit_at(offset)
    {
        indent.push(blank);
        offset = next;
    }
    Some(indent)
}

fn insertion(source: &Text, mut span: Range<usize>, tokens: &[String]) -> Replacement {
    // In `a = ;` the space is already there, and the expression goes after it.
    if let Some((' ', next)) = source.unit_at(span.start).filter(|_| span.is_empty())
        && source.unit_at(next).is_some_and(|(unit, _)| ATTACHED.contains(unit))
        && !tokens[0].starts_with(|c| ATTACHED.contains(c))
    {
        span = next..next;
    }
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
    let is_tight = matches!(left, '(' | '[' | '{' | '.') || ATTACHED.contains(right);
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
