//! The glue for soft keywords. They are not in the tables: the driver tries a keyword on the
//! stack, and reads it as its fallback if only that would be shifted.

use proc_macro2::{Literal, TokenStream};
use quote::quote_spanned;
use tightlr_tables::TerminalId;
use tightlr_tables::grammar::Symbol;

use super::{Expander, number, values};
use crate::check::ResolvedFallback;
use crate::host;
use crate::lower::TypeId;

impl Expander<'_> {
    pub(super) fn fallback(&self) -> TokenStream {
        // A mistake can leave a declaration without any keyword.
        let fallbacks = self.lowered.scope.fallbacks.iter().filter(|it| !it.keywords.is_empty());
        let fallbacks: Vec<_> = fallbacks.collect();
        if fallbacks.is_empty() {
            return glue!(
                type Memo<__S: __tightlr::Stacks> = ();
            );
        }
        let targets = fallbacks.iter().map(|fallback| {
            let (keywords, target) = (keywords(fallback), number(fallback.target.index()));
            glue!(#keywords => __tightlr::Some(#target),)
        });
        let payloads = fallbacks.iter().filter_map(|fallback| self.keyword_payload(fallback));
        glue! {
            type Memo<__S: __tightlr::Stacks> = __S::Memo;

            #[inline(always)]
            fn fallback(__keyword: __tightlr::usize) -> __tightlr::Option<__tightlr::usize> {
                match __keyword {
                    #(#targets)*
                    _ => __tightlr::None,
                }
            }

            fn shift_fallback<__S: __tightlr::Stack<Self::Value>>(
                __values: &mut __S,
                __keyword: __tightlr::usize,
                __token: Self::Token,
            ) {
                match __keyword {
                    #(#payloads)*
                    _ => {}
                }
            }
        }
    }

    /// The arm that pushes the payload for the keywords of one declaration, if its target has one.
    fn keyword_payload(&self, fallback: &ResolvedFallback) -> Option<TokenStream> {
        let id = self.lowered.ty(Symbol::Terminal(fallback.target));
        let (ty, syntax) = ((id != TypeId::UNIT).then(|| self.ty(id))?, fallback.syntax);
        let payload = match &syntax.block {
            // In a closure, a `return` gives the payload.
            Some(block) => {
                let token = syntax.token.as_ref().map_or(glue!(_), |token| glue!(#token));
                glue!(__tightlr::apply(__token, |#token: Self::Token| -> #ty #block))
            }
            None => {
                let spelling = |keyword: &TerminalId| {
                    let token = self.lowered.scope.token(*keyword)?;
                    let spelling = Literal::string(token.spellings.first()?);
                    let keyword = number(keyword.index());
                    Some(glue!(#keyword => #spelling,))
                };
                let spellings = fallback.keywords.iter().filter_map(spelling);
                let spelled = quote_spanned!(host::blamed(syntax.target.span())=> Spelled);
                let spelling = glue!(match __keyword { #(#spellings)* _ => "" });
                glue!(<#ty as __tightlr::#spelled>::spelled(#spelling))
            }
        };
        let (allows, keywords, push) =
            (&syntax.notes.allows, keywords(fallback), values::push(id, payload));
        Some(glue!(#allows #keywords => #push,))
    }
}

/// The pattern of a declaration's keywords.
fn keywords(fallback: &ResolvedFallback) -> TokenStream {
    let keywords = fallback.keywords.iter().map(|keyword| number(keyword.index()));
    glue!(#(#keywords)|*)
}
