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

        let shapes = self.lowered.shapes.iter().zip(&by_shape);
        let chunks = shapes.flat_map(|(shape, all)| all.chunks(CHUNK).map(move |it| (shape, it)));
        let mut parts: Vec<_> = chunks.collect();
        parts.order_by(|(shape, _)| shape.pushed);
        let stack = glue!(__values: &mut impl __tightlr::Stack<#value>);
        let selectors = glue!(__code: __tightlr::usize, __production: __tightlr::usize);
        let (mut arms, mut functions) = (self.arms(0, &silent), actions.shared());
        let (mut direct, mut indirect) = (Vec::new(), Vec::new());
        let is_large = by_shape.iter().map(Vec::len).sum::<usize>() > CHUNK;

        let mut code = 0;
        for group in groups(&parts) {
            let (act, ty) = (numbered("act", code), group[0].0.pushed);
            let (mut codes, mut cases) = (Vec::new(), Vec::new());
            for &(shape, reductions) in group {
                code += 1;
                arms.extend(self.arms(code, reductions));
                let (pattern, pops, value) =
                    (number(code), pops(shape), actions.of_shape(reductions));
                let is_last = codes.len() + 1 == group.len();
                let case = if is_last { glue!(_) } else { glue!(#pattern) };
                cases.push(glue!(#case => { #pops #value }));
                codes.push(pattern);
            }
            let parameters = glue!(#stack, #selectors, #context_parameters);
            let body = glue!(match __code { #(#cases)* });
            functions.push(actions.function(&act, parameters.clone(), ty, body));

            let arguments = glue!(__values, __code, __production, #context);
            let push = pushed(ty, glue!(__actions.#act(#arguments)), actions.can_fail());
            direct.push(glue!(#(#codes)|* => #push,));
            if is_large {
                let reduce = numbered("reduce", code);
                indirect.push(glue!(#(#codes)|* => __actions.#reduce(#arguments),));
                functions.push(glue! {
                    #[inline(never)]
                    fn #reduce(&mut self, #parameters) -> __tightlr::Result<(), #error> {
                        let __actions = self;
                        #push
                    }
                });
            }
        }

        let mut rest = Vec::new();
        for (code, (reduction, marker)) in (code + 1..).zip(&markers) {
            let lead = self.lowered.productions[reduction.1.index()].lead;
            let body = marker::body(marker, lead, &self.lowered.actions[marker.action], &actions);
            arms.extend(self.arms(code, std::slice::from_ref(reduction)));
            let (name, code) = (numbered("marker", code), number(code));
            rest.push(glue!(#code => __actions.#name(__values, #context),));
            functions.push(glue! {
                #[inline]
                fn #name(&mut self, #stack, #context_parameters) -> __tightlr::Result<(), #error> {
                    #body
                    __tightlr::Ok(())
                }
            });
        }
        rest.push(glue!(_ => __tightlr::Ok(()),));
        let mut outcome = glue!(match __code { #(#direct)* #(#rest)* });
        if is_large {
            outcome = glue!(if const { __tightlr::needs_drop::<Self::Value>() } {
                match __code { #(#indirect)* #(#rest)* }
            } else {
                #outcome
            });
        }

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

/// Productions of one shape, which share the code that pops their values.
type Part<'a> = (&'a Shape, &'a [Reduction]);

/// Splits parts into runs that give one type and fit in one function.
fn groups<'a>(parts: &'a [Part]) -> impl Iterator<Item = &'a [Part<'a>]> {
    let mut size = 0;
    parts.chunk_by(move |a, b| {
        size += a.1.len();
        let joins = a.0.pushed == b.0.pushed && size + b.1.len() <= CHUNK;
        if !joins {
            size = 0;
        }
        joins
    })
}

/// Statements that pop the values of a shape.
fn pops(shape: &Shape) -> TokenStream {
    let pop = |(index, &ty)| {
        let (operand, popped) = (numbered("operand", index), values::pop(ty));
        glue!(let #operand = #popped;)
    };
    shape.popped.iter().enumerate().rev().map(pop).collect()
}

/// An expression that pushes the value of `call`, and gives a `Result`.
fn pushed(ty: TypeId, call: TokenStream, can_fail: bool) -> TokenStream {
    let push = match ty {
        TypeId::UNIT => glue!(let () = __value),
        _ => values::push(ty, glue!(__value)),
    };
    match can_fail {
        true => glue!(match #call {
            __tightlr::Ok(__value) => { #push; __tightlr::Ok(()) }
            __tightlr::Err(__error) => __tightlr::Err(__error),
        }),
        false => glue!({ let __value = #call; #push; __tightlr::Ok(()) }),
    }
}
