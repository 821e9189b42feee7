//! The steps that make the value of a production.
//!
//! Only values that something uses are made. A repetition that no action binds gathers nothing, so
//! it costs no memory and needs no allocator. Actions run whether their value is used or not.

use proc_macro2::Span;
use tightlr_tables::RuleId;
use tightlr_tables::grammar::Symbol;

use super::action::Bound;
use super::step::{Call, Plan, Step, Value};
use super::substitute::Substituted;
use super::tree::{Make, Node, Tree};
use super::types::TypeId;
use crate::diagnostic::Diagnostics;

pub struct Planned {
    /// For each production.
    pub plans: Vec<Plan>,
    /// For each rule, its type on the stack: `()` for a helper whose value nothing uses.
    pub types: Vec<TypeId>,
    pub vectors: Vec<Span>,
    /// The indices of the rules that have been reported for lacking a type.
    pub untyped: Vec<usize>,
}

pub fn plan(substituted: &Substituted, diagnostics: &mut Diagnostics) -> Planned {
    let Substituted { terms, rules, productions, .. } = substituted;
    let mut planner = Planner {
        substituted,
        wanted: rules.iter().map(|&term| !terms.is_helper(term)).collect(),
        pending: RuleId::all(rules.len()).collect(),
        steps: Vec::new(),
        position: 0,
        start: 0,
        lent: Vec::new(),
        vectors: Vec::new(),
        untyped: terms.untyped.clone(),
        reported: Vec::new(),
        diagnostics,
    };
    let mut by_rule = vec![Vec::new(); rules.len()];
    for (index, production) in productions.iter().enumerate() {
        by_rule[production.rule.index()].push(index);
    }
    let mut plans: Vec<_> = productions.iter().map(|_| Plan::default()).collect();
    // A helper is planned again once its value turns out to be wanted.
    while let Some(rule) = planner.pending.pop() {
        let wanted = planner.wanted[rule.index()];
        for &production in &by_rule[rule.index()] {
            planner.position = 0;
            let value = planner.value(&productions[production].tree, wanted);
            plans[production] = Plan { steps: std::mem::take(&mut planner.steps), value };
        }
    }
    let ty = |(&term, wanted)| if wanted { terms[term].ty } else { TypeId::UNIT };
    Planned {
        plans,
        types: rules.iter().zip(planner.wanted).map(ty).collect(),
        vectors: planner.vectors,
        untyped: planner.untyped,
    }
}

struct Planner<'a, 's> {
    substituted: &'a Substituted<'s>,
    /// For each rule, whether anything uses its value.
    wanted: Vec<bool>,
    pending: Vec<RuleId>,
    steps: Vec<Step>,
    /// How many symbols of the production have been passed.
    position: usize,
    /// The position at which the innermost alternative starts.
    start: usize,
    /// What the open nodes have bound for mid-rule actions. An action sees the last few of these.
    lent: Vec<Value>,
    vectors: Vec<Span>,
    untyped: Vec<usize>,
    /// The branches that have been reported. Each can be in many productions.
    reported: Vec<*const Make>,
    diagnostics: &'a mut Diagnostics,
}

