//! The constant expressions within a type: the length of an array, and a generic argument in braces.
//!
//! Without its `full` feature, which takes long to compile, syn knows only the simplest expressions.
//! So it is given each one as the argument of a macro, which it does not look into. A grammar then
//! means the same whether or not another crate turns the feature on.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    ConstParam, Expr, ExprGroup, GenericParam, Generics, Type, TypeParamBound, WhereClause,
    WherePredicate,
};

use super::cursor::refilled;

pub fn masked(ty: TokenStream) -> TokenStream {
    map(ty, &|expression| quote!(masked!(#expression)))
}

/// With `0` for each expression, so that what is left is all type.
pub fn blanked(ty: TokenStream) -> TokenStream {
    map(ty, &|_| quote!(0))
}

/// The tokens of something that syn has parsed from [`masked`] ones.
pub fn unmasked(parsed: &impl ToTokens) -> TokenStream {
    map(parsed.to_token_stream(), &|mask| match mask.clone().into_iter().nth(2) {
        Some(TokenTree::Group(expression)) => expression.stream(),
        _ => mask,
    })
}

/// Puts the expressions back into parameters that were parsed from [`masked`] tokens.
pub fn unmask_generics(generics: &mut Generics) {
    for parameter in &mut generics.params {
        match parameter {
            GenericParam::Type(it) => {
                it.bounds.iter_mut().for_each(unmask_bound);
                it.default.iter_mut().for_each(|(_, ty)| *ty = Type::Verbatim(unmasked(ty)));
            }
            GenericParam::Const(ConstParam { default: Some((_, default)), .. }) => {
                if let Some(TokenTree::Group(block)) = unmasked(default).into_iter().next() {
                    // syn prints braces around a group, whichever features it has.
                    let expr = Box::new(Expr::Verbatim(block.stream()));
                    let group_token = syn::token::Group(block.span());
                    *default = Expr::Group(ExprGroup { attrs: Vec::new(), group_token, expr });
                }
            }
            _ => {}
        }
    }
}

pub fn unmask_clause(clause: &mut WhereClause) {
    for predicate in &mut clause.predicates {
        if let WherePredicate::Type(it) = predicate {
            it.bounded_ty = Type::Verbatim(unmasked(&it.bounded_ty));
            it.bounds.iter_mut().for_each(unmask_bound);
        }
    }
}

fn unmask_bound(bound: &mut TypeParamBound) {
    *bound = TypeParamBound::Verbatim(unmasked(bound));
}

/// Replaces each expression that is not empty. The arguments of a macro are left alone.
fn map(ty: TokenStream, replace: &dyn Fn(TokenStream) -> TokenStream) -> TokenStream {
    let replace_any = |it: TokenStream| if it.is_empty() { it } else { replace(it) };
    let (mut trees, mut mapped, mut follows_bang) = (ty.into_iter(), Vec::new(), false);
    while let Some(tree) = trees.next() {
        let punct = if let TokenTree::Punct(punct) = &tree { punct.as_char() } else { ' ' };
        mapped.push(match tree {
            TokenTree::Group(group) if !follows_bang => match group.delimiter() {
                Delimiter::Brace => refilled(&group, replace_any(group.stream())),
                _ => refilled(&group, map(group.stream(), replace)),
            },
            other => other,
        });
        if punct == ';' {
            mapped.extend(replace_any(trees.by_ref().collect()));
        }
        follows_bang = punct == '!';
    }
    mapped.into_iter().collect()
}
