//! The user's blocks, and the steps around them, as methods of a struct that lends them the
//! parser's arguments.
//!
//! If a block ends only one production, it is a match arm in a shared function, because a function
//! for each block would slow rustc down. Any other block has its own function, so it is compiled
//! only once. Either way the function gives the block's value and leaves the stack alone once the
//! block has started, so a `return` in it is safe.

use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use tightlr_tables::ProductionId;

use super::bindings::{borrow, own};
use super::{Expander, number, numbered, question};
use crate::host;
use crate::lower::{Bound, Call, Origin, Plan, SemanticAction, Step, TypeId, Value};

/// A production, and the number by which the driver asks for it.
pub type Reduction = (usize, ProductionId);

pub struct ActionWriter<'a> {
    expander: &'a Expander<'a>,
    /// For each action, whether it is an arm.
    is_arm: Vec<bool>,
    arguments: TokenStream,
    pub tracks_spans: bool,
    /// Whether an error may concern other symbols than the right side of its production. The
    /// functions then get `__failure`, and set it to the `popped` and `blamed` of `Failed`.
    narrows_failures: bool,
    extent: TokenStream,
}

impl<'a> ActionWriter<'a> {
    pub(super) fn new<'r>(
        expander: &'a Expander<'a>,
        reductions: impl Iterator<Item = &'r Reduction>,
    ) -> Self {
        let lowered = expander.lowered;
        let mut is_arm = vec![false; lowered.actions.len()];
        let mut is_called = is_arm.clone();
        for &(_, production) in reductions {
            let plan = &lowered.productions[production.index()].plan;
            for (index, step) in lowered.steps(production).enumerate() {
                if let Step::Call(Call { action, .. }) = *step {
                    let is_last = index + 1 == plan.steps.len() && plan.value == Value::Step(index);
                    is_arm[action] = is_last && !is_called[action];
                    is_called[action] = true;
                }
            }
        }
        let tracks_spans = expander.tracks_spans();
        let is_narrow =
            |origin: &Origin| origin.marker.is_some() || tracks_spans && has_inline_call(origin);
        Self {
            expander,
            is_arm,
            arguments: expander.signature.unpacked_arguments(),
            tracks_spans,
            narrows_failures: lowered.scope.source.error.is_some()
                && lowered.productions.iter().any(is_narrow),
            extent: expander.extent(),
        }
    }

    /// The arguments that are about the right side, and their parameters. Most grammars need none.
    pub fn context(&self) -> (TokenStream, TokenStream) {
        let (mut arguments, mut parameters) = (TokenStream::new(), TokenStream::new());
        if self.tracks_spans {
            let extent = &self.extent;
            arguments.extend(glue!(__spans,));
            parameters.extend(glue!(__spans: __tightlr::Spans<'_, #extent>,));
        }
        if self.narrows_failures {
            arguments.extend(glue!(__failure,));
            parameters.extend(glue!(__failure: &mut [__tightlr::usize; 3],));
        }
        (arguments, parameters)
    }

    /// A statement to go before an action that covers `from..to` of the top `len` symbols. If it
    /// fails, the top `popped` symbols have lost their values.
    pub fn before_call(
        &self,
        popped: usize,
        len: usize,
        (from, to): (usize, usize),
    ) -> Option<TokenStream> {
        let numbers = [popped, len - from, len - to].map(number);
        self.narrows_failures.then(|| glue!(*__failure = [#(#numbers),*];))
    }

    pub fn can_fail(&self) -> bool {
        self.error().is_some()
    }

    fn error(&self) -> Option<&TokenStream> {
        self.expander.lowered.scope.source.error.as_ref()
    }

    /// An expression for the value of one of the functions here.
    pub fn call(&self, function: &Ident, arguments: TokenStream) -> TokenStream {
        self.unwrapped(glue!(self.#function(#arguments)))
    }

    /// An expression for the value in what one of the functions here has returned.
    pub fn unwrapped(&self, outcome: TokenStream) -> TokenStream {
        if self.error().is_some() { glue!(#outcome?) } else { outcome }
    }

    /// A method that gives the value of `body`, in a `Result` if actions can fail.
    pub fn function(
        &self,
        name: &Ident,
        parameters: TokenStream,
        ty: TypeId,
        body: TokenStream,
    ) -> TokenStream {
        let ty = self.expander.ty(ty);
        let (output, result) = match self.error() {
            Some(error) => (glue!(__tightlr::Result<#ty, #error>), glue!(__tightlr::Ok(__value))),
            None => (ty.clone(), glue!(__value)),
        };
        // If `body` were the function's last expression, rustc would blame a wrong type in it on
        // the place where `ty` was first written, which may be another rule or a token. Without the
        // `if`, it would warn of the code after a `body` that never ends.
        glue! {
            #[inline]
            fn #name(&mut self, #parameters) -> #output {
                let __value: #ty = if true { #body } else { __tightlr::unreached() };
                #result
            }
        }
    }

    /// The functions of the actions that are not arms.
    pub fn shared(&self) -> Vec<TokenStream> {
        let actions = self.expander.lowered.actions.iter().enumerate();
        let shared = actions.filter(|&(id, _)| !self.is_arm[id]);
        let function = |(id, action): (usize, &SemanticAction)| {
            let names: Vec<_> =
                (0..action.bindings.len()).map(|index| numbered("operand", index)).collect();
            let types = action.bindings.iter().map(|binding| {
                let ty = match binding.bound {
                    Bound::Value(_, ty) => self.expander.ty(ty).clone(),
                    Bound::Span(..) => {
                        let location = &self.expander.signature.location;
                        glue!(__tightlr::Range<#location>)
                    }
                };
                match action.is_midrule {
                    true if binding.is_mut() => glue!(&mut #ty),
                    true => glue!(&#ty),
                    false => ty,
                }
            });
            let block =
                self.block(action, TokenStream::new(), names.iter().map(ToTokens::to_token_stream));
            let function = self.function(
                &numbered("action", id),
                glue!(#(#names: #types),*),
                action.ty,
                block,
            );
            let allows = allows(action);
            glue!(#allows #function)
        };
        shared.map(function).collect()
    }

    /// A function for a block that belongs to no alternative. It has one parameter.
    pub fn standalone(
        &self,
        name: &Ident,
        (pattern, parameter_type): (TokenStream, TokenStream),
        (block, ty): (&Group, TypeId),
    ) -> TokenStream {
        let (arguments, block) = (&self.arguments, self.checked_block(block, ty));
        let body = glue!({ #arguments let #pattern = __operand; #block });
        self.function(name, glue!(__operand: #parameter_type), ty, body)
    }

    /// An expression for the value of each of these productions, whose operands are in scope.
    pub fn of_shape(&self, reductions: &[Reduction]) -> TokenStream {
        let arms = reductions.iter().enumerate().map(|(place, &(index, production))| {
            let pattern = if place + 1 == reductions.len() {
                glue!(_)
            } else {
                number(index).to_token_stream()
            };
            self.arm(pattern, production)
        });
        glue!(match __production { #(#arms)* })
    }

    /// For each symbol that has a value, the number of its operand.
    pub fn places(operands: &[TypeId]) -> Vec<Option<usize>> {
        let mut numbers = 0..;
        operands.iter().map(|ty| ty.stored().and_then(|_| numbers.next())).collect()
    }

    /// An expression for a value, given the [places](Self::places) of the operands.
    pub fn value(value: Value, places: &[Option<usize>]) -> TokenStream {
        match value {
            Value::Symbol(at) => {
                places[at].map_or(glue!(()), |it| numbered("operand", it).into_token_stream())
            }
            Value::Field(at, field) => {
                let (tuple, field) = (Self::value(Value::Symbol(at), places), number(field));
                glue!(#tuple.#field)
            }
            Value::Step(index) => numbered("step", index).into_token_stream(),
            Value::Span(from, to) => {
                let [len, from, to] = [places.len(), from, to].map(number);
                glue!(__spans.part(#len, #from, #to))
            }
            Value::Unit => glue!(()),
        }
    }

    fn arm(&self, pattern: TokenStream, production: ProductionId) -> TokenStream {
        let lowered = self.expander.lowered;
        let origin @ Origin { plan, operands, .. } = &lowered.productions[production.index()];
        let (Plan { steps, value: result }, operands) = (plan, Self::places(operands));
        let value = |value: &Value| match *value {
            Value::Span(0, to) if to == operands.len() => glue!(__spans.whole()),
            other => Self::value(other, &operands),
        };

        let mut statements = TokenStream::new();
        let (len, is_narrow) = (operands.len(), self.tracks_spans && has_inline_call(origin));
        for (index, step) in steps.iter().enumerate() {
            if let Step::Call(call) = step
                && is_narrow
            {
                statements.extend(self.before_call(len, len, call.covered));
            }
            if let Step::Call(Call { action, arguments, .. }) = step
                && self.is_arm[*action]
            {
                let action = &lowered.actions[*action];
                let (allows, block) =
                    (allows(action), self.block(action, statements, arguments.iter().map(value)));
                return glue!(#allows #pattern => #block);
            }
            let (name, expression) = (numbered("step", index), self.step(step, value));
            statements.extend(glue!(let #name = #expression;));
        }
        let is_unit = match *result {
            Value::Symbol(at) => operands[at].is_none(),
            other => other == Value::Unit,
        };
        // A `()` at the end of a block would trigger a lint.
        let result = (!is_unit).then(|| value(result));
        glue!(#pattern => { #statements #result })
    }

    pub fn step(&self, step: &Step, value: impl Fn(&Value) -> TokenStream) -> TokenStream {
        let list = |values: &[Value]| {
            let values = values.iter().map(&value);
            glue!(#(#values),*)
        };
        let (function, arguments) = match *step {
            Step::Call(Call { action, ref arguments, .. }) => {
                return self.call(&numbered("action", action), list(arguments));
            }
            Step::None => return glue!(__tightlr::None),
            Step::Check(checked, ty, blame) if blame.has_tuple => {
                let (checked, ty, name) = (
                    value(&checked),
                    self.expander.ty(ty),
                    Ident::new("__value", host::blamed(blame.span)),
                );
                return glue!({ let #name = #checked; __tightlr::grouped::<#ty>(#name) });
            }
            Step::Check(checked, ty, blame) => {
                let (checked, ty, name) = (
                    value(&checked),
                    self.expander.ty(ty),
                    Ident::new("__value", host::blamed(blame.span)),
                );
                return glue!({ let #name = #checked; let #name: #ty = match () { () => #name }; #name });
            }
            Step::Tuple(ref parts) => (glue!(), list(parts)),
            Step::Some(item) => (glue!(__tightlr::Some), list(&[item])),
            Step::Empty => (glue!(__tightlr::empty), list(&[])),
            Step::Append(items, item) => (glue!(__tightlr::appended), list(&[items, item])),
        };
        glue!(#function(#arguments))
    }

    /// The user's block, which first runs `statements` and binds its patterns to `values`.
    fn block(
        &self,
        action: &SemanticAction,
        statements: TokenStream,
        values: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let bind = if action.is_midrule { borrow } else { own };
        let (arguments, bindings) = (&self.arguments, action.bindings.iter().zip(values).map(bind));
        // The bindings are outside the block, like the parameters of a function: they outlive its
        // temporaries in every edition, and it may begin with an item or an inner attribute.
        let block = self.checked_block(action.block, action.ty);
        glue!({ #statements #arguments #(#bindings)* #block })
    }

    /// The user's block. If it has a `?` but the grammar has no error type, the error says so.
    fn checked_block(&self, block: &Group, ty: TypeId) -> TokenStream {
        // Any attribute stops the lint for needless braces, and users cannot forbid this attribute.
        let plain = glue!(#[allow()] #block);
        let Some(question) = self.error().is_none().then(|| question::find(block)).flatten() else {
            return plain;
        };
        let text = self.expander.lowered.terms.types.text(ty);
        let name = text.split('<').next().and_then(|path| path.rsplit("::").next());
        if ty == TypeId::UNKNOWN || matches!(name, Some("Option" | "Result")) {
            return plain;
        }
        // The type may still be an alias of one that `?` works with.
        let (ty, value) =
            (self.expander.ty(ty), Ident::new("__value", Span::mixed_site().located_at(question)));
        let tried = quote_spanned!(value.span()=> __tightlr::tried(#value));
        glue! {
            __tightlr::attempt::<#ty, _>(|| {
                let #value: #ty = if true { #plain } else { __tightlr::unreached() };
                #tried
            })
        }
    }
}

/// Whether a production runs an action that covers only a part of it.
fn has_inline_call(origin: &Origin) -> bool {
    let whole = (0, origin.operands.len());
    origin.plan.steps.iter().any(|step| matches!(step, Step::Call(call) if call.covered != whole))
}

/// The `#[allow]`s of an action's rule and alternative.
fn allows(action: &SemanticAction) -> TokenStream {
    let alternative = action.site.alternative().map(|it| &it.notes.allows);
    let rule = &action.site.rule.notes.allows;
    glue!(#rule #alternative)
}
