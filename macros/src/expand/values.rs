//! The enum of a grammar's values, and the code that moves them on and off the stack.
//!
//! All values share one stack, so a parse makes, grows and drops one `Vec` however many types the
//! grammar has. The tables prove which variant a pop will find, but safe Rust still tests the tag.

use proc_macro2::TokenStream;
use tightlr_tables::ascending;

use super::signature::Signature;
use super::{Expander, number, numbered, unlinted};
use crate::lower::TypeId;

/// An expression that pops a value of type `ty` from the stack `__values`.
pub fn pop(ty: TypeId) -> TokenStream {
    let function = numbered("pop", ty.0 as usize);
    glue!(__Value::#function(__values))
}

/// An expression that pushes `value`, of type `ty`, on the stack `__values`.
pub fn push(ty: TypeId, value: TokenStream) -> TokenStream {
    let variant = numbered("Type", ty.0 as usize);
    glue!(__tightlr::Stack::push(__values, __Value(__Variant::#variant(#value, ()))))
}

/// An expression for what is inside a `__Value` that holds a `ty`.
pub fn take(ty: TypeId, value: TokenStream) -> TokenStream {
    let function = numbered("take", ty.0 as usize);
    glue!(#value.0.#function())
}

impl Expander<'_> {
    /// The types that values on the stack can have, ascending.
    pub(super) fn stacked_types(&self) -> Vec<TypeId> {
        let payloads =
            self.lowered.grammar.terminals.iter().map(|it| TypeId::from_stored(it.payload));
        let types = payloads.chain(self.lowered.rules.iter().map(|&(_, ty)| ty));
        ascending(types.filter(|&ty| ty != TypeId::UNIT))
    }

    /// Declares `__Value`. The enum is wrapped in a struct so that its types can stay private.
    ///
    /// Each variant also holds a `__Unit`, which is always `()`. When a `match` takes out only a value
    /// that has no destructor, rustc still calls the destructor of the whole enum. Taking out a field
    /// of a generic type counts as a move, and so avoids that call.
    pub(super) fn value_type(&self) -> TokenStream {
        let Signature { header, parameters, arguments, parser, predicates, value, .. } =
            &self.signature;
        let visibility = unlinted(&header.visibility);
        let ids = self.stacked_types();
        let types: Vec<_> = ids.iter().map(|&ty| self.ty(ty)).collect();
        let [variants, takes, pops] = ["Type", "take", "pop"]
            .map(|family| ids.iter().map(|ty| numbered(family, ty.0 as usize)).collect::<Vec<_>>());
        let numbers: Vec<_> = (0..ids.len()).map(number).collect();
        // A tag of its own is quicker to test than one that is hidden in a niche. A whole word leaves
        // no padding before the value, which would be copied with it in slow, unaligned pieces.
        let representation = (ids.len() > 1).then(|| glue!(#[repr(C, usize)]));
        // `for<…>` lets a bound be false without an error, which is then left for a use of `clone`.
        glue! {
            #visibility struct __Value<#parameters>(__Variant<#arguments ()>) where #predicates;

            #representation
            enum __Variant<#parameters __Unit> where #predicates {
                #(#variants(#types, __Unit),)*
                __Never(__tightlr::Infallible, __tightlr::PhantomData<fn(#parser, __Unit)>),
            }

            __tightlr::emit! {
                impl<#parameters __Unit> __Variant<#arguments __Unit> where #predicates {
                    #(
                        #[inline(always)]
                        fn #takes(self) -> #types {
                            match self {
                                __Variant::#variants(__it, __unit) => __it,
                                __other => __tightlr::mistyped(__other),
                            }
                        }
                    )*
                }

                impl<#parameters> #value where #predicates {
                    #(
                        #[inline]
                        fn #pops(__values: &mut impl __tightlr::Stack<Self>) -> #types {
                            __tightlr::Stack::pop(__values).0.#takes()
                        }
                    )*
                }

                #[doc(hidden)]
                impl<#parameters> __tightlr::Clone for #value
                where
                    #predicates
                    #(for<'__any> #types: __tightlr::Cloned<#numbers>,)*
                {
                    fn clone(&self) -> Self {
                        match self.0 {
                            #(__Variant::#variants(ref __it, ()) => {
                                Self(__Variant::#variants(__tightlr::Cloned::<#numbers>::cloned(__it), ()))
                            })*
                            __Variant::__Never(__never, _) => match __never {},
                        }
                    }
                }
            }
        }
    }
}
