//! From trees and their plans to the productions of a plain grammar.

use std::collections::{HashMap, HashSet};

use tightlr_tables::grammar::{Grammar, Precedence, Production, Symbol, Terminal};
use tightlr_tables::{ProductionId, Sort, TerminalId};

use super::lowered::{Lowered, Origin, Shape};
use super::marker::{self, Cut, Marker};
use super::plan;
use super::site::Site;
use super::step::Plan;
use super::substitute::{Lowering, Substituted};
use super::term::TermId;
use super::tree::{Form, Make, Tree};
use super::types::TypeId;
use crate::check::Scope;
use crate::diagnostic::Diagnostics;

pub fn assemble<'s>(
    mut substituted: Substituted<'s>,
    diagnostics: &mut Diagnostics,
) -> Lowered<'s> {
    // The order decides reduce/reduce conflicts, so instances go back to where they were written.
    substituted.productions.order_by(|production| production.site.order());
    let planned = plan::plan(&substituted, diagnostics);

    let Substituted { mut terms, rules, productions, entries, .. } = substituted;
    let (scope, mut actions) = (terms.scope, std::mem::take(&mut terms.actions));
    // A rule that lacks its type has been reported, so rustc does not need to report its blocks
    // too.
    for action in actions.iter_mut().filter(|it| planned.untyped.contains(&it.site.index)) {
        action.ty = if action.is_midrule { action.ty } else { TypeId::UNKNOWN };
    }
    let lowered = Lowered {
        scope,
        grammar: Grammar { terminals: terminals(scope), rules: rules.len(), ..Grammar::default() },
        terms,
        rules: rules.into_iter().zip(planned.types).collect(),
        productions: Vec::new(),
        actions,
        entries: Vec::new(),
        shapes: Vec::new(),
        vectors: planned.vectors,
    };
    let mut assembler = Assembler { lowered, markers: HashMap::new(), variants: HashSet::new() };
    for (production, plan) in productions.into_iter().zip(planned.plans) {
        assembler.add_production(production, plan);
    }

    let mut lowered = assembler.lowered;
    assign_glue(&mut lowered);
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
        Terminal { precedence: scope.terminal_level(id).map(precedence), payload: None }
    };
    TerminalId::all(TerminalId::RESERVED + scope.source.tokens.tokens.len()).map(terminal).collect()
}

struct Assembler<'s> {
    lowered: Lowered<'s>,
    /// The production of each marker so far.
    markers: HashMap<Marker, ProductionId>,
    /// The productions that substitution has made so far: the alternative and the meaning of each.
    variants: HashSet<((usize, usize), Production, Plan, bool)>,
}

impl<'s> Assembler<'s> {
    /// Adds a production, after the productions of its new markers. Bison has the same order.
    fn add_production(&mut self, Lowering { rule, site, mut tree }: Lowering<'s>, plan: Plan) {
        let Lowered { grammar, terms, rules, .. } = &mut self.lowered;
        let (symbols, term, is_plain) = (tree.symbols(), rules[rule.index()].0, tree.is_plain());
        let mut sugar = !is_plain || terms.is_helper(term);
        for &symbol in &symbols {
            match symbol {
                // A token that no production uses is never shifted, so its payload is never stored.
                Symbol::Terminal(id) => {
                    grammar.terminals[id.index()].payload = terms.payload(id).stored()
                }
                Symbol::Rule(id) => sugar |= terms.is_helper(rules[id.index()].0),
            }
        }
        let types = symbols.iter().map(|&symbol| self.lowered.ty(symbol)).collect();
        let Cut { markers, plan, operands } =
            marker::cut(plan, types, &self.lowered.actions, &mut self.lowered.terms.types);
        let mut production = Production::new(rule, symbols);
        if !markers.is_empty() {
            let mut markers = markers.into_iter();
            tree = tree.with_markers(&mut |term| {
                let (marker, lead) = markers.next().expect("each mid-rule action has a marker");
                let id = self.marker(term, marker, site);
                let origin = &mut self.lowered.productions[id.index()];
                (origin.sugar, origin.lead) = (origin.sugar || sugar, origin.lead.min(lead));
                Symbol::Rule(self.lowered.grammar.production(id).rule)
            });
            production.symbols = tree.symbols();
        }

        let (terms, mut errok) = (&self.lowered.terms, false);
        tree.visit_upwards(&mut |form| {
            // An outer `#[prec]` wins over an inner one. Among inner ones, the last wins.
            if let Some(level) = form.prec {
                (production.level, production.has_prec) = (level, true);
            }
            if let Some(id) = form.prefer_shift {
                production.prefer_shift.union_with(&terms.preferences[id].tokens);
            }
            errok |= form.errok;
        });
        for &id in &terms[term].inherited {
            production.prefer_shift.union_with(&terms.preferences[id].tokens);
        }

        // `A? A?` is `A` in two ways. If nothing tells them apart, one of them is enough.
        if is_plain || self.variants.insert((site.order(), production.clone(), plan.clone(), errok))
        {
            self.lowered.grammar.add_production(production);
            let origin = Origin { site, sugar, errok, plan, operands, marker: None, lead: 0, tree };
            self.lowered.productions.push(origin);
        }
    }

    /// The production of a marker, which is added if it is new.
    fn marker(&mut self, term: TermId, marker: Marker, site: Site<'s>) -> ProductionId {
        let Lowered { grammar, rules, productions, .. } = &mut self.lowered;
        *self.markers.entry(marker).or_insert_with_key(|marker| {
            rules.push((term, marker.ty));
            productions.push(Origin {
                site,
                sugar: false,
                errok: false,
                plan: Plan::default(),
                operands: Vec::new(),
                marker: Some(marker.clone()),
                lead: usize::MAX,
                tree: Tree::node(Form::from(Make::None).into(), Vec::new()),
            });
            let rule = grammar.add_rule();
            grammar.add_production(Production::new(rule, Vec::new()))
        })
    }
}

/// Productions of one shape share their glue. One that has nothing to do gets none.
fn assign_glue(lowered: &mut Lowered) {
    let is_traced = lowered.scope.source.header.options.trace;
    let mut ids = HashMap::new();
    for (index, origin) in lowered.productions.iter().enumerate() {
        let rule = lowered.grammar.productions[index].rule;
        let popped = origin.operands.iter().copied().filter(|&ty| ty != TypeId::UNIT).collect();
        let shape = Shape { popped, pushed: lowered.ty(Symbol::Rule(rule)) };
        let unchanged = match shape.popped[..] {
            [] => shape.pushed == TypeId::UNIT,
            [only] => shape.pushed == only,
            _ => false,
        };
        let runs_code = !origin.plan.steps.is_empty() || origin.marker.is_some();
        let silent = unchanged && !runs_code && !origin.errok && !is_traced;
        lowered.grammar.productions[index].glue = (!silent).then(|| {
            *ids.entry(shape).or_insert_with_key(|shape| {
                lowered.shapes.push(shape.clone());
                lowered.shapes.len() as u32 - 1
            })
        });
    }
}
