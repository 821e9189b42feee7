//! An alias for the enum of a `tokens` block, by which patterns name its variants.
//!
//! If the enum does not exist, rustc reports it once as a type, and would report it again as the
//! start of a path.

use proc_macro2::TokenStream;
use syn::{ConstParam, GenericParam, Generics, LifetimeParam, TypeParam};

use super::unlinted;
use crate::syntax::{Matcher, Source, mentions};

/// Declares `__Enum`, if the grammar has a use for it and an alias can express the type.
pub fn enum_alias(Source { header, tokens, .. }: &Source) -> Option<TokenStream> {
    let ty = tokens.enum_type.as_ref()?;
    tokens.tokens.iter().find(|token| matches!(token.matcher, Matcher::Variant(_)))?;
    // An alias must use each of its parameters, and they have no bounds: `Token<T::Item>` is
    // impossible.
    let is_plain = !ty.to_string().contains([':', '!']);
    let is_used = |parameter: &&GenericParam| {
        let params = [(*parameter).clone()].into_iter().collect();
        mentions(ty, &Generics { params, ..Generics::default() })
    };
    let parameters = header.generics.params.iter().filter(is_used).map(|it| match it {
        GenericParam::Lifetime(LifetimeParam { lifetime, .. }) => Some(unlinted(lifetime)),
        GenericParam::Type(TypeParam { ident, .. }) => is_plain.then(|| glue!(#ident)),
        GenericParam::Const(ConstParam { ident, ty, .. }) => Some(glue!(const #ident: #ty)),
    });
    let parameters = parameters.collect::<Option<Vec<_>>>()?;
    Some(glue!(type __Enum<#(#parameters),*> = #ty;))
}
