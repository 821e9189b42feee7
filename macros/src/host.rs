//! The program that runs the macro, and the spans that suit it.
//!
//! The compiler uses a span to place errors and to decide on lints. rust-analyzer uses it to find what
//! a name of the user's means, so there only the right tokens may have that name's span.

use std::env;
use std::sync::OnceLock;

use proc_macro2::Span;

/// Whether the macro runs in rust-analyzer's server for procedural macros, and not in the compiler.
pub fn is_editor() -> bool {
    static IS_EDITOR: OnceLock<bool> = OnceLock::new();
    *IS_EDITOR.get_or_init(|| {
        let program = env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
    })
}

/// For a user's token that lints should ignore. The compiler treats it as generated code, at the
/// same location.
pub fn unlinted(span: Span) -> Span {
    if is_editor() { span } else { Span::mixed_site().located_at(span) }
}

/// For a generated token whose errors should point at a name in the grammar.
pub fn blamed(span: Span) -> Span {
    if is_editor() { Span::mixed_site() } else { span }
}
