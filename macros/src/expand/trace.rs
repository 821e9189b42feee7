//! The glue for `#[trace]`: the names that the steps use.

use proc_macro2::TokenStream;
use tightlr_tables::Sort;
use tightlr_tables::grammar::Symbol;

use super::signature::Signature;
use super::{Expander, names, number};

impl Expander<'_> {
    /// The methods of `Glue`, and the implementation that allows `Parser::trace`.
    pub(super) fn trace(&self) -> (TokenStream, TokenStream) {
        let Signature { header, parameters, parser, predicates, .. } = &self.signature;
        if !header.options.trace {
            return Default::default();
        }
        let (lowered, packed) = (self.lowered, &self.tables.packed);
        let productions = packed.productions.iter().map(|&id| {
            let production = lowered.grammar.production(id);
            let symbols: Vec<_> = production.symbols.iter().map(|&it| lowered.name(it)).collect();
            let (rule, symbols) = (lowered.name(Symbol::Rule(production.rule)), symbols.join(" "));
            glue!((#rule, #symbols))
        });

        // Only recovery takes symbols off the stack one by one.
        let mut labels = if self.uses_error() { self.popped_symbols() } else { Vec::new() };
        labels.order_by(|&(_, label)| label);
        let symbols = labels.chunk_by(|a, b| a.1 == b.1).map(|alike| {
            let states = alike.iter().map(|&(state, _)| number(state as usize));
            let name = lowered.name(alike[0].1);
            glue!(#(#states)|* => #name,)
        });

        let offsets = names::terminals(lowered).1.into_iter().map(|(terminal, offset)| {
            let (terminal, offset) = (number(terminal.index()), number(offset));
            glue!(#terminal => #offset,)
        });

        let text = glue!(&'static __tightlr::str);
        let methods = glue! {
            fn name_offset(__terminal: __tightlr::usize) -> __tightlr::Option<__tightlr::usize> {
                __tightlr::Some(match __terminal {
                    #(#offsets)*
                    _ => return __tightlr::None,
                })
            }

            fn production_text(__production: __tightlr::usize) -> (#text, #text) {
                static __TEXTS: &[(#text, #text)] = &[#(#productions),*];
                __TEXTS[__production]
            }

            fn symbol_text(__state: __tightlr::usize) -> #text {
                match __state {
                    #(#symbols)*
                    _ => "",
                }
            }
        };
        let marker = glue! {
            #[doc(hidden)]
            impl<#parameters> __tightlr::Traced for #parser where #predicates {}
        };
        (methods, marker)
    }
}
