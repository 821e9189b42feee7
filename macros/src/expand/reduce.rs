//! The glue that reduces. Productions of one shape share their pops and their push.
//!
//! Each arm of the dispatch gives its length and its rule as constants. The processor predicts the
//! arm, and so starts on the goto without waiting for the loads that chose it; to read the same two
//! numbers from the table takes about half as long again. A second `match` runs the code of the
//! shape, which is so written once. The optimiser joins the two.

use proc_macro2::TokenStream;
use tightlr_tables::{ProductionId, Sort};

use super::actions::{ActionWriter, Reduction};
use super::signature::Signature;
use super::{Expander, marker, number, numbered, values};
use crate::lower::{Shape, Step, TypeId, Value};

/// The most productions in one function. A debug build gives each its own room in the stack frame,
/// and rustc takes more than linear time over a function.
const CHUNK: usize = 48;

impl Expander<'_> {
    pub(super) fn tracks_spans(&self) -> bool {
        let is_span = |value: &Value| matches!(value, Value::Span(..));
        let lowered = self.lowered;
        let steps = ProductionId::all(lowered.productions.len()).flat_map(|id| lowered.steps(id));
        let passed = steps.filter_map(|step| match step {
            Step::Call(call) => Some(&call.arguments),
            _ => None,
        });
        let markers = lowered.productions.iter().filter_map(|origin| origin.marker.as_ref());
        passed.chain(markers.map(|marker| &marker.arguments)).flatten().any(is_span)
    }

    /// The method `reduce` of `Glue`, and the functions that it calls.
    pub(super) fn reduce(&self) -> (TokenStream, TokenStream) {
        let mut by_shape = vec![Vec::new(); self.lowered.shapes.len()];
        let (mut silent, mut markers) = (Vec::new(), Vec::new());
        for (index, &production) in self.tables.packed.productions.iter().enumerate() {
            let marker = self.lowered.origin(production).and_then(|it| it.marker.as_ref());
            match (marker, self.lowered.grammar.production(production).glue) {
                (Some(marker), _) => markers.push(((index, production), marker)),
                (None, Some(glue)) => by_shape[glue as usize].push((index, production)),
                (None, None) => silent.push((index, production)),
            }
        }
        let actions = ActionWriter::new(
            self,
            by_shape.iter().flatten().chain(markers.iter().map(|it| &it.0)),
        );
        let (context, context_parameters) = actions.context();
        let Signature { parameters, predicates, lifetime, arguments, parser, value, error, .. } =
            &self.signature;

        let (mut arms, mut calls) = (self.arms(0, &silent), Vec::new());
        let mut functions = actions.shared();
        let shapes = self.lowered.shapes.iter().zip(&by_shape);
        let chunks = shapes.flat_map(|(shape, all)| all.chunks(CHUNK).map(move |it| (shape, it)));
        // For each function that reduces: its productions, its body, and the function that it calls.
        let chunks = (1..).zip(chunks).map(|(index, (shape, chunk))| {
            let act = numbered("act", index);
            let body = pop_and_push(shape, |operands| {
                actions.call(&act, glue!(__production, #context #operands))
            });
            (chunk, body, Some(actions.of_shape(&act, shape, chunk)))
        });
        let markers = markers.iter().map(|(reduction, marker)| {
            let lead = self.lowered.productions[reduction.1.index()].lead;
            let body = marker::body(marker, lead, &self.lowered.actions[marker.action], &actions);
            (std::slice::from_ref(reduction), body, None)
        });
        for (index, (reductions, body, callee)) in (1..).zip(chunks.chain(markers)) {
            let (reduce, code) = (numbered("reduce", index), number(index));
            arms.extend(self.arms(index, reductions));
            calls.push(glue!(#code => __actions.#reduce(__values, __production, #context),));
            functions.push(glue! {
                #[inline]
                fn #reduce<__S: __tightlr::Stack<#value>>(
                    &mut self,
                    __values: &mut __S,
                    __production: __tightlr::usize,
                    #context_parameters
                ) -> __tightlr::Result<(), #error> {
                    #body
                    __tightlr::Ok(())
                }
            });
            functions.extend(callee);
        }

        let method = glue! {
            #[inline(always)]
            fn reduce<__S: __tightlr::Stack<Self::Value>>(
                __args: &mut __tightlr::Args<'_, Self>,
                __values: &mut __S,
                __production: __tightlr::usize,
                __top: __tightlr::Popped<'_, Self::Extent>,
            ) -> __tightlr::Result<(__tightlr::usize, __tightlr::usize), __tightlr::Failed<Self::Error>> {
                let (__code, __len, __rule): (__tightlr::usize, _, _) = match __production {
                    #(#arms)*
                    _ => __tightlr::inconsistent(),
                };
                let __actions = &mut __Actions { __args, __marker: __tightlr::PhantomData::<#parser> };
                let __popped = __top.last(__len);
                let __failure = &mut [__len, __len, 0];
                let __outcome: __tightlr::Result<(), Self::Error> = match __code {
                    #(#calls)*
                    _ => __tightlr::Ok(()),
                };
                match __outcome {
                    __tightlr::Ok(()) => __tightlr::Ok((__len, __rule)),
                    __tightlr::Err(__error) => __tightlr::Err(__tightlr::Failed {
                        error: __error,
                        popped: __failure[0],
                        blamed: (__failure[1], __failure[2]),
                    }),
                }
            }
        };
        let actions = glue!(__Actions<'_, #lifetime, #arguments>);
        (method, glue!(impl<#lifetime, #parameters> #actions where #predicates { #(#functions)* }))
    }

    /// One arm for each length and rule among `reductions`, which all run the same `code`.
    fn arms(&self, code: usize, reductions: &[Reduction]) -> Vec<TokenStream> {
        let constants = |&(index, production): &Reduction| {
            let len = self.lowered.grammar.production(production).symbols.len();
            [code, len, self.tables.packed.rules[index] as usize]
        };
        let mut reductions = reductions.to_vec();
        reductions.order_by(constants);
        let arm = |alike: &[Reduction]| {
            let numbers = alike.iter().map(|&(index, _)| number(index));
            let constants = constants(&alike[0]).map(number);
            // Without a block of its own, an arm may have its constants loaded ahead of the
            // dispatch.
            glue!(#(#numbers)|* => { __tightlr::fence(); (#(#constants),*) })
        };
        reductions.chunk_by(|a, b| constants(a) == constants(b)).map(arm).collect()
    }
}

/// Statements that pop the values of a shape, and push what `act` makes of them.
fn pop_and_push(shape: &Shape, act: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
    let operands: Vec<_> =
        (0..shape.popped.len()).map(|index| numbered("operand", index)).collect();
    let pops = operands.iter().zip(&shape.popped).rev().map(|(operand, &ty)| {
        let popped = values::pop(ty);
        glue!(let #operand = #popped;)
    });
    let value = act(glue!(#(#operands),*));
    let last = if shape.pushed == TypeId::UNIT { value } else { values::push(shape.pushed, value) };
    glue!(#(#pops)* #last;)
}
