//! The result of lowering: a plain grammar, and the source of each of its ids.

use std::ops::Range;

use proc_macro2::Span;
use tightlr_tables::grammar::{Grammar, PreferredShifts, Symbol};
use tightlr_tables::{ProductionId, RuleId};

use super::action::SemanticAction;
use super::marker::Marker;
use super::preference::PreferenceId;
use super::site::Site;
use super::step::{Plan, Step};
use super::term::{Term, TermId, Terms};
use super::tree::{Form, Tree};
use super::types::TypeId;
use crate::check::Scope;
use crate::syntax::Rule;

/// A plain grammar, and what each of its ids means.
///
/// The grammar's last rules and productions belong to its entry points, `accept = rule $end`,
/// and are not in the lists here. Nor are the productions of placeholders, which are added after
/// those once the table is made. A symbol with a mistake in it is the unknown terminal.
pub struct Lowered<'s> {
    pub scope: &'s Scope<'s>,
    pub grammar: Grammar,
    pub terms: Terms<'s>,
    /// By [`RuleId`]: its term, and the type that it has on the stack.
    pub rules: Vec<(TermId, TypeId)>,
    /// By [`ProductionId`].
    pub productions: Vec<Origin<'s>>,
    /// By the id in a [`Step::Call`].
    pub actions: Vec<SemanticAction<'s>>,
    /// In the order of the grammar's entries.
    pub entries: Vec<(&'s Rule, TypeId)>,
    /// By a production's `glue`.
    pub shapes: Vec<Shape>,
    /// The repetitions whose values are gathered in a `Vec`.
    pub vectors: Vec<Span>,
}

/// Where a production comes from, and what it does.
pub struct Origin<'s> {
    /// Its alternative. For a helper rule, that is the first alternative that uses the helper.
    pub site: Site<'s>,
    /// Whether it differs in any way from an alternative as the user wrote it.
    pub sugar: bool,
    /// Whether its alternative, or an inline one within it, has `#[errok]`.
    pub errok: bool,
    pub plan: Plan,
    /// The type that each symbol has on the stack when the production is reduced.
    pub operands: Vec<TypeId>,
    /// If it is the empty production of a mid-rule action, what it does in place of `plan`.
    pub marker: Option<Marker>,
    /// For a marker, how many symbols of the alternative come before it, in the shortest case.
    pub lead: usize,
    pub(super) tree: Tree,
}

impl Origin<'_> {
    /// For each item of the alternative, the symbols that it became.
    pub fn items(&self) -> Vec<Vec<Symbol>> {
        match &self.tree {
            Tree::Node(node) => node.children.iter().map(Tree::symbols).collect(),
            leaf => vec![leaf.symbols()],
        }
    }

    /// The rules whose alternatives it is made of, by their index in the source, and the symbols
    /// that each covers. An outer one comes before those that are substituted into it.
    pub fn rule_ranges(&self) -> Vec<(usize, Range<usize>)> {
        let forms = self.tree.forms().into_iter();
        forms.filter_map(|(form, range)| Some((form.alternative?.0, range))).collect()
    }
}

/// What a production does to the stack of values.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    /// From left to right, without the symbols that have no stored value.
    pub popped: Vec<TypeId>,
    pub pushed: TypeId,
}

impl<'s> Lowered<'s> {
    /// The type that a symbol has on the stack.
    pub fn ty(&self, symbol: Symbol) -> TypeId {
        match symbol {
            Symbol::Terminal(terminal) => {
                TypeId::from_stored(self.grammar.terminals[terminal.index()].payload)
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

    /// The id of the rule with this index in the source, unless it is inline or has parameters.
    pub fn written_rule(&self, index: usize) -> Option<RuleId> {
        let written = Term::Rule(index, Vec::new());
        self.rules.iter().position(|&(term, _)| self.terms[term].term == written).map(RuleId::new)
    }

    /// The steps that a production runs, whether it is a marker's or not.
    pub fn steps(&self, production: ProductionId) -> impl Iterator<Item = &Step> {
        let Origin { plan, marker, .. } = &self.productions[production.index()];
        plan.steps.iter().chain(marker.iter().flat_map(|it| &it.settled))
    }

    /// Every `#[prefer_shift]` that holds for a production.
    pub fn preferences(&self, production: ProductionId) -> Vec<PreferenceId> {
        let (term, _) = self.rules[self.grammar.production(production).rule.index()];
        let mut all = self.terms[term].inherited.clone();
        self.productions[production.index()]
            .tree
            .visit_upwards(&mut |form| all.extend(form.prefer_shift));
        all
    }

    /// The tokens of each `#[prefer_shift]` on something that ends where the production does.
    pub fn meant_at_end(&self, production: ProductionId) -> PreferredShifts {
        let forms = self.productions[production.index()].tree.forms();
        let end = self.grammar.production(production).symbols.len();
        self.preferred_by(forms.into_iter().filter(|(_, covered)| covered.end == end))
    }

    /// What is around the symbol at this place in a production: the innermost alternative, if any,
    /// and the tokens of each `#[prefer_shift]`.
    pub fn context_of_symbol(
        &self,
        production: ProductionId,
        at: usize,
    ) -> (Option<Site<'s>>, PreferredShifts) {
        let mut forms = self.productions[production.index()].tree.forms();
        forms.retain(|(_, covered)| covered.contains(&at));
        let site = forms.iter().rev().find_map(|(form, _)| form.alternative).map(
            |(index, alternative)| Site {
                rule: &self.scope.source.rules[index],
                index,
                alternative,
            },
        );
        (site, self.preferred_by(forms.into_iter()))
    }

    fn preferred_by<'f>(
        &self,
        forms: impl Iterator<Item = (&'f Form, Range<usize>)>,
    ) -> PreferredShifts {
        let mut tokens = PreferredShifts::default();
        for id in forms.filter_map(|(form, _)| form.prefer_shift) {
            tokens.union_with(&self.terms.preferences[id].tokens);
        }
        tokens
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
