//! The two checks that keep a parser from reducing forever, against brute force.

use std::collections::BTreeSet;

use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::{Grammar, Production, Symbol};
use tightlr_tables::table::{Action, Table};
use tightlr_tables::{ReductionId, RuleId, StateId, TerminalId, analysis};

use crate::sample;

#[test]
fn cycles_are_real_and_disjoint_and_leave_none_out() {
    let (mut none, mut several) = (0, 0);
    for (seed, mut rng) in sample::seeds(2000) {
        let grammar = sample::tangled(&mut rng);
        let cycles = analysis::cycles(&grammar);
        let mut others: BTreeSet<_> = RuleId::all(grammar.rules).collect();
        for cycle in &cycles {
            assert!(!cycle.is_empty(), "seed {seed}");
            for (&id, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                let (production, next) = (grammar.production(id), grammar.production(next).rule);
                assert!(derived_alone(&grammar, production).contains(&next), "seed {seed}");
                assert!(others.remove(&production.rule), "seed {seed}");
            }
        }
        assert!(!has_cycle(&grammar, &others), "seed {seed}");
        none += usize::from(cycles.is_empty());
        several += usize::from(cycles.len() > 1);
    }
    assert!(none >= 100 && several >= 100, "{none} without a cycle, {several} with several");
}

/// Whether the symbol can be empty.
fn vanishes(grammar: &Grammar, symbol: Symbol) -> bool {
    let mut empty = BTreeSet::new();
    for _ in 0..grammar.rules {
        for production in &grammar.productions {
            if production.symbols.iter().all(|symbol| empty.contains(symbol)) {
                empty.insert(Symbol::Rule(production.rule));
            }
        }
    }
    empty.contains(&symbol)
}

/// The rules of a production whose neighbours can all be empty.
fn derived_alone(grammar: &Grammar, production: &Production) -> Vec<RuleId> {
    let alone = |place| {
        let mut others = production.symbols.clone();
        let Symbol::Rule(rule) = others.remove(place) else { return None };
        others.into_iter().all(|other| vanishes(grammar, other)).then_some(rule)
    };
    (0..production.symbols.len()).filter_map(alone).collect()
}

/// Whether a chain of derivations among `rules` can be longer than there are rules.
fn has_cycle(grammar: &Grammar, rules: &BTreeSet<RuleId>) -> bool {
    let mut ends = rules.clone();
    for _ in 0..rules.len() {
        let steps = grammar.productions.iter().filter(|production| ends.contains(&production.rule));
        ends = steps.flat_map(|production| derived_alone(grammar, production)).collect();
        ends.retain(|rule| rules.contains(rule));
    }
    !ends.is_empty()
}

#[test]
fn endless_finds_a_loop_exactly_when_there_is_one() {
    let (mut endless, mut finite) = (0, 0);
    for (seed, mut rng) in sample::seeds(600) {
        let grammar = sample::with_declarations(&mut rng);
        for &(name, algorithm) in Algorithm::ALL {
            let table = sample::resolve(&grammar, algorithm).table;
            let reachable = table.reachable();
            let mut loops = Vec::new();
            for state in StateId::all(table.rows.len()).filter(|state| reachable[state.index()]) {
                let terminals = TerminalId::all(table.terminals);
                let stuck = terminals.filter(|&terminal| piles_up(&table, state, terminal));
                loops.extend(stuck.map(|terminal| (terminal, table.action(state, terminal))));
            }
            let Some(found) = table.endless(&analysis::nullable(&grammar)) else {
                assert_eq!(loops, [], "seed {seed}, {name}");
                finite += 1;
                continue;
            };
            let reduce = Action::Reduce(ReductionId(found.production.0));
            assert!(loops.contains(&(found.terminal, reduce)), "seed {seed}, {name}");
            assert_eq!(grammar.production(found.production).symbols, [], "seed {seed}, {name}");
            endless += 1;
        }
    }
    assert!(endless >= 30 && finite >= 30, "{endless} endless tables, {finite} others");
}

/// Whether, with `terminal` next, more states are pushed on `start` than the table has. One of them
/// is then on top of itself, and will do so again.
fn piles_up(table: &Table, start: StateId, terminal: TerminalId) -> bool {
    let mut stack = vec![start];
    while stack.len() <= table.rows.len() {
        let Action::Reduce(id) = table.action(stack[stack.len() - 1], terminal) else {
            return false;
        };
        let reduction = table.reductions[id.index()];
        stack.truncate(stack.len().saturating_sub(reduction.len as usize));
        let Some(below) = stack.last() else { return false };
        stack.push(table.rows[below.index()].goto(reduction.rule).expect("a goto follows"));
    }
    true
}
