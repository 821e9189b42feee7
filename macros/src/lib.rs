//! The macros of [tightlr](https://docs.rs/tightlr). Use them through that crate.

mod check;
mod conflicts;
mod diagnostic;
mod editor;
mod emit;
mod expand;
#[cfg(test)]
mod fuzz;
mod generate;
mod host;
mod limits;
mod lower;
mod manual;
mod report;
mod suggest;
mod syntax;
#[cfg(test)]
mod walkthrough;
mod words;

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostics;
use crate::emit::Output;
use crate::syntax::Invocation;

// `tightlr` has the docs of both macros, which can link to its types and its manual there.
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    compile(input.into(), Invocation::Macro, host::is_editor()).into()
}

#[proc_macro_derive(Grammar, attributes(grammar, token))]
pub fn derive_grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    compile(input.into(), Invocation::Derive, host::is_editor()).into()
}

/// Makes the modules of tightlr's own manual.
#[doc(hidden)]
#[proc_macro]
pub fn manual(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    manual::modules(input.into()).into()
}

/// Each stage reports what it finds and goes on with what it can, so that a grammar with mistakes
/// still expands to its parser type, its entry points and its actions.
fn compile(input: TokenStream, invocation: Invocation, for_editor: bool) -> Output {
    let mut diagnostics = Diagnostics::default();
    let Some(source) = syntax::parse(input, invocation, &mut diagnostics) else {
        return Output { diagnostics, ..Output::default() };
    };
    let scope = check::check(&source, &mut diagnostics);
    let mut lowered = lower::lower(&scope, &mut diagnostics);
    diagnostics.sort();
    let tables = generate::build(&mut lowered, &mut diagnostics);
    let mut index = TokenStream::new();
    if for_editor {
        index = editor::index(&scope);
        // The editor shows the warnings of `cargo check`, and would count these as uses of a name.
        diagnostics.drop_warnings();
    }
    let expansion = expand::expand(&lowered, tables, &mut diagnostics);
    Output { index, expansion, diagnostics }
}
