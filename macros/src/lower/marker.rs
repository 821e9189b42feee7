//! Mid-rule actions. As in yacc, each becomes an empty rule, its *marker*, and runs when the parser
//! reduces that.
//!
//! A production is first planned as a whole. Its plan is then cut at each mid-rule action, and the
//! marker takes over the steps that cannot wait:
//!
//! ```text
//! s = a:A b:B? c:inline { … } D => { … }    becomes, among others,    s = A B C marker D
//! ```
//!
//! | Name | What the marker does |
//! | --- | --- |
//! | `a` | It pops the value, lends it to the block, and pushes it back. |
//! | `b` | The same, but it wraps the value in `Some` for the block, and unwraps it afterwards. |
//! | `c` | It runs the inline action, which uses up the value of `C`, and stores the result. |
//!
//! A step that cannot be undone is *settled*: an inline action, and the making of a value that the
//! block may change. If such a step uses up the value of a symbol, the marker *absorbs* that symbol
//! and all later ones. Their values become fields of the marker's own value, and error recovery
//! drops them together with the marker.
//!
//! A [`Marker`] counts its symbols from the first that it needs, and equal ones are one rule. So
//! the cases of an alternative share a marker unless the block would see different values in them.

use std::collections::HashMap;

use super::action::{Bound, SemanticAction};
use super::step::{Call, Plan, Step, Value};
use super::types::{TypeId, Types};

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Marker {
    /// The types that the last symbols before the marker have on the stack.
    pub operands: Vec<TypeId>,
    /// How many of those symbols, from the end, it absorbs.
    pub absorbed: usize,
    /// The steps that stay done. They use the values of absorbed symbols only.
    pub settled: Vec<Step>,
    /// The steps that are undone after the block. They are numbered after `settled`.
    pub temporary: Vec<Step>,
    pub action: usize,
    /// What is lent to the block.
    pub arguments: Vec<Value>,
    /// The marker's value is the tuple of these, and of the block's value unless that is `()`.
    pub stored: Vec<Value>,
    /// The type of that tuple.
    pub ty: TypeId,
}

/// A production whose plan has been cut.
pub struct Cut {
    /// Each marker, with the number of symbols of its alternative that come before it.
    pub markers: Vec<(Marker, usize)>,
    /// What is left to do at the end.
    pub plan: Plan,
    /// The type that each symbol then has on the stack, the markers included.
    pub operands: Vec<TypeId>,
}

/// Cuts a plan at its mid-rule actions. `symbols` has the types of all symbols but the markers.
pub fn cut(plan: Plan, symbols: Vec<TypeId>, actions: &[SemanticAction], types: &mut Types) -> Cut {
    let calls = plan.steps.iter().enumerate().filter_map(|(index, step)| match step {
        Step::Call(call) if actions[call.action].is_midrule => Some((index, call)),
        _ => None,
    });
    let calls: Vec<_> = calls.collect();
    if calls.is_empty() {
        return Cut { markers: Vec::new(), plan, operands: symbols };
    }

    let done = vec![false; plan.steps.len()];
    let (slots, homes) = (Vec::new(), HashMap::new());
    let mut cutter = Cutter { steps: &plan.steps, actions, done, slots, homes };
    let (mut symbols, mut markers) = (symbols.into_iter(), Vec::new());
    for (index, call) in calls {
        let (start, position) = call.covered;
        cutter.shift(symbols.by_ref().take(position - cutter.slots.len()));
        markers.push((cutter.marker(index, call, types), position - start));
    }
    cutter.shift(symbols);

    let left: Vec<_> = (0..plan.steps.len()).filter(|&index| !cutter.done[index]).collect();
    let view = View { cutter: &cutter, base: 0, steps: &left };
    let plan = Plan { steps: view.steps(&left), value: view.value(plan.value) };
    Cut { markers, plan, operands: cutter.slots.iter().map(|slot| slot.ty).collect() }
}

/// Follows the parser through one production. Values are numbered as in the whole plan.
struct Cutter<'a> {
    steps: &'a [Step],
    actions: &'a [SemanticAction<'a>],
    /// For each step, whether a marker has run it.
    done: Vec<bool>,
    /// The symbols so far.
    slots: Vec<Slot>,
    /// For each value on the stack, the position of the symbol that holds it.
    homes: HashMap<Value, usize>,
}

/// A symbol on the stack.
struct Slot {
    /// The values that it holds, as a tuple if there are several.
    values: Vec<(Value, TypeId)>,
    ty: TypeId,
    /// The position of the first symbol that it has absorbed, or else its own.
    start: usize,
}

/// When a step runs, as seen from one marker.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Timing {
    Later,
    Temporary,
    Settled,
}

