//! From a token to its terminal, and to its payload.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote_spanned;
use tightlr_tables::TerminalId;
use tightlr_tables::grammar::Symbol;

use super::{Expander, number, values};
use crate::host;
use crate::lower::TypeId;
use crate::syntax::{Matcher, Token};

impl Expander<'_> {
    pub(super) fn classify(&self) -> TokenStream {
        let tokens = self.lowered.scope.tokens();
        let arms = tokens.clone().map(|(id, Token { notes, name, matcher, .. })| {
            let (id, variant) = (number(id.index()), &name.ident);
            match matcher {
                // With its braces, a name that is not a variant cannot become a binding.
                Matcher::Variant(path) => {
                    let rest = quote_spanned!(variant.span()=> { .. });
                    let path = self.enum_path(path);
                    glue!(#path::#variant #rest => #id,)
                }
                // A pattern may bind by move. Returning from its guard leaves the token where it
                // is, and after a `&&` rustc does not call the arm unreachable.
                Matcher::Pattern { pattern, guard, value } => {
                    let guard = guard.iter().map(operand);
                    // What the pattern binds for the value is of no use here.
                    let unused = value.is_some().then(|| glue!(#[allow(unused)]));
                    let allows = &notes.allows;
                    glue! {
                        #allows
                        #unused
                        #[allow(clippy::all)]
                        #pattern if #(#guard &&)* true && return #id => #id,
                    }
                }
                Matcher::Broken => TokenStream::new(),
            }
        });
        // Through a reference, variants also match a token type that is itself a reference.
        let all_variants =
            tokens.clone().all(|(_, token)| matches!(token.matcher, Matcher::Variant(_)));
        let token = if all_variants { glue!(__token) } else { glue!(*__token) };
        let unknown = number(TerminalId::UNKNOWN.index());
        glue! {
            #[inline]
            fn classify(__token: &Self::Token) -> __tightlr::u16 {
                match #token {
                    #(#arms)*
                    _ => #unknown,
                }
            }
        }
    }

    pub(super) fn shift(&self) -> TokenStream {
        let mut after_pattern = false;
        let arms = self.lowered.scope.tokens().filter_map(|(id, token)| {
            after_pattern |= matches!(token.matcher, Matcher::Pattern { .. });
            let ty = self.lowered.ty(Symbol::Terminal(id));
            if ty == TypeId::UNIT {
                return None;
            }
            let id = number(id.index());
            let (pattern, guard, value) = self.payload(token)?;
            let push = values::push(ty, value);
            // An earlier pattern may have claimed the same token.
            let is_it = after_pattern.then(|| glue!(if __terminal == #id));
            let allows =
                matches!(token.matcher, Matcher::Pattern { .. }).then_some(&token.notes.allows);
            let Some(guard) = guard else { return Some(glue!(#allows #pattern #is_it => #push,)) };
            // Actions have run since the guard was true, so it may be false by now. It runs again
            // only if it makes bindings, or chooses between the bindings of an or-pattern.
            let (has_choice, asked) = (pattern.to_string().contains('|'), operand(guard));
            let asked = (binds(guard) || has_choice)
                .then(|| glue!(#allows #pattern #is_it && #asked => #push,));
            let unasked = (!binds(guard))
                .then(|| glue!(#allows #pattern #is_it && (true || (#guard)) => #push,));
            Some(glue!(#asked #unasked))
        });
        glue! {
            #[inline]
            fn shift<__S: __tightlr::Stack<Self::Value>>(
                __values: &mut __S,
                __terminal: __tightlr::usize,
                __token: Self::Token,
            ) {
                match __token {
                    #(#arms)*
                    _ => {}
                }
            }
        }
    }

    /// What comes before `::Variant` in a pattern.
    fn enum_path(&self, path: &TokenStream) -> TokenStream {
        if self.enum_alias.is_some() { glue!(__Enum) } else { path.clone() }
    }

    /// The pattern of a token, its guard, and the expression for its payload.
    fn payload<'t>(
        &self,
        token: &'t Token,
    ) -> Option<(TokenStream, Option<&'t TokenStream>, TokenStream)> {
        let path = match &token.matcher {
            Matcher::Variant(path) => self.enum_path(path),
            Matcher::Pattern { pattern, guard, value } => {
                let value = value.as_ref()?;
                return Some((pattern.clone(), guard.as_ref(), glue!(match () { () => #value })));
            }
            Matcher::Broken => return None,
        };
        // Braces work for a tuple variant too, and give the same error as in `classify`, if any.
        // The error for a payload of the wrong type is also at its token.
        let (variant, span) = (&token.name.ident, host::blamed(token.name.span()));
        let field = |index| Ident::new(&format!("__field{index}"), span);
        let fields: Vec<_> = (0..token.fields.len()).map(field).collect();
        let members = token.fields.iter().enumerate().map(|(index, (name, _))| match name {
            Some(name) => syn::Member::Named(name.clone()),
            None => syn::Member::Unnamed(syn::Index { index: index as u32, span }),
        });
        let rest = token.fields.iter().any(|(name, _)| name.is_some()).then(|| glue!(..));
        let pattern = quote_spanned!(span=> #path::#variant { #(#members: #fields,)* #rest });
        let value = if let [only] = &fields[..] { glue!(#only) } else { glue!((#(#fields),*)) };
        Some((pattern, None, glue!(match () { () => #value })))
    }
}

/// Whether a guard is an `if let`.
fn binds(guard: &TokenStream) -> bool {
    guard.clone().into_iter().any(|tree| matches!(tree, TokenTree::Ident(word) if word == "let"))
}

/// A guard, as it can be written beside a `&&`.
fn operand(guard: &TokenStream) -> TokenStream {
    if binds(guard) { guard.clone() } else { glue!((#guard)) }
}
