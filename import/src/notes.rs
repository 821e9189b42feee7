//! What the converter tells the user, and how it is drawn.

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};

use crate::limits;
use crate::source::{Source, Span, is_unprintable};

/// Notes past this many take one line each.
const DRAWN: usize = 100;

/// The bytes of a long line that are shown on each side of the place.
const CONTEXT: usize = 200;

#[derive(Clone, Debug)]
pub struct Note {
    is_error: bool,
    span: Option<Span>,
    message: String,
    help: Option<String>,
}

impl Note {
    /// The file is broken, or the module does not mean the same. The command fails.
    pub fn error(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self { is_error: true, span: span.into(), message: message.into(), help: None }
    }

    /// Something that the user should know or finish by hand.
    pub fn warning(span: impl Into<Option<Span>>, message: impl Into<String>) -> Self {
        Self { is_error: false, ..Self::error(span, message) }
    }

    /// The error for the bracket at `span`, which is one level too deep.
    pub fn too_deep(span: Span) -> Self {
        Self::error(span, format!("this is nested deeper than the limit of {}", limits::NESTING))
    }

    /// Moves the note to another place.
    pub fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    /// The same note as a warning, with `context` before its message.
    pub fn into_warning(self, context: &str) -> Self {
        Self { is_error: false, message: format!("{context}: {}", self.message), ..self }
    }

    /// Says what to do about it.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    fn draw(&self, source: &Source, path: &str, renderer: &Renderer) -> String {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(printable(&self.message));
        let group = match &self.span {
            Some(span) => {
                let (line, marked) = excerpt(source, span);
                let snippet = Snippet::source(line).line_start(source.line(span.start)).path(path);
                title.element(snippet.annotation(AnnotationKind::Primary.span(marked)))
            }
            None => title.element(Origin::path(path)),
        };
        let help = self.help.iter().map(|help| Level::HELP.message(printable(help)));
        renderer.render(&[group.elements(help)]) + "\n\n"
    }

    fn one_line(&self, source: &Source, path: &str) -> String {
        let line = self.span.as_ref().map_or(1, |span| source.line(span.start));
        let level = if self.is_error { "error" } else { "warning" };
        let help = self.help.as_ref().map(|help| format!("; {help}")).unwrap_or_default();
        format!("{path}:{line}: {level}: {}{}\n", printable(&self.message), printable(&help))
    }
}

#[derive(Default)]
pub struct Notes(Vec<Note>);

impl Notes {
    pub fn add(&mut self, note: Note) {
        self.0.push(note);
    }

    pub fn has_errors(&self) -> bool {
        self.0.iter().any(|note| note.is_error)
    }

    /// Warnings come first, so that the errors are the last thing on the screen.
    pub fn render(mut self, source: &Source, color: bool) -> String {
        self.0.sort_by_key(|note| (note.is_error, note.span.as_ref().map(|span| span.start)));
        let renderer = if color { Renderer::styled() } else { Renderer::plain() };
        let path = printable(&source.path.to_string_lossy());
        let mut text = String::new();
        for level in self.0.chunk_by(|a, b| a.is_error == b.is_error) {
            text.extend(level.iter().take(DRAWN).map(|note| note.draw(source, &path, &renderer)));
            text.extend(level.iter().skip(DRAWN).map(|note| note.one_line(source, &path)));
        }
        text
    }
}

/// The first line of `span`, cut if it is long, and the part of it to mark.
fn excerpt(source: &Source, span: &Span) -> (String, Span) {
    let text = &source.text;
    let line = source.line_span(span.start);
    let within = |offset: usize| {
        let offset = offset.clamp(line.start, line.end);
        (0..=offset).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
    };
    let start = within(span.start);
    let end = within(span.end.clamp(start, start + CONTEXT));
    let before = printable(&text[within(start.saturating_sub(CONTEXT))..start]);
    let marked = printable(&text[start..end]);
    let after = printable(&text[end..within(end + CONTEXT)]);
    // An empty line would not be drawn.
    let blank = if marked.is_empty() { " " } else { "" };
    (format!("{before}{marked}{after}{blank}"), before.len()..before.len() + marked.len())
}

fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        _ if !is_unprintable(c) => c,
        _ if c.is_whitespace() => ' ',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().map(shown).collect()
}