impl Planner<'_, '_> {
    /// Adds the steps of a tree. The result is meaningful only if it is `wanted`.
    fn value(&mut self, tree: &Tree, wanted: bool) -> Value {
        let node = match tree {
            Tree::Node(node) => node,
            Tree::Leaf(symbol) => {
                if wanted
                    && let Symbol::Rule(rule) = *symbol
                    && !std::mem::replace(&mut self.wanted[rule.index()], true)
                {
                    self.pending.push(rule);
                }
                self.position += 1;
                return if wanted { Value::Symbol(self.position - 1) } else { Value::Unit };
            }
            &Tree::MidRule(_, action) => {
                let count = self.substituted.terms.actions[action].bindings.len();
                let arguments = self.lent[self.lent.len() - count..].to_vec();
                let covered = (self.start, self.position);
                self.position += 1;
                return self.step(Step::Call(Call { action, arguments, covered }));
            }
        };
        let (outer_start, outer_lent) = (self.start, self.lent.len());
        if node.form.alternative.is_some() {
            self.start = self.position;
        }
        let (mut values, mut bounds) = (Vec::new(), vec![self.position]);
        for (child, uses) in node.children.iter().zip(self.uses(node, wanted)) {
            values.push(self.value(child, uses));
            bounds.push(self.position);
            let waiting = &node.form.lent[self.lent.len() - outer_lent..];
            self.lent.extend(waiting.iter().map_while(|&it| bound_value(it, &values, &bounds)));
        }
        self.start = outer_start;
        self.lent.truncate(outer_lent);
        match node.form.make {
            Make::Action(action) => {
                let bindings = self.substituted.terms.actions[action].bindings.iter();
                let arguments = bindings.filter_map(|it| bound_value(it.bound, &values, &bounds));
                let covered = (bounds[0], self.position);
                self.step(Step::Call(Call { action, arguments: arguments.collect(), covered }))
            }
            _ if wanted => self.compose(&node.form.make, &values),
            _ => Value::Unit,
        }
    }

    /// For each child, whether the node uses its value.
    fn uses(&self, node: &Node, wanted: bool) -> Vec<bool> {
        let mut uses = vec![false; node.children.len()];
        match node.form.make {
            Make::Action(action) => {
                for binding in &self.substituted.terms.actions[action].bindings {
                    if let Bound::Value(item, _) = binding.bound {
                        uses[item] = true;
                    }
                }
            }
            Make::Select { ref kept, .. } => kept.iter().for_each(|&child| uses[child] = wanted),
            Make::Some | Make::Append(_) => {
                (uses[0], uses[node.children.len() - 1]) = (wanted, wanted)
            }
            Make::None | Make::Empty | Make::Valueless(..) => {}
        }
        for bound in &node.form.lent {
            if let Bound::Value(item, _) = *bound {
                uses[item] = true;
            }
        }
        uses
    }

    fn compose(&mut self, make: &Make, values: &[Value]) -> Value {
        match *make {
            Make::Select { ref kept, ty, check } => {
                let value = match kept[..] {
                    [] => Value::Unit,
                    [only] => values[only],
                    _ => self.step(Step::Tuple(kept.iter().map(|&child| values[child]).collect())),
                };
                check.map_or(value, |blame| self.step(Step::Check(value, ty, blame)))
            }
            Make::None => self.step(Step::None),
            Make::Some => self.step(Step::Some(values[0])),
            Make::Empty => self.step(Step::Empty),
            Make::Append(_) if values.len() > 1 => {
                self.step(Step::Append(values[0], values[values.len() - 1]))
            }
            Make::Append(span) => {
                self.vectors.push(span);
                let empty = self.step(Step::Empty);
                self.step(Step::Append(empty, values[0]))
            }
            Make::Valueless(ref error, rule) => {
                let is_new = !self.reported.contains(&std::ptr::from_ref(make));
                if is_new && rule.is_none_or(|rule| !self.untyped.contains(&rule)) {
                    self.reported.push(make);
                    self.untyped.extend(rule);
                    self.diagnostics.error(error.clone());
                }
                Value::Unit
            }
            Make::Action(_) => Value::Unit,
        }
    }

    fn step(&mut self, step: Step) -> Value {
        self.steps.push(step);
        Value::Step(self.steps.len() - 1)
    }
}

/// The value of a binding, or `None` if its item comes after the children that are planned so far.
/// `values` and `bounds` are the values and the positions of those children.
fn bound_value(bound: Bound, values: &[Value], bounds: &[usize]) -> Option<Value> {
    match bound {
        Bound::Value(item, _) => values.get(item).copied(),
        Bound::Span(from, to) => Some(Value::Span(*bounds.get(from)?, *bounds.get(to)?)),
    }
}
