//! The code that makes the value of a production, as a list of steps. Each value is used at most
//! once.

use std::hash::{Hash, Hasher};

use proc_macro2::Span;

use super::action::ActionId;
use super::types::TypeId;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Plan {
    pub steps: Vec<Step>,
    pub value: Value,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Value {
    #[default]
    Unit,
    /// The value of the symbol at this place in the right side.
    Symbol(usize),
    /// One field of the value of a symbol. Only a [marker](super::marker) has fields.
    Field(usize, usize),
    /// The value of an earlier step.
    Step(usize),
    /// The span of the symbols `from..to`.
    Span(usize, usize),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Step {
    Call(Call),
    Tuple(Vec<Value>),
    None,
    Some(Value),
    Empty,
    Append(Value, Value),
    /// The same value. If it does not have this type, rustc reports that.
    Check(Value, TypeId, Blame),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Call {
    pub action: ActionId,
    /// A value for each of the action's bindings.
    pub arguments: Vec<Value>,
    /// The symbols `from..to` of the action's own alternative, which give its error a span. For a
    /// mid-rule action they end where its marker is.
    pub covered: (usize, usize),
}

/// Where rustc reports a value of the wrong type. Steps that differ only in this are equal.
#[derive(Clone, Copy)]
pub struct Blame {
    pub span: Span,
    /// Whether the type has the tuple of a group in it, which is then the likely mistake.
    pub has_tuple: bool,
}

impl PartialEq for Blame {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Blame {}

impl Hash for Blame {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Step {
    /// The values that it uses.
    pub fn inputs(&self) -> Vec<Value> {
        let mut inputs = Vec::new();
        self.with_inputs(|input| {
            inputs.push(input);
            input
        });
        inputs
    }

    /// The same step, with each of its inputs replaced.
    pub(super) fn with_inputs(&self, mut replace: impl FnMut(Value) -> Value) -> Self {
        let mut step = self.clone();
        let inputs = match &mut step {
            Self::Call(Call { arguments: all, .. }) | Self::Tuple(all) => all.iter_mut().collect(),
            Self::None | Self::Empty => Vec::new(),
            Self::Some(only) | Self::Check(only, ..) => vec![only],
            Self::Append(list, item) => vec![list, item],
        };
        inputs.into_iter().for_each(|input| *input = replace(*input));
        step
    }
}
