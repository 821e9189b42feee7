//! The labelled rules that can begin in a state.
//!
//! From the dot of a kernel item, paths lead down through the first symbols of rules to a terminal.
//! They pass over symbols that can be empty. The first label on a path is the outermost one, and it
//! covers every terminal that the rest of the path can lead to.

use super::Labelled;
use crate::analysis::nullable;
use crate::automaton::{Items, digraph};
use crate::grammar::{Grammar, Symbol};
use crate::{ItemId, ProductionId, RuleId, Sort, TerminalId, TerminalSet};

/// Labels, ascending, each with the terminals that it covers.
type Covering = Vec<(u32, TerminalSet)>;

pub(super) struct Starts<'a> {
    grammar: &'a Grammar,
    labelled: &'a [Vec<Labelled>],
    nullable: Vec<bool>,
    /// For each rule, the terminals that can begin it.
    firsts: Vec<TerminalSet>,
    /// The first symbols that have a label in some production, each with that label.
    openings: Vec<(u32, Symbol)>,
    /// For each rule, the indices of the openings that its paths meet first.
    reached: Vec<TerminalSet>,
    /// What those cover, for the rules that have been asked about.
    coverings: Vec<Option<Covering>>,
}

impl<'a> Starts<'a> {
    pub fn new(grammar: &'a Grammar, labelled: &'a [Vec<Labelled>]) -> Self {
        let mut starts = Self {
            grammar,
            labelled,
            nullable: nullable(grammar),
            firsts: vec![TerminalSet::new(grammar.terminals.len()); grammar.rules],
            openings: Vec::new(),
            reached: Vec::new(),
            coverings: vec![None; grammar.rules],
        };
        let (mut below, mut unlabelled) = (vec![Vec::new(); grammar.rules], Vec::new());
        unlabelled.resize(grammar.rules, Vec::new());
        let mut owners = Vec::new();
        for production in ProductionId::all(grammar.productions.len()) {
            let rule = grammar.production(production).rule.index();
            for (label, symbol) in starts.leading(production, 0) {
                match symbol {
                    Symbol::Terminal(terminal) => starts.firsts[rule].insert(terminal),
                    Symbol::Rule(inner) => below[rule].push(inner.index()),
                }
                match (label, symbol) {
                    (Some(label), _) => {
                        starts.openings.push((label, symbol));
                        owners.push(rule);
                    }
                    (None, Symbol::Rule(inner)) => unlabelled[rule].push(inner.index()),
                    (None, Symbol::Terminal(_)) => {}
                }
            }
        }
        digraph::close(&below, &mut starts.firsts);

        starts.reached = vec![TerminalSet::new(owners.len()); grammar.rules];
        for (opening, rule) in TerminalId::all(owners.len()).zip(owners) {
            starts.reached[rule].insert(opening);
        }
        digraph::close(&unlabelled, &mut starts.reached);
        starts
    }

    /// What the labels cover in the state that has this kernel.
    pub fn of_kernel(&mut self, items: &Items, kernel: &[ItemId]) -> Covering {
        let mut covering = Covering::new();
        for &item in kernel {
            for (label, symbol) in self.leading(items.production(item), items.dot(item)) {
                match (label, symbol) {
                    (Some(label), _) => self.add_symbol(&mut covering, label, symbol),
                    (None, Symbol::Rule(rule)) => {
                        for (label, set) in self.of_rule(rule) {
                            entry(&mut covering, *label, set).union_with(set);
                        }
                    }
                    (None, Symbol::Terminal(_)) => {}
                }
            }
        }
        covering.retain(|(_, set)| !set.is_empty());
        covering.order_by(|&(label, _)| label);
        covering
    }

    fn of_rule(&mut self, rule: RuleId) -> &Covering {
        let covering = self.coverings[rule.index()].take().unwrap_or_else(|| {
            let mut covering = Covering::new();
            for opening in self.reached[rule.index()].iter() {
                let (label, symbol) = self.openings[opening.index()];
                self.add_symbol(&mut covering, label, symbol);
            }
            covering
        });
        self.coverings[rule.index()].insert(covering)
    }

    fn add_symbol(&self, covering: &mut Covering, label: u32, symbol: Symbol) {
        let set = entry(covering, label, &self.firsts[0]);
        match symbol {
            Symbol::Terminal(terminal) => set.insert(terminal),
            Symbol::Rule(rule) => _ = set.union_with(&self.firsts[rule.index()]),
        }
    }

    /// The symbols that can come first after `dot`, each with the outermost label that covers it and
    /// has not begun before the dot.
    fn leading(&self, production: ProductionId, dot: usize) -> Vec<(Option<u32>, Symbol)> {
        let labelled = self.labelled.get(production.index()).map_or(&[][..], Vec::as_slice);
        let mut leading = Vec::new();
        for (at, &symbol) in
            self.grammar.production(production).symbols.iter().enumerate().skip(dot)
        {
            let covers = |it: &&Labelled| it.symbols.start >= dot && it.symbols.contains(&at);
            leading.push((labelled.iter().find(covers).map(|it| it.label), symbol));
            if !matches!(symbol, Symbol::Rule(rule) if self.nullable[rule.index()]) {
                break;
            }
        }
        leading
    }
}

/// The set of a label. A new one is empty, and has the size of `like`.
fn entry<'c>(covering: &'c mut Covering, label: u32, like: &TerminalSet) -> &'c mut TerminalSet {
    let place = covering.iter().position(|it| it.0 == label).unwrap_or_else(|| {
        covering.push((label, like.emptied()));
        covering.len() - 1
    });
    &mut covering[place].1
}
