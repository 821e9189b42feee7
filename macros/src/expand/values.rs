//! The stacks of values, one for each type, and the values of the entry points.

use proc_macro2::{Ident, TokenStream};
use tightlr_tables::grammar::Symbol;
use tightlr_tables::{Sort, TerminalId, ascending};

use super::signature::Signature;
use super::{Expander, number, numbered, unlinted};
use crate::lower::TypeId;

/// The field that holds the values of a type.
pub fn stack(ty: TypeId) -> Ident {
    numbered("stack", ty.0 as usize)
}

impl Expander<'_> {
    pub(super) fn stacks(&self) -> Vec<TypeId> {
        let payloads = self.lowered.grammar.terminals.iter().map(|it| TypeId::of_stack(it.stack));
        let types = payloads.chain(self.lowered.rules.iter().map(|&(_, ty)| ty));
        ascending(types.filter(|&ty| ty != TypeId::UNIT))
    }

    /// The types of the entry points, ascending.
    pub(super) fn outputs(&self) -> Vec<TypeId> {
        ascending(self.lowered.entries.iter().map(|&(_, ty)| ty))
    }

    pub(super) fn output_type(&self) -> TokenStream {
        let types = self.outputs().into_iter().map(|ty| self.ty(ty));
        glue!(__Output<#(#types),*>)
    }

    pub(super) fn value_types(&self) -> TokenStream {
        let Signature { header, parameters, parser, predicates, .. } = &self.signature;
        let visibility = unlinted(&header.visibility);
        let (fields, types): (Vec<_>, Vec<_>) =
            self.stacks().into_iter().map(|ty| (stack(ty), self.ty(ty))).unzip();
        let outputs: Vec<_> =
            (0..self.outputs().len()).map(|index| numbered("Output", index)).collect();
        glue! {
            #visibility struct __Values<#parameters __S: __tightlr::Stacks> where #predicates {
                #(#fields: <__S as __tightlr::Stacks>::Stack<#types>,)*
                __marker: __tightlr::PhantomData<fn(#parser, __S)>,
            }

            #visibility enum __Output<#(#outputs),*> {
                #(#outputs(#outputs),)*
            }
        }
    }

    /// The methods of `Glue` that make, move, drop and hand out values.
    pub(super) fn value_methods(&self) -> TokenStream {
        let fields: Vec<_> = self.stacks().into_iter().map(stack).collect();
        let discards = self.discards();
        let outputs = self.outputs().into_iter().enumerate().map(|(index, ty)| {
            let (stack, variant, index) = (stack(ty), numbered("Output", index), number(index));
            match ty {
                TypeId::UNIT => glue!(#index => __Output::#variant(()),),
                _ => glue!(#index => __Output::#variant(__tightlr::Stack::pop(&mut __values.#stack)),),
            }
        });
        glue! {
            #[inline]
            fn values<__S: __tightlr::Stacks>() -> Self::Values<__S> {
                __Values { #(#fields: __tightlr::Stack::new(),)* __marker: __tightlr::PhantomData }
            }

            fn relocate<__S: __tightlr::Stacks, __T: __tightlr::Stacks>(
                __values: Self::Values<__S>,
            ) -> Self::Values<__T> {
                __Values {
                    #(#fields: __tightlr::Stack::relocate(__values.#fields),)*
                    __marker: __tightlr::PhantomData,
                }
            }

            fn discard<__S: __tightlr::Stacks>(__values: &mut Self::Values<__S>, __state: __tightlr::usize) {
                match __state {
                    #(#discards)*
                    _ => {}
                }
            }

            #[inline]
            fn output<__S: __tightlr::Stacks>(__values: &mut Self::Values<__S>, __output: __tightlr::usize) -> Self::Output {
                match __output {
                    #(#outputs)*
                    _ => __tightlr::inconsistent(),
                }
            }
        }
    }

    /// For each stack, the arm that pops it for the states whose symbol has its value there. Only
    /// recovery drops symbols, and without `error` it never goes on.
    fn discards(&self) -> Vec<TokenStream> {
        let error = Symbol::Terminal(TerminalId::ERROR);
        if !self.lowered.grammar.productions.iter().any(|it| it.symbols.contains(&error)) {
            return Vec::new();
        }
        let mut labels = self.tables.packed.labels.clone();
        labels.retain(|&(_, label)| self.lowered.ty(label) != TypeId::UNIT);
        labels.order_by(|&(_, label)| self.lowered.ty(label));
        let arm = |alike: &[(u32, Symbol)]| {
            let states = alike.iter().map(|&(state, _)| number(state as usize));
            let stack = stack(self.lowered.ty(alike[0].1));
            glue!(#(#states)|* => { let _ = __tightlr::Stack::pop(&mut __values.#stack); })
        };
        labels.chunk_by(|a, b| self.lowered.ty(a.1) == self.lowered.ty(b.1)).map(arm).collect()
    }
}