impl Cutter<'_> {
    fn shift(&mut self, symbols: impl Iterator<Item = TypeId>) {
        for ty in symbols {
            let start = self.slots.len();
            let value = (ty != TypeId::UNIT).then_some((Value::Symbol(start), ty));
            self.push(Slot { values: Vec::from_iter(value), ty, start });
        }
    }

    fn push(&mut self, slot: Slot) {
        self.homes.extend(slot.values.iter().map(|&(value, _)| (value, self.slots.len())));
        self.slots.push(slot);
    }

    /// Makes the marker for `call`, which is the step with this index, and puts it on the stack.
    fn marker(&mut self, index: usize, call: &Call, types: &mut Types) -> Marker {
        let timings = self.timings(index, call);
        let timed = |timing| Vec::from_iter((0..index).filter(|&step| timings[step] == timing));
        let (settled, temporary) = (timed(Timing::Settled), timed(Timing::Temporary));
        let inputs = |steps: &[usize]| -> Vec<Value> {
            steps.iter().flat_map(|&step| self.steps[step].inputs()).collect()
        };
        let (used_up, lent) = (inputs(&settled), inputs(&temporary));

        let position = self.slots.len();
        let homes = used_up.iter().filter_map(|value| self.homes.get(value));
        let start = homes.map(|&home| self.slots[home].start).min().unwrap_or(position);
        let needed = used_up.iter().chain(&lent).chain(&call.arguments);
        let needed = needed.filter_map(|value| match *value {
            Value::Span(from, _) => Some(from),
            _ => self.homes.get(value).copied(),
        });
        let blamed = settled.iter().filter_map(|&step| match &self.steps[step] {
            Step::Call(inline) => Some(inline.covered.0),
            _ => None,
        });
        let base = needed.chain(blamed).fold(start, usize::min);

        let absorbed = self.slots[start..].iter().flat_map(|slot| slot.values.iter().copied());
        let results = settled.iter().map(|&step| (Value::Step(step), self.ty(step, call)));
        let mut values: Vec<_> = absorbed.chain(results).collect();
        values.retain(|(value, ty)| *ty != TypeId::UNIT && !used_up.contains(value));

        let view = View { cutter: self, base, steps: &[&settled[..], &temporary].concat() };
        let stored = values.iter().map(|&(value, _)| view.value(value)).collect();
        let own = self.actions[call.action].ty;
        values.extend((own != TypeId::UNIT).then_some((Value::Step(index), own)));
        let ty = types.tuple(&Vec::from_iter(values.iter().map(|&(_, ty)| ty)));
        let marker = Marker {
            operands: self.slots[base..].iter().map(|slot| slot.ty).collect(),
            absorbed: position - start,
            settled: view.steps(&settled),
            temporary: view.steps(&temporary),
            action: call.action,
            arguments: call.arguments.iter().map(|&value| view.value(value)).collect(),
            stored,
            ty,
        };

        settled.into_iter().chain([index]).for_each(|step| self.done[step] = true);
        for slot in &mut self.slots[start..] {
            (slot.values, slot.ty) = (Vec::new(), TypeId::UNIT);
        }
        self.push(Slot { values, ty, start });
        marker
    }

    /// The timing of each step before the mid-rule action `call`, which has this index.
    fn timings(&self, index: usize, call: &Call) -> Vec<Timing> {
        let mut timings = vec![Timing::Later; index];
        let need = |timings: &mut [Timing], value, timing: Timing| {
            if let Value::Step(step) = value
                && !self.done[step]
            {
                timings[step] = timing.max(timings[step]);
            }
        };
        for (&value, binding) in call.arguments.iter().zip(&self.actions[call.action].bindings) {
            need(
                &mut timings,
                value,
                if binding.is_mut() { Timing::Settled } else { Timing::Temporary },
            );
        }
        for step in (0..index).rev().filter(|&step| !self.done[step]) {
            // A check may coerce its value, so it cannot be undone either.
            if let (Step::Call(_), _) | (Step::Check(..), Timing::Temporary) =
                (&self.steps[step], timings[step])
            {
                timings[step] = Timing::Settled;
            }
            let timing = timings[step];
            self.steps[step].inputs().into_iter().for_each(|it| need(&mut timings, it, timing));
        }
        timings
    }

    /// The type of a step that is settled for `call`; `()` if it only feeds another step.
    fn ty(&self, step: usize, call: &Call) -> TypeId {
        let lent = call.arguments.iter().position(|&value| value == Value::Step(step));
        match (&self.steps[step], lent.map(|at| self.actions[call.action].bindings[at].bound)) {
            (Step::Call(inline), _) => self.actions[inline.action].ty,
            (&Step::Check(_, ty, _), _) | (_, Some(Bound::Value(_, ty))) => ty,
            _ => TypeId::UNIT,
        }
    }
}

/// Renumbers a part of the plan, for code that sees the symbols from `base` on and runs `steps`.
struct View<'a> {
    cutter: &'a Cutter<'a>,
    base: usize,
    steps: &'a [usize],
}

impl View<'_> {
    fn steps(&self, steps: &[usize]) -> Vec<Step> {
        let step = |&index: &usize| {
            let mut step = self.cutter.steps[index].with_inputs(|input| self.value(input));
            if let Step::Call(Call { covered: (from, to), .. }) = &mut step {
                (*from, *to) = (*from - self.base, *to - self.base);
            }
            step
        };
        steps.iter().map(step).collect()
    }

    fn value(&self, value: Value) -> Value {
        if let Some(&home) = self.cutter.homes.get(&value) {
            let fields = &self.cutter.slots[home].values;
            return match fields.iter().position(|&(field, _)| field == value) {
                Some(field) if fields.len() > 1 => Value::Field(home - self.base, field),
                _ => Value::Symbol(home - self.base),
            };
        }
        match value {
            Value::Span(from, to) => Value::Span(from - self.base, to - self.base),
            Value::Step(step) => {
                self.steps.iter().position(|&it| it == step).map_or(Value::Unit, Value::Step)
            }
            _ => Value::Unit,
        }
    }
}
