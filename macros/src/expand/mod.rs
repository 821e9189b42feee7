//! From a lowered grammar and its tables to Rust.
//!
//! The parser type is the one item that enters the user's scope; the rest is in an unnamed
//! constant. A grammar with errors gets the same items around dummy tables, so that the code
//! that uses it still compiles and an editor still completes within its actions.

/// Like `quote!`, with local names that the user's code cannot see.
macro_rules! glue {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}

mod actions;
mod alias;
mod arguments;
mod bindings;
mod classify;
mod docs;
mod fallback;
mod guide;
mod marker;
mod names;
mod narrow;
mod parser;
mod question;
mod reader;
mod recovery;
mod reduce;
mod repair;
mod signature;
mod trace;
mod values;
mod work;

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use self::signature::Signature;
use crate::diagnostic::{Diagnostic, Diagnostics, Warning};
use crate::generate::Tables;
use crate::host;
use crate::lower::{Lowered, TypeId};
use crate::syntax::unknown_type;

/// What each part of the expansion works from.
struct Expander<'a> {
    lowered: &'a Lowered<'a>,
    tables: &'a Tables,
    signature: Signature<'a>,
    /// Whether the grammar is free of errors, so that the tables are its own.
    is_sound: bool,
    enum_alias: Option<TokenStream>,
}

pub fn expand(
    lowered: &Lowered,
    tables: Option<Tables>,
    diagnostics: &mut Diagnostics,
) -> TokenStream {
    let header = &lowered.scope.source.header;
    let is_sound = tables.is_some();
    let tables = &tables.unwrap_or_else(|| Tables::stand_in(lowered.entries.len()));
    let enum_alias = alias::enum_alias(lowered.scope.source).filter(|_| is_sound);
    let expander = Expander {
        lowered,
        tables,
        signature: Signature::new(lowered.scope.source),
        is_sound,
        enum_alias,
    };

    let runtime = header.options.crate_path.clone().unwrap_or_else(|| glue!(::tightlr));
    let parser_type = expander.parser_type();
    let entry_points = expander.entry_points();
    let argument_structs = expander.signature.argument_structs();
    let value_type = expander.value_type();
    let (reduce, functions) = expander.reduce();
    let (repair, placeholders) = expander.repair();
    let glue = expander.glue(reduce, repair);
    let vectors = lowered.vectors.iter().map(|&span| needs_allocator(span));
    let enum_alias = &expander.enum_alias;
    // If the runtime is not found, what is within its macro causes no further errors.
    let items = glue! {
        #entry_points
        #argument_structs
        #value_type
        #enum_alias
        __tightlr::emit! { #glue #functions #placeholders }
    };
    let unknown = unknown(&items, diagnostics);
    let warnings = diagnostics.warnings().iter().filter(|_| !header.notes.quiet).map(warning);
    let echoes = (!is_sound).then(|| glue!(#[allow(unused)]));
    let allows = &header.notes.allows;
    glue! {
        #parser_type
        #allows
        #echoes
        #[allow(clippy::too_many_arguments)]
        const _: () = {
            use #runtime::__private as __tightlr;
            use __tightlr::Copied as _;
            #unknown
            #items
            #(#vectors)*
            #(#warnings)*
        };
    }
}

impl Expander<'_> {
    /// The implementations that the driver works with.
    fn glue(&self, reduce: TokenStream, repair: TokenStream) -> TokenStream {
        let Signature { parameters, parser, predicates, value, token, error, location, .. } =
            &self.signature;
        let (arguments, extent) = (self.signature.arguments_type(), self.extent());
        let (names, set) = (self.names(), self.set());
        let (guide, layout) = (self.guide(), self.layout());
        let narrow = self.narrow();
        let reads_ahead = self.lowered.scope.source.header.options.read_ahead;
        let (classify, shift) = (self.classify(), self.shift());
        let (fallback, recovery, (trace, traced)) =
            (self.fallback(), self.recovery(), self.trace());
        glue! {
            #[doc(hidden)]
            impl<#parameters> __tightlr::Vocabulary for #parser where #predicates {
                type Token = #token;
                type Error = #error;
                type Location = #location;
                type Set = #set;
            }

            // A constant would be copied into each codegen unit that uses it.
            static __NAMES: __tightlr::Names = #names;

            #[doc(hidden)]
            impl<#parameters> __tightlr::Glue for #parser where #predicates {
                type Arguments = #arguments;
                type Value = #value;
                type Extent = #extent;

                const NAMES: &'static __tightlr::Names = &__NAMES;
                #guide
                const READS_AHEAD: __tightlr::bool = #reads_ahead;
                #narrow

                #layout
                #classify
                #shift
                #reduce
                #fallback
                #recovery
                #repair
                #trace
            }

            #traced
        }
    }

    /// The type of what the driver keeps of each symbol's place.
    fn extent(&self) -> TokenStream {
        let parser = &self.signature.parser;
        let declared = self.lowered.scope.source.location_type.as_ref();
        match self.tracks_spans() {
            true if declared.is_none() => glue!(__tightlr::Covered),
            true => glue!(__tightlr::Located<#parser>),
            false if self.lowered.scope.pairs.is_empty() => glue!(__tightlr::Untracked<#parser>),
            false => glue!(__tightlr::TokenSpan<#parser>),
        }
    }

    fn ty(&self, ty: TypeId) -> &TokenStream {
        self.lowered.terms.types.tokens(ty)
    }
}

/// Defines the type that replaces any type with a mistake in it, if `items` use it. rustc says
/// nothing about any use of an array whose length is an error, so one of the grammar's is raised here.
fn unknown(items: &TokenStream, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
    let name = unknown_type();
    if !diagnostics.has_errors() || !items.to_string().contains(&name.to_string()) {
        return None;
    }
    let error = diagnostics.take_last()?.to_compile_error();
    Some(glue!(type #name = [(); #error];))
}

/// Stable Rust has no warnings from macros, but it warns of the use of what is deprecated.
fn warning(Warning { span, name, message }: &Warning) -> TokenStream {
    let (declared, used) = (Ident::new(name, Span::call_site()), Ident::new(name, *span));
    glue! {
        const _: () = {
            #[deprecated = #message]
            macro_rules! #declared { () => {} }
            #used! {}
        };
    }
}

fn needs_allocator(span: Span) -> TokenStream {
    let message = "this repetition gathers its values in a `Vec`, which needs tightlr's `alloc` feature\n\
                   help: turn the feature on, leave the repetition unbound, or fold the values in a \
                   left-recursive rule";
    let error = Diagnostic::new(span, message).to_compile_error();
    quote!(__tightlr::without_alloc! { #error })
}

/// The user's tokens as the macro's own, in the same place. Lints ignore such tokens, which is
/// right where the grammar leaves no choice: an entry point is `pub` even if the parser is not.
fn unlinted(tokens: impl ToTokens) -> TokenStream {
    let own = |mut tree: TokenTree| {
        tree.set_span(host::unlinted(tree.span()));
        tree
    };
    tokens.into_token_stream().into_iter().map(own).collect()
}

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// One of a family of names that the user's code cannot see.
fn numbered(family: &str, index: usize) -> Ident {
    format_ident!("__{family}{index}", span = Span::mixed_site())
}
