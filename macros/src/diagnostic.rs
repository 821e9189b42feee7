//! Errors and warnings, gathered so that all are reported together.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use tightlr_tables::Sort;

/// Past this many errors, the rest are only counted.
const MOST_ERRORS: usize = 100;

/// A run of the user's tokens. On stable Rust, spans cannot be joined.
#[derive(Clone, Copy, Debug)]
pub struct Location {
    pub first: Span,
    pub last: Span,
}

impl Location {
    pub fn to(self, end: impl Into<Self>) -> Self {
        Self { last: end.into().last, ..self }
    }
}

impl From<Span> for Location {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

/// The line and the column where a span starts. Outside the compiler it has none, and both are
/// 0.
fn position(span: Span) -> (usize, usize) {
    let start = proc_macro::is_available().then(|| span.unwrap());
    start.map_or((0, 0), |start| (start.line(), start.column()))
}

pub fn line(span: Span) -> usize {
    position(span).0
}

/// An error. Its advice is part of the message, since notes are lost on stable Rust.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub location: Location,
    pub message: String,
}

impl Diagnostic {
    pub fn new(location: impl Into<Location>, message: impl Into<String>) -> Self {
        Self { location: location.into(), message: message.into() }
    }

    pub fn help(self, advice: impl Display) -> Self {
        Self { message: format!("{}\nhelp: {advice}", self.message), ..self }
    }

    pub fn to_compile_error(&self) -> TokenStream {
        let Self { location, message } = self;
        let body = quote_spanned!(location.last=> { #message });
        // A path here would have the user's edition, and on 2015 `::core` is not found.
        quote_spanned!(location.first=> compile_error! #body)
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span(), error.to_string())
    }
}

/// Something in a valid grammar that has no effect.
pub struct Warning {
    pub span: Span,
    /// Its kind, in snake case.
    pub name: &'static str,
    pub message: String,
}

#[derive(Default)]
pub struct Diagnostics {
    errors: Vec<Diagnostic>,
    unshown: usize,
    warnings: Vec<Warning>,
    /// Whether the expansion raises the last error itself.
    last_is_taken: bool,
}

impl Diagnostics {
    pub fn error(&mut self, error: Diagnostic) {
        if self.is_full() {
            self.unshown += 1;
        } else {
            self.errors.push(error);
        }
    }

    /// The value of `result`, or nothing once its error is reported.
    pub fn ok<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.error(error)).ok()
    }

    pub fn warn(&mut self, span: Span, name: &'static str, message: String) {
        self.warnings.push(Warning { span, name, message });
    }

    /// Adds all that `other` has gathered.
    pub fn append(&mut self, other: Self) {
        other.errors.into_iter().for_each(|error| self.error(error));
        self.unshown += other.unshown;
        self.warnings.extend(other.warnings);
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Puts the errors so far in the order of the source.
    pub fn sort(&mut self) {
        self.errors.order_by(|error| position(error.location.first));
    }

    /// Whether further errors will not be shown, so that it is not worth looking for good advice.
    pub fn is_full(&self) -> bool {
        self.errors.len() == MOST_ERRORS
    }

    pub fn drop_warnings(&mut self) {
        self.warnings.clear();
    }

    /// There are no warnings if there are errors, because the errors could be their cause.
    pub fn warnings(&self) -> &[Warning] {
        if self.has_errors() { &[] } else { &self.warnings }
    }

    /// The errors to show. The last one counts the errors that are left out.
    pub fn errors(&self) -> Vec<Diagnostic> {
        let mut errors = self.errors.clone();
        if self.unshown > 0 {
            let message = format!("{} more errors in this grammar are not shown", self.unshown);
            errors.push(Diagnostic::new(Span::call_site(), message));
        }
        errors
    }

    /// The last error, for the caller to raise. Editors would show it twice if it were raised again.
    pub fn take_last(&mut self) -> Option<Diagnostic> {
        self.last_is_taken = true;
        self.errors().pop()
    }

    /// The errors that are yet to be raised.
    pub fn into_untaken(self) -> Vec<Diagnostic> {
        let mut errors = self.errors();
        if self.last_is_taken {
            errors.pop();
        }
        errors
    }
}
