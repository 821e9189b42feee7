//! What the picture of an error shows. `render` and miette both draw from this, so they agree.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use super::SyntaxError;
use super::owned::written;
use crate::message::ErrorKind;

/// A longer list of what was expected is not repeated beside the place. The title has it anyway.
const LONGEST_LABEL: usize = 50;

/// A span to underline, and the text beside it.
#[derive(Clone)]
pub(super) struct Marker {
    pub span: Range<usize>,
    pub label: Option<String>,
}

impl SyntaxError {
    /// The place of the error.
    pub(super) fn place(&self) -> Marker {
        let expected = written(|f| self.write_expected(f, "expected "));
        let fits = (1..=LONGEST_LABEL).contains(&expected.chars().count());
        Marker { span: self.span(), label: fits.then_some(expected) }
    }

    /// The bracket that is still open.
    pub(super) fn opener(&self) -> Option<Marker> {
        // A lexer's own message does not mention the closer, so the opener would only distract.
        let (terminal, span) = self.unclosed().filter(|_| self.0.lists_expected)?;
        // Before the end of the input, its closer may still come.
        let is_end = self.kind() == ErrorKind::UnexpectedEnd;
        let state = if is_end { "never closed" } else { "still open" };
        Some(Marker { span, label: Some(format!("this {terminal} is {state}")) })
    }
}
