//! The work of a reduction on the stack of values: it pops the operands, runs the action and pushes
//! the result.
//!
//! Productions of one shape share their pops, and have one code. Shapes that give the same type share
//! a function and the push.
//!
//! These functions are normally inlined into the driver. But if values have destructors, every call
//! in an action brings cleanup code for unwinding, and LLVM is very slow over one function that has
//! all of it. A large grammar with such values therefore calls them.

use proc_macro2::TokenStream;
use tightlr_tables::Sort;

use super::actions::{ActionWriter, Reduction};
use super::signature::Signature;
use super::{number, numbered, values};
use crate::lower::{Shape, TypeId};

/// The most productions in one function. A debug build gives each its own room in the stack frame,
/// and rustc takes more than linear time over a function.
const CHUNK: usize = 48;

pub struct Work<'a> {
    signature: &'a Signature<'a>,
    actions: &'a ActionWriter<'a>,
    /// The productions of each code from 1. Code 0 does nothing.
    pub coded: Vec<&'a [Reduction]>,
    /// Methods of `__Actions`.
    pub functions: Vec<TokenStream>,
    /// The arms of the dispatch, with their work inlined.
    inlined: Vec<TokenStream>,
    /// For a large grammar, the same arms as calls.
    called: Option<Vec<TokenStream>>,
}

impl<'a> Work<'a> {
    /// `by_shape` has the productions of each of the `shapes`.
    pub fn new(
        signature: &'a Signature<'a>,
        actions: &'a ActionWriter<'a>,
        shapes: &'a [Shape],
        by_shape: &'a [Vec<Reduction>],
    ) -> Self {
        let called = (by_shape.iter().map(Vec::len).sum::<usize>() > CHUNK).then(Vec::new);
        let (coded, inlined, functions) = (Vec::new(), Vec::new(), actions.shared());
        let mut work = Self { signature, actions, coded, functions, inlined, called };

        let shapes = shapes.iter().zip(by_shape);
        let parts = shapes.flat_map(|(shape, all)| all.chunks(CHUNK).map(move |it| (shape, it)));
        let mut parts: Vec<_> = parts.collect();
        parts.order_by(|(shape, _)| shape.pushed);
        for group in groups(&parts) {
            work.add_group(group);
        }
        work
    }

    fn add_group(&mut self, group: &[Part<'a>]) {
        let (Signature { value, error, .. }, actions) = (self.signature, self.actions);
        let [act, reduce] = ["act", "reduce"].map(|family| numbered(family, self.coded.len()));
        let (mut codes, mut cases) = (Vec::new(), Vec::new());
        for &(shape, reductions) in group {
            self.coded.push(reductions);
            let code = number(self.coded.len());
            let pattern = if codes.len() + 1 == group.len() { glue!(_) } else { glue!(#code) };
            let (pops, result) = (pops(shape), actions.of_shape(reductions));
            cases.push(glue!(#pattern => { #pops #result }));
            // rustc would test a range of codes with comparisons, not with a jump table.
            codes.push(code);
        }

        let (ty, (context, context_parameters)) = (group[0].0.pushed, actions.context());
        let arguments = glue!(__values, __code, __production, #context);
        let parameters = glue! {
            __values: &mut impl __tightlr::Stack<#value>,
            __code: __tightlr::usize,
            __production: __tightlr::usize,
            #context_parameters
        };
        let body = glue!(match __code { #(#cases)* });
        self.functions.push(actions.function(&act, parameters.clone(), ty, body));

        let push = pushed(ty, glue!(__actions.#act(#arguments)), actions.can_fail());
        self.inlined.push(glue!(#(#codes)|* => #push,));
        if let Some(called) = &mut self.called {
            called.push(glue!(#(#codes)|* => __actions.#reduce(#arguments),));
            self.functions.push(glue! {
                #[inline(never)]
                fn #reduce(&mut self, #parameters) -> __tightlr::Result<(), #error> {
                    let __actions = self;
                    #push
                }
            });
        }
    }

    /// Adds the production of a mid-rule action, whose `body` does its own pops and pushes.
    pub fn add_marker(&mut self, reduction: &'a Reduction, body: TokenStream) {
        let Signature { value, error, .. } = self.signature;
        let (context, context_parameters) = self.actions.context();
        self.coded.push(std::slice::from_ref(reduction));
        let (name, code) = (numbered("marker", self.coded.len()), number(self.coded.len()));
        for arms in [&mut self.inlined].into_iter().chain(&mut self.called) {
            arms.push(glue!(#code => __actions.#name(__values, #context),));
        }
        self.functions.push(glue! {
            #[inline]
            fn #name(
                &mut self,
                __values: &mut impl __tightlr::Stack<#value>,
                #context_parameters
            ) -> __tightlr::Result<(), #error> {
                #body
                __tightlr::Ok(())
            }
        });
    }

    /// An expression that does the work for `__code`, and gives a `Result`.
    pub fn dispatch(&self) -> TokenStream {
        let dispatch =
            |arms: &[TokenStream]| glue!(match __code { #(#arms)* _ => __tightlr::Ok(()) });
        let inlined = dispatch(&self.inlined);
        let Some(called) = self.called.as_deref().map(dispatch) else { return inlined };
        glue!(if const { __tightlr::needs_drop::<Self::Value>() } { #called } else { #inlined })
    }
}

/// Productions of one shape, which share the code that pops their values.
type Part<'a> = (&'a Shape, &'a [Reduction]);

/// Splits parts into runs that give one type and fit in one function.
fn groups<'p, 'a>(parts: &'p [Part<'a>]) -> impl Iterator<Item = &'p [Part<'a>]> {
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
