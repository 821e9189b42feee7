//! The glue that reduces. It is two `match`es, which the optimiser joins.
//!
//! The first gives the length and the rule of each production as constants. The processor predicts
//! the arm, and so starts on the goto without waiting for the loads that chose it; to read the same
//! two numbers from the table takes about half as long again. It also gives a *code*, by which the
//! second `match` runs the [work](super::work) on the values.

use proc_macro2::TokenStream;
use tightlr_tables::{ProductionId, Sort};

use super::actions::{ActionWriter, Reduction};
use super::signature::Signature;
use super::work::Work;
use super::{Expander, marker, number};
use crate::lower::{Step, Value};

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
        let Signature { parameters, predicates, lifetime, arguments, parser, .. } = &self.signature;
        let mut work = Work::new(&self.signature, &actions, &self.lowered.shapes, &by_shape);
        for (reduction, marker) in &markers {
            let lead = self.lowered.productions[reduction.1.index()].lead;
            let body = marker::body(marker, lead, &self.lowered.actions[marker.action], &actions);
            work.add_marker(reduction, body);
        }
        let coded = [&silent[..]].into_iter().chain(work.coded.iter().copied()).enumerate();
        let arms = coded.flat_map(|(code, reductions)| self.arms(code, reductions));
        let (outcome, functions) = (work.dispatch(), &work.functions);

        let method = glue! {
            #[inline(always)]
            fn reduce<__S: __tightlr::Stack<Self::Value>>(
                __args: &mut __tightlr::Args<'_, Self>,
                __values: &mut __S,
                __production: __tightlr::usize,
                __spans: __tightlr::Spans<'_, Self::Extent>,
            ) -> __tightlr::Result<(__tightlr::usize, __tightlr::usize), __tightlr::Failed<Self::Error>> {
                let (__code, __len, __rule): (__tightlr::usize, _, _) = match __production {
                    #(#arms)*
                    _ => __tightlr::inconsistent(),
                };
                let __actions = &mut __Actions { __args, __marker: __tightlr::PhantomData::<#parser> };
                let __failure = &mut [__len, __len, 0];
                let __outcome: __tightlr::Result<(), Self::Error> = #outcome;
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
