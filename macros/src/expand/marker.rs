//! The glue of a mid-rule action. It is the only code that reaches the values of earlier symbols: it
//! pops them, lends them to the block, and pushes them back.

use proc_macro2::TokenStream;

use super::actions::ActionWriter;
use super::numbered;
use super::values;
use crate::lower::{Marker, SemanticAction, Step, TypeId, Value};

/// The statements that reduce a marker, whose block is `action`. An error of the block gets
/// the span of the `lead` symbols before it.
pub fn body(
    marker: &Marker,
    lead: usize,
    action: &SemanticAction,
    actions: &ActionWriter,
) -> TokenStream {
    let Marker { operands, absorbed, settled, temporary, arguments, stored, ty, .. } = marker;
    let places = ActionWriter::places(operands);
    let value = |value: &Value| ActionWriter::value(*value, &places);
    let valued = (0..operands.len()).filter(|&at| operands[at] != TypeId::UNIT);
    let (kept, taken): (Vec<_>, Vec<_>) = valued.partition(|at| at + absorbed < operands.len());
    let pop = |&at: &usize| {
        let (operand, popped) = (value(&Value::Symbol(at)), values::pop(operands[at]));
        glue!(let mut #operand = #popped;)
    };
    let run = |(index, step): (usize, &Step)| {
        let (name, expression) = (numbered("step", index), actions.step(step, value));
        let before = match step {
            Step::Call(call) => actions.before_call(*absorbed, operands.len(), call.covered),
            _ => None,
        };
        glue!(#before let mut #name = #expression;)
    };
    let lend = arguments.iter().zip(&action.bindings).map(|(argument, binding)| {
        let argument = value(argument);
        if binding.is_mut() { glue!(&mut #argument) } else { glue!(&#argument) }
    });

    // The values that are kept are off the stack only while nothing can return an error.
    let mut body = TokenStream::new();
    body.extend(taken.iter().rev().map(pop));
    body.extend(settled.iter().enumerate().map(run));
    body.extend(kept.iter().rev().map(pop));
    body.extend((settled.len()..).zip(temporary).map(run));
    let function = numbered("action", marker.action);
    body.extend(actions.before_call(*absorbed, lead, (0, lead)));
    body.extend(glue!(let __outcome = self.#function(#(#lend),*);));
    for (index, step) in temporary.iter().enumerate().rev() {
        body.extend(undo(step, value(&Value::Step(settled.len() + index)), value));
    }
    body.extend(kept.iter().map(|&at| push(operands[at], value(&Value::Symbol(at)))));

    let own = actions.unwrapped(glue!(__outcome));
    let mut fields: Vec<_> = stored.iter().map(value).collect();
    match action.ty {
        TypeId::UNIT => body.extend(glue!(let () = #own;)),
        _ => fields.push(own),
    }
    body.extend(match &fields[..] {
        [] => glue!(),
        [only] => push(*ty, only.clone()),
        _ => push(*ty, glue!((#(#fields),*))),
    });
    body
}

/// Moves the parts of `result` back to where `step` took them from.
fn undo(step: &Step, result: TokenStream, value: impl Fn(&Value) -> TokenStream) -> TokenStream {
    match step {
        Step::Some(part) => {
            let part = value(part);
            glue!(#part = #result.unwrap_or_else(__tightlr::unreached);)
        }
        Step::Tuple(parts) => {
            let parts = parts.iter().map(value);
            glue!((#(#parts),*) = #result;)
        }
        _ => glue!(),
    }
}

fn push(ty: TypeId, value: TokenStream) -> TokenStream {
    let push = values::push(ty, value);
    glue!(#push;)
}
