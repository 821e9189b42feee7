//! The `parser` line and its options.

use proc_macro2::{Ident, TokenStream};
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::pack::Layout;
use tightlr_tables::resolve::Counts;

use super::common::Notes;
use crate::diagnostic::Location;

/// The `parser` line.
#[derive(Clone)]
pub struct Header {
    pub notes: Notes,
    pub options: Options,
    pub visibility: TokenStream,
    pub name: Ident,
    /// Under the derive, the enum's come first.
    pub generics: syn::Generics,
    pub arguments: Vec<Argument>,
}

#[derive(Clone, Default)]
pub struct Options {
    pub algorithm: Algorithm,
    pub layout: Option<(Layout, Location)>,
    pub conflicts: Option<(Counts, Location)>,
    pub crate_path: Option<TokenStream>,
    /// The path of each `#[report]`.
    pub reports: Vec<syn::LitStr>,
    pub recovery: Option<Recovery>,
    pub trace: bool,
    pub read_ahead: bool,
    pub narrow_expected: bool,
}

/// From `#[recovery(...)]`.
#[derive(Clone, Copy)]
pub struct Recovery {
    /// Whether the method is `nested`. The other one is `yacc`.
    pub nested: bool,
    pub lexer_errors: bool,
    pub action_errors: bool,
    pub location: Location,
}

impl Options {
    /// The layout that is asked for, or else the default.
    pub fn chosen_layout(&self) -> Layout {
        self.layout.map(|(layout, _)| layout).unwrap_or_default()
    }
}

#[derive(Clone)]
pub struct Argument {
    pub name: Ident,
    pub ty: TokenStream,
}
