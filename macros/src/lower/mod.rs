//! From the grammar as written to plain productions over ids, with the way back to the syntax.
//!
//! | Step | Makes |
//! | --- | --- |
//! | [`term`] | One term for each distinct symbol, instance, group and repetition. |
//! | [`substitute`] | The right sides of each term, as [trees](tree) whose leaves are symbols. |
//! | [`plan`] | For each production, the steps from the values it pops to the one it pushes. |
//! | [`marker`] | For each mid-rule action, an empty rule that takes over some of those steps. |

mod action;
mod make;
mod marker;
mod name;
mod plan;
mod site;
mod step;
mod substitute;
mod term;
mod tree;
mod types;
mod value;

use std::collections::HashMap;

use proc_macro2::Span;
use tightlr_tables::grammar::{Grammar, Precedence, Production, Symbol, Terminal};
use tightlr_tables::{ProductionId, RuleId, Sort, TerminalId};

pub use self::action::{Action, Binding, Bound, Variable};
use self::marker::Cut;
pub use self::marker::Marker;
pub use self::site::Site;
pub use self::step::{Call, Plan, Step, Value};
use self::substitute::{Lowering, Substituted};
pub use self::term::{Term, TermId, Terms};
use self::tree::{Form, Make, Tree};
pub use self::types::TypeId;
use crate::check::Scope;
use crate::diagnostic::Diagnostics;
use crate::syntax::Rule;

/// A plain grammar, and what each of its ids stands for.
///
/// The grammar's last rules and productions are those of its entry points, `accept = rule $end`,
/// and have no place in the lists here. A symbol with a mistake in it is [`TerminalId::UNKNOWN`].
pub struct Lowered<'s> {
    pub scope: &'s Scope<'s>,
    pub grammar: Grammar,
    pub terms: Terms<'s>,
    /// By [`RuleId`]: its term, and the type that it has on the stack.
    pub rules: Vec<(TermId, TypeId)>,
    /// By [`ProductionId`].
    pub productions: Vec<Origin<'s>>,
    /// By the id in a [`Step::Call`].
    pub actions: Vec<Action<'s>>,
    /// In the order of the grammar's entries.
    pub entries: Vec<(&'s Rule, TypeId)>,
    /// By a production's `glue`.
    pub shapes: Vec<Shape>,
    /// The repetitions whose values are gathered in a `Vec`.
    pub vectors: Vec<Span>,
}

/// Where a production comes from, and what it does.
pub struct Origin<'s> {
    /// Its alternative. That of a helper rule's production is the first that uses the helper.
    pub site: Site<'s>,
    /// Whether it is anything but an alternative, symbol for symbol as written.
    pub sugar: bool,
    pub plan: Plan,
    /// The type that each symbol has on the stack when the production is reduced.
    pub operands: Vec<TypeId>,
    /// If it is the empty production of a mid-rule action, what it does in place of `plan`.
    pub marker: Option<Marker>,
    /// For a marker, how many symbols of the alternative come before it, in the shortest case.
    pub lead: usize,
    tree: Tree,
}

impl Origin<'_> {
    /// For each item of the alternative, the symbols that it became.
    pub fn items(&self) -> Vec<Vec<Symbol>> {
        match &self.tree {
            Tree::Node(node) => node.children.iter().map(Tree::symbols).collect(),
            leaf => vec![leaf.symbols()],
        }
    }
}

/// What a production does to the stacks of values.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    /// From left to right, without the symbols that have no stack.
    pub popped: Vec<TypeId>,
    pub pushed: TypeId,
}

/// Attributes that the user has not written, for the trial of a fix.
#[derive(Default)]
pub struct Edits<'s> {
    /// The indices of rules that are `#[inline]`.
    pub inline: Vec<usize>,
    /// Alternatives, and what their `#[prefer_shift]` gains.
    pub prefer_shift: Vec<(Site<'s>, Vec<TerminalId>)>,
}

/// Lowers a grammar, as it would be after `edits`.
pub fn lower<'s>(
    scope: &'s Scope<'s>,
    edits: &Edits<'s>,
    diagnostics: &mut Diagnostics,
) -> Lowered<'s> {
    let mut substituted = substitute::substitute(scope, edits, diagnostics);
    // The order decides reduce/reduce conflicts, so instances go back to where they were written.
    substituted.productions.order_by(|production| production.site.order());
    let planned = plan::plan(&substituted, diagnostics);

    let Substituted { mut terms, rules, productions, entries } = substituted;
    let mut lowered = Lowered {
        scope,
        grammar: Grammar { terminals: terminals(scope), rules: rules.len(), ..Grammar::default() },
        actions: std::mem::take(&mut terms.actions),
        terms,
        rules: rules.into_iter().zip(planned.types).collect(),
        productions: Vec::new(),
        entries: Vec::new(),
        shapes: Vec::new(),
        vectors: planned.vectors,
    };
    let mut markers = HashMap::new();
    for (production, plan) in productions.into_iter().zip(planned.plans) {
        lowered.add_production(production, plan, &mut markers);
    }
    lowered.assign_glue();
    for (rule, id) in entries {
        lowered.entries.push((rule, lowered.rules[id.index()].1));
        lowered.grammar.add_entry(id);
    }
    lowered
}

