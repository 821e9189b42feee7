//! The generics and the types that every part of the expansion repeats.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{GenericParam, Lifetime};

use crate::syntax::{Header, Source};

pub struct Signature<'a> {
    pub header: &'a Header,
    /// The parser's generic parameters with their bounds and without defaults, each with its comma.
    pub parameters: TokenStream,
    /// Their names, in the same form.
    pub arguments: TokenStream,
    pub predicates: TokenStream,
    /// The lifetime of the references among the parser's arguments.
    pub lifetime: Lifetime,
    pub parser: TokenStream,
    /// The type of the entries on the stack of values.
    pub value: TokenStream,
    pub token: &'a TokenStream,
    pub error: TokenStream,
    pub location: TokenStream,
}

impl<'a> Signature<'a> {
    pub fn new(source: &'a Source) -> Self {
        let header @ Header { name, generics, .. } = &source.header;
        let (mut parameters, mut arguments) = (TokenStream::new(), TokenStream::new());
        for mut parameter in generics.params.iter().cloned() {
            let name = match &mut parameter {
                GenericParam::Lifetime(it) => {
                    // Some of the implementations use it just once, for which there is a lint.
                    it.lifetime.set_span(Span::mixed_site().located_at(it.lifetime.ident.span()));
                    it.lifetime.to_token_stream()
                }
                GenericParam::Type(it) => {
                    it.default = None;
                    it.ident.to_token_stream()
                }
                GenericParam::Const(it) => {
                    it.default = None;
                    it.ident.to_token_stream()
                }
            };
            parameters.extend(glue!(#parameter,));
            arguments.extend(glue!(#name,));
        }
        let mut lifetime = String::from("'args");
        while generics.lifetimes().any(|it| it.lifetime.to_string() == lifetime) {
            lifetime.push('_');
        }
        let lifetime = Lifetime::new(&lifetime, Span::mixed_site());
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        Self {
            header,
            predicates: glue!(#(#predicates,)*),
            parser: glue!(#name<#arguments>),
            value: glue!(__Value<#arguments>),
            location: source.location_type.clone().unwrap_or_else(|| glue!(__tightlr::usize)),
            token: &source.tokens.ty,
            error: source.error.clone().unwrap_or_else(|| glue!(__tightlr::Infallible)),
            parameters,
            arguments,
            lifetime,
        }
    }
}
