//! What users see: the parser type, its entry points and `STATS`.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use syn::GenericParam;

use super::signature::Signature;
use super::{Expander, docs, number, unlinted, values};
use crate::lower::TypeId;
use crate::syntax::{Header, unknown_type};

impl Expander<'_> {
    pub(super) fn parser_type(&self) -> TokenStream {
        let Signature { header, predicates, .. } = &self.signature;
        let Header { notes, visibility, name, generics, .. } = header;
        let (docs, allows) = (&notes.docs, &notes.allows);
        let grammar = docs::grammar(self.lowered.scope.source, self.tables);
        let uses = generics.params.iter().filter_map(|parameter| match parameter {
            GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => {
                Some(glue!(&#lifetime ()))
            }
            GenericParam::Type(syn::TypeParam { ident, .. }) => Some(glue!(#ident)),
            GenericParam::Const(_) => None,
        });
        let uses = uses.chain(self.outlived());
        glue! {
            #docs
            #[doc = #grammar]
            #allows
            #visibility struct #name #generics where #predicates {
                __marker: ::core::marker::PhantomData<fn(#(*const #uses),*)>,
            }
        }
    }

    /// The types from which rustc should infer what outlives the parser's lifetimes, as it does for
    /// the fields of any struct. The names of the expansion are out of scope there; the types that
    /// use them are made of others.
    fn outlived(&self) -> Vec<TokenStream> {
        let Signature {
            header: Header { generics, arguments, .. }, token, error, location, ..
        } = &self.signature;
        if generics.lifetimes().next().is_none() || generics.params.len() < 2 {
            return Vec::new();
        }
        let stacks = self.stacked_types().into_iter().map(|ty| self.ty(ty));
        let types =
            arguments.iter().map(|it| &it.ty).chain([*token, error, location]).chain(stacks);
        let is_in_scope = |ty: &&TokenStream| {
            let text = ty.to_string();
            !text.contains("__tightlr") && !text.contains(&unknown_type().to_string())
        };
        types.filter(is_in_scope).cloned().collect()
    }

    pub(super) fn entry_points(&self) -> TokenStream {
        let Signature { header, parameters, parser, predicates, lifetime, .. } = &self.signature;
        let typed_arguments = self.signature.typed_arguments();
        let names: Vec<_> = header.arguments.iter().map(|argument| &argument.name).collect();
        let arguments = self.signature.arguments_type();

        let mut declared = HashSet::from(["STATS"]);
        let entries = self.lowered.entries.iter().zip(&self.tables.packed.starts);
        let functions = entries.filter_map(|(&(rule, ty), &start)| {
            let name = rule.name.as_identifier().filter(|_| declared.insert(rule.name.text.as_str()))?;
            let name = unlinted(name);
            let (visibility, docs) = (rule.visibility.as_ref().map(unlinted), docs::entry_point(rule));
            let (value, start) = (self.ty(ty), number(start as usize));
            let output = match ty {
                TypeId::UNIT => glue!(|_| ()),
                _ => {
                    let value = values::take(ty, glue!(__value));
                    glue!(|__top| match __top {
                        __tightlr::Some(__value) => #value,
                        __tightlr::None => __tightlr::inconsistent(),
                    })
                }
            };
            Some(glue! {
                #docs
                #[inline]
                #visibility fn #name<#lifetime>(#typed_arguments) -> __tightlr::Parser<#lifetime, Self, #value>
                where
                    #arguments: #lifetime,
                {
                    let __args = __Args { #(#names,)* __marker: __tightlr::PhantomData };
                    __tightlr::start::<Self, _>(__args, #start, #output)
                }
            })
        });
        let (states, bytes) =
            (number(self.tables.states), number(self.tables.packed.reader.bytes()));
        glue! {
            #[allow(clippy::self_named_constructors)]
            impl<#parameters> #parser where #predicates {
                /// The size of this parser.
                pub const STATS: __tightlr::Stats = __tightlr::stats(#states, #bytes);

                #(#functions)*
            }

            #[doc(hidden)]
            impl<#parameters> __tightlr::Used<#parser> for () where #predicates {}
        }
    }
}