fn terminals(scope: &Scope) -> Vec<Terminal> {
    let terminal = |id| {
        let associativity = |level| scope.source.levels[level as usize].associativity;
        let precedence = |level| Precedence { level, associativity: associativity(level) };
        Terminal { precedence: scope.terminal_level(id).map(precedence), stack: None }
    };
    TerminalId::all(TerminalId::RESERVED + scope.source.tokens.tokens.len()).map(terminal).collect()
}

impl<'s> Lowered<'s> {
    /// Adds a production, after those of its markers that are new. Bison has the same order.
    fn add_production(
        &mut self,
        Lowering { rule, site, mut tree }: Lowering<'s>,
        plan: Plan,
        known: &mut HashMap<Marker, ProductionId>,
    ) {
        let (symbols, term) = (tree.symbols(), self.rules[rule.index()].0);
        let mut sugar = !tree.is_plain() || self.terms.is_helper(term);
        for &symbol in &symbols {
            match symbol {
                // A token that no production uses is never shifted, and needs no stack.
                Symbol::Terminal(id) => {
                    self.grammar.terminals[id.index()].stack = self.terms.payload(id).stack();
                }
                Symbol::Rule(id) => sugar |= self.terms.is_helper(self.rules[id.index()].0),
            }
        }
        let types = symbols.iter().map(|&symbol| self.ty(symbol)).collect();
        let Cut { markers, plan, operands } =
            marker::cut(plan, types, &self.actions, &mut self.terms.types);
        if !markers.is_empty() {
            let mut markers = markers.into_iter();
            tree = tree.with_markers(&mut |term| {
                let (marker, lead) = markers.next().expect("each mid-rule action has a marker");
                let id = *known
                    .entry(marker)
                    .or_insert_with_key(|marker| self.add_marker(term, marker.clone(), site));
                let origin = &mut self.productions[id.index()];
                (origin.sugar, origin.lead) = (origin.sugar || sugar, origin.lead.min(lead));
                Symbol::Rule(self.grammar.production(id).rule)
            });
        }

        let mut production = Production::new(rule, tree.symbols());
        tree.add_attributes(&mut production);
        production.prefer_shift.extend(self.terms.inherited_shifts(term));
        self.grammar.add_production(production);
        self.productions.push(Origin { site, sugar, plan, operands, marker: None, lead: 0, tree });
    }

    fn add_marker(&mut self, term: TermId, marker: Marker, site: Site<'s>) -> ProductionId {
        self.rules.push((term, marker.ty));
        self.productions.push(Origin {
            site,
            sugar: false,
            plan: Plan::default(),
            operands: Vec::new(),
            marker: Some(marker),
            lead: usize::MAX,
            tree: Tree::node(Form::from(Make::None).into(), Vec::new()),
        });
        let rule = self.grammar.add_rule();
        self.grammar.add_production(Production::new(rule, Vec::new()))
    }

    /// Productions of one shape share their glue. One that leaves the stacks as they are has none.
    fn assign_glue(&mut self) {
        let mut ids = HashMap::new();
        for (index, origin) in self.productions.iter().enumerate() {
            let production = &self.grammar.productions[index];
            let popped = origin.operands.iter().copied().filter(|&ty| ty != TypeId::UNIT).collect();
            let shape = Shape { popped, pushed: self.ty(Symbol::Rule(production.rule)) };
            let unchanged = match shape.popped[..] {
                [] => shape.pushed == TypeId::UNIT,
                [only] => shape.pushed == only,
                _ => false,
            };
            let silent = unchanged && origin.plan.steps.is_empty() && origin.marker.is_none();
            self.grammar.productions[index].glue = (!silent).then(|| {
                *ids.entry(shape).or_insert_with_key(|shape| {
                    self.shapes.push(shape.clone());
                    self.shapes.len() as u32 - 1
                })
            });
        }
    }

    /// The type that a symbol has on the stack.
    pub fn ty(&self, symbol: Symbol) -> TypeId {
        match symbol {
            Symbol::Terminal(terminal) => {
                TypeId::of_stack(self.grammar.terminals[terminal.index()].stack)
            }
            Symbol::Rule(rule) => self.rules.get(rule.index()).map_or(TypeId::UNIT, |&(_, ty)| ty),
        }
    }

    /// `None` for the production of an entry point.
    pub fn origin(&self, production: ProductionId) -> Option<&Origin<'s>> {
        self.productions.get(production.index())
    }

    /// `None` for the rule of an entry point.
    pub fn term(&self, rule: RuleId) -> Option<TermId> {
        self.rules.get(rule.index()).map(|&(term, _)| term)
    }

    /// The steps that a production runs, whether it is a marker's or not.
    pub fn steps(&self, production: ProductionId) -> impl Iterator<Item = &Step> {
        let Origin { plan, marker, .. } = &self.productions[production.index()];
        plan.steps.iter().chain(marker.iter().flat_map(|it| &it.settled))
    }

    /// A symbol as the user would write it.
    pub fn name(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Terminal(terminal) => self.terms.terminal_name(terminal),
            Symbol::Rule(rule) => {
                self.term(rule).map_or("$accept".into(), |term| self.terms.name(term))
            }
        }
    }
}
