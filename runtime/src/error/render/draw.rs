//! Draws an error with annotate-snippets.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Level, Patch, Renderer, Snippet};

use super::excerpt::{Excerpt, NEAR_LINES, WHOLE_LINE};
use super::text::{Position, Text};
use super::{printable, suggestion};
use crate::error::SyntaxError;
use crate::error::owned::written;
use crate::error::picture::Marker;

/// An opener that is more lines than this from the error gets a snippet of its own, because one
/// snippet takes time for every line that it skips.
const FAR_LINES: usize = 1000;

/// The path that annotate-snippets is given. It counts columns in the excerpt, where they are wrong
/// if the line was cut, so what it prints there is replaced. No printable text holds this character.
const ORIGIN: &str = "\0";

/// Lines are already cut, so annotate-snippets gets a width that fits them all.
const WIDTH: usize = 10_000;

/// A marker whose span fits the text.
struct Fitted {
    kind: AnnotationKind,
    span: Range<usize>,
    start: Position,
    label: Option<String>,
}

pub(super) fn draw(error: &SyntaxError, path: &str, source: &Text, color: bool) -> String {
    let place = Fitted::new(source, AnnotationKind::Primary, &error.place());
    let opener = error.opener().map(|it| Fitted::new(source, AnnotationKind::Context, &it));
    // They overlap only if the spans do not belong to this text. The opener would hide the place.
    let opener = opener.filter(|opener| opener.is_before(&place) || place.is_before(opener));
    let places: Vec<_> = [place].into_iter().chain(opener).collect();
    let parts = || places.chunk_by(|a, b| a.start.line.abs_diff(b.start.line) <= FAR_LINES);

    let title = error.0.problem.clone() + &written(|f| error.write_expected(f, ", expected "));
    let title = Level::ERROR.primary_title(printable::lines(&title));
    let main = title.elements(parts().map(|places| snippet(source, places)));
    let groups = match error.advice().map(|it| (printable::line(it), patches(source, error))) {
        Some((advice, Some(patches))) => {
            alloc::vec![main, Level::HELP.secondary_title(advice).element(patches)]
        }
        Some((advice, None)) => alloc::vec![main.element(Level::HELP.message(advice))],
        None => alloc::vec![main],
    };
    let renderer = if color { Renderer::styled() } else { Renderer::plain() };
    let picture = renderer.term_width(WIDTH).render(&groups);

    let mut pieces = picture.split(ORIGIN);
    let mut text = String::from(pieces.next().unwrap_or_default());
    for (piece, places) in pieces.zip(parts()) {
        let Position { line, column, .. } = places[0].start;
        text += &format!("{}:{line}:{column}", printable::line(path));
        text += piece.trim_start_matches(|c: char| c == ':' || c.is_ascii_digit());
    }
    text
}

impl Fitted {
    fn new(source: &Text, kind: AnnotationKind, marker: &Marker) -> Self {
        let mut span = source.clamp(&marker.span);
        // A span that ends with a line break, such as a newline token, does not mark the next line.
        if let Some(('\n', line_break)) = source.unit_before(span.end) {
            span.end = line_break.max(span.start);
        }
        // An opener is a token, and its first line is enough to find it.
        if kind == AnnotationKind::Context {
            span.end = span.end.min(source.forward(span.start, WHOLE_LINE).0);
        }
        let label = marker.label.as_deref().map(printable::line);
        Self { kind, start: source.position(span.start), span, label }
    }

    fn is_before(&self, other: &Self) -> bool {
        self.span.start < other.span.start && self.span.end <= other.span.start
    }
}

fn snippet(source: &Text, places: &[Fitted]) -> Snippet<'static, Annotation<'static>> {
    let excerpt = Excerpt::new(source, places.iter().map(|place| &place.span));
    let annotation = |it: &Fitted| it.kind.span(excerpt.span(&it.span)).label(it.label.clone());
    let annotations: Vec<_> = places.iter().map(annotation).collect();
    Snippet::source(excerpt.text)
        .path(ORIGIN)
        .line_start(excerpt.first_line)
        .annotations(annotations)
}

/// The lines after the repair, unless it changes nothing that can be seen or too many lines.
fn patches(source: &Text, error: &SyntaxError) -> Option<Snippet<'static, Patch<'static>>> {
    let replacements = suggestion::replacements(source, error);
    let (start, end) = (replacements.first()?.span.start, replacements.last()?.span.end);
    if source.position(end).line - source.position(start).line > NEAR_LINES {
        return None;
    }
    let excerpt = Excerpt::new(source, replacements.iter().map(|it| &it.span));
    let patches: Vec<_> = replacements
        .iter()
        .map(|it| Patch::new(excerpt.span(&it.span), printable::lines(&it.text)))
        .collect();
    Some(Snippet::source(excerpt.text).line_start(excerpt.first_line).patches(patches))
}
