//! From tokens to the grammar as it was written, a [`Source`].
//!
//! Types and generics go through syn. The rest is read by a cursor of our own, which can resume
//! after a mistake and never parses an action.

mod action;
mod alternative;
mod annotation;
mod attribute;
mod boundary;
mod constant;
mod cursor;
mod declaration;
mod expression;
mod fragment;
mod generics;
mod habits;
mod header;
mod lexer;
mod midrule;
mod nesting;
mod pattern;
mod print;
mod reference;
mod rule;
mod rust;
mod tokens;
mod tree;
mod variants;
mod visit;

use proc_macro2::TokenStream;

pub use self::generics::{mentions, name_elided};
pub use self::habits::SPAN_ADVICE;
pub use self::print::{Spelling, is_mark};
pub use self::tree::*;
use crate::diagnostic::Diagnostics;

/// The grammar in a macro's input; `None` if it is too incomplete to declare a parser.
pub fn parse(
    input: TokenStream,
    invocation: Invocation,
    diagnostics: &mut Diagnostics,
) -> Option<Source> {
    let mut source = match invocation {
        Invocation::Macro => declaration::source(input, None, diagnostics)?,
        Invocation::Derive => {
            let derived = variants::derived(input, diagnostics);
            let (grammar, derived) = diagnostics.ok(derived)?;
            declaration::source(grammar, Some(derived), diagnostics)?
        }
    };
    source.tokens.keep_to_limits(diagnostics);
    generics::settle(&mut source, diagnostics);
    Some(source)
}
