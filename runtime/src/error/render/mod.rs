//! Errors drawn under the source lines that they are in.

mod draw;
mod excerpt;
mod printable;
mod suggestion;
mod text;

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use core::fmt;

use self::text::Text;
use super::{Error, SyntaxError};
use crate::glue::Vocabulary;

/// An error with its source lines, ready to be printed. See [`SyntaxError::render`].
///
/// It has no line break at its end.
///
/// ```
/// # tightlr::grammar! {
/// #     parser Dots;
/// #     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
/// #     pub dots = "."+ ";";
/// # }
/// let error = Dots::dots().parse(".!".chars()).unwrap_err();
/// let picture = error.render("dots.txt", ".!").color(false).to_string();
/// assert!(picture.starts_with("error: unexpected token, expected `.` or `;`\n --> dots.txt:1:2"));
/// ```
#[derive(Clone)]
#[must_use = "this only prepares the error; print it with `{}`"]
pub struct Rendered<'a> {
    error: SyntaxError,
    file: Cow<'a, SourceFile<'a>>,
    color: bool,
}

impl Rendered<'_> {
    /// Turns ANSI colours on or off. They are off by default.
    ///
    /// Usually the argument is `std::io::stderr().is_terminal()`.
    pub fn color(self, color: bool) -> Self {
        Self { color, ..self }
    }
}

impl fmt::Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&draw::draw(&self.error, &self.file.path, &self.file.text, self.color))
    }
}

impl fmt::Debug for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A file whose lines have been counted, for rendering many errors or text that is not UTF-8.
///
/// [`SyntaxError::render`] counts the lines at each call. This type counts them once.
///
/// ```
/// use tightlr::{ErrorKind, SourceFile, SyntaxError};
///
/// let file = SourceFile::new("menu.txt", b"tea\ncaf\xe9\n");
/// let error = SyntaxError::new(ErrorKind::Lexer, "this is not UTF-8", 7..8);
/// assert!(file.render(&error).to_string().contains("menu.txt:2:4"));
/// ```
#[derive(Clone)]
pub struct SourceFile<'a> {
    path: String,
    text: Text<'a>,
}

impl<'a> SourceFile<'a> {
    /// The file with this name and these contents. The path is only printed, never opened.
    pub fn new(path: impl fmt::Display, source: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { path: path.to_string(), text: Text::new(source.as_ref()) }
    }

    /// Draws an error in this file, exactly as [`SyntaxError::render`] does.
    pub fn render(&self, error: &SyntaxError) -> Rendered<'_> {
        Rendered { error: error.clone(), file: Cow::Borrowed(self), color: false }
    }
}

impl fmt::Debug for SourceFile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SourceFile").field("path", &self.path).finish_non_exhaustive()
    }
}

impl SyntaxError {
    /// Draws the error as rustc would: the file, line and column, the source line with the place
    /// marked, the bracket that is still open, and the repair as a suggestion.
    ///
    /// Spans must be byte offsets into `source`; see [`map_location`](Self::map_location) if yours
    /// are something else. A span that does not fit is moved to the nearest place that does. Long
    /// lines are cut, and control characters are replaced by visible ones. The path is only
    /// printed, never opened.
    pub fn render<'a>(&self, path: impl fmt::Display, source: &'a str) -> Rendered<'a> {
        let file = Cow::Owned(SourceFile::new(path, source));
        Rendered { error: self.clone(), file, color: false }
    }
}

impl<G: Vocabulary<Location = usize, Error: fmt::Display>, L: fmt::Debug> Error<G, L> {
    /// Draws the error under its source line. See [`SyntaxError::render`].
    pub fn render<'a>(&self, path: impl fmt::Display, source: &'a str) -> Rendered<'a> {
        SyntaxError::from(self).render(path, source)
    }
}
