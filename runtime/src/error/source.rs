//! Keeps a lexer's or an action's error as the `source()` of a [`SyntaxError`].

use alloc::boxed::Box;
use alloc::string::ToString;

use super::{Cause, Error, SyntaxError};
use crate::glue::Vocabulary;

type Boxed = Box<dyn core::error::Error + Send + Sync>;

/// What can be a source: any error, a string, or `()`, which is logos's default and says nothing.
///
/// `Kind` only keeps the two implementations apart, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the source of a `SyntaxError`",
    note = "it must implement `Error + Send + Sync + 'static`, or be a string or `()`",
    note = "`SyntaxError::with_lexer_message` needs only `Display`"
)]
pub trait IntoSource<Kind> {
    fn into_source(self) -> Option<Boxed>;
}

impl<E: Into<Boxed>> IntoSource<Boxed> for E {
    fn into_source(self) -> Option<Boxed> {
        Some(self.into())
    }
}

impl IntoSource<()> for () {
    fn into_source(self) -> Option<Boxed> {
        None
    }
}

impl<L: Clone> SyntaxError<L> {
    /// Converts like [`with_lexer_message`](Self::with_lexer_message), and also keeps a lexer's or
    /// an action's error, which `source()` then returns.
    ///
    /// Each of the two types must implement `Error + Send + Sync + 'static`, or be a string. The
    /// lexer's may also be `()`. This function does not exist on targets without atomic pointers.
    ///
    /// ```
    /// use std::error::Error;
    /// use std::num::TryFromIntError;
    ///
    /// tightlr::grammar! {
    ///     parser Byte;
    ///     type Error = TryFromIntError;
    ///     tokens u32 { Number(u32) matches n => { n } }
    ///     pub byte: u8 = n:Number => { u8::try_from(n)? };
    /// }
    ///
    /// let error = Byte::byte().parse([256]).map_err(tightlr::SyntaxError::with_source).unwrap_err();
    /// assert!(error.source().unwrap().is::<TryFromIntError>());
    /// ```
    pub fn with_source<G, E, Kind>(mut error: Error<G, E>) -> Self
    where
        G: Vocabulary<Location = L, Error: Into<Boxed>>,
        E: IntoSource<Kind>,
    {
        let source = match core::mem::replace(&mut error.cause, Cause::Nothing) {
            Cause::Lexer(error) => error.into_source(),
            Cause::Action(error) => Some(error.into()),
            Cause::Nothing | Cause::Token(_) => None,
        };
        let mut owned = Self::worded(&error, source.as_ref().map(ToString::to_string));
        owned.0.source = source.map(Into::into);
        owned
    }
}
