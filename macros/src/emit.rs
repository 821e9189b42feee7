//! How errors reach the compiler. No other file uses proc-macro-error2.

use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostic, Diagnostics};

/// What a macro gives.
#[derive(Default)]
pub struct Output {
    /// For an editor only. It comes before the errors.
    pub index: TokenStream,
    pub diagnostics: Diagnostics,
    pub expansion: TokenStream,
}

impl From<Output> for proc_macro::TokenStream {
    fn from(Output { index, diagnostics, expansion }: Output) -> Self {
        [index.into(), with_errors(expansion, diagnostics)].into_iter().collect()
    }
}

/// The errors, then the expansion.
#[cfg(feature = "proc-macro-error2")]
#[proc_macro_error2::proc_macro_error(allow_not_macro, assert_unwind_safe)]
fn with_errors(expansion: TokenStream, diagnostics: Diagnostics) -> proc_macro::TokenStream {
    use proc_macro_error2::{DiagnosticExt, Level, SpanRange, set_dummy};

    let errors = diagnostics.into_untaken();
    if errors.is_empty() {
        return expansion.into();
    }
    for Diagnostic { location, message } in errors {
        let range = SpanRange { first: location.first, last: location.last };
        proc_macro_error2::Diagnostic::spanned_range(range, Level::Error, message).emit();
    }
    set_dummy(expansion);
    proc_macro::TokenStream::new()
}

/// The errors, then the expansion.
#[cfg(not(feature = "proc-macro-error2"))]
fn with_errors(expansion: TokenStream, diagnostics: Diagnostics) -> proc_macro::TokenStream {
    let errors = diagnostics.into_untaken();
    let errors = errors.iter().map(Diagnostic::to_compile_error);
    errors.chain([expansion]).collect::<TokenStream>().into()
}
