//! The macros of [tightlr](https://docs.rs/tightlr). Use them through that crate.

mod check;
mod conflicts;
mod diagnostic;
mod emit;
mod expand;
#[cfg(test)]
mod fuzz;
mod limits;
mod lower;
mod report;
mod suggest;
mod syntax;
mod tables;
mod words;

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::syntax::Invocation;

/// Declares a parser for a token type that is defined anywhere.
///
/// The grammar is that of [the derive](derive@Grammar), with a `tokens` block that names the type
/// and its terminals.
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (expansion, diagnostics) = compile(input.into(), Invocation::Macro);
    emit::with_errors(expansion, diagnostics)
}

/// Declares a parser whose terminals are the variants of an enum.
///
/// The grammar stands in a `#[grammar(...)]` attribute. `#[token("+")]` gives a variant a spelling,
/// with or without logos.
#[proc_macro_derive(Grammar, attributes(grammar, token))]
pub fn derive_grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (expansion, diagnostics) = compile(input.into(), Invocation::Derive);
    emit::with_errors(expansion, diagnostics)
}

/// Each stage reports what it finds and goes on with what it can, so that a grammar with mistakes
/// still expands to its parser type, its entry points and its actions.
fn compile(input: TokenStream, invocation: Invocation) -> (TokenStream, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let Some(source) = syntax::parse(input, invocation, &mut diagnostics) else {
        return (TokenStream::new(), diagnostics);
    };
    let scope = check::check(&source, &mut diagnostics);
    let lowered = lower::lower(&scope, &lower::Edits::default(), &mut diagnostics);
    diagnostics.sort();
    let tables = tables::build(&lowered, &mut diagnostics);
    (expand::expand(&lowered, tables, &mut diagnostics), diagnostics)
}
