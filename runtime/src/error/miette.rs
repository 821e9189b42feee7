//! `miette::Diagnostic` for [`SyntaxError`].

use alloc::boxed::Box;
use core::fmt::Display;
use core::iter;

use miette::{Diagnostic, LabeledSpan, SourceSpan};

use super::SyntaxError;
use super::picture::Marker;

/// The labels mark the place and the unclosed opener, and the help is the advice of the repair.
/// Add the text with `miette::Report::new(error).with_source_code(text)`.
impl Diagnostic for SyntaxError {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        // A range that runs backwards has the length 0.
        let span = |marker: &Marker| SourceSpan::from((marker.span.start, marker.span.len()));
        let place = self.place();
        let place = LabeledSpan::new_primary_with_span(place.label.clone(), span(&place));
        let opener =
            self.opener().map(|it| LabeledSpan::new_with_span(it.label.clone(), span(&it)));
        Some(Box::new(iter::once(place).chain(opener)))
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.advice()?))
    }
}
