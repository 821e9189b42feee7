//! Analyses of a grammar that need no automaton. Each takes linear time.

use crate::grammar::{Grammar, Symbol};
use crate::{ProductionId, RuleId};

/// For each rule, whether it derives the empty string.
pub fn nullable(grammar: &Grammar) -> Vec<bool> {
    derives(grammar, false)
}

/// For each rule, whether it derives any string of terminals.
pub fn productive(grammar: &Grammar) -> Vec<bool> {
    derives(grammar, true)
}

/// For each rule, whether it derives a string without rules and, unless allowed, without terminals.
fn derives(grammar: &Grammar, allow_terminals: bool) -> Vec<bool> {
    let mut missing = vec![0; grammar.productions.len()];
    let mut uses = vec![Vec::new(); grammar.rules];
    let mut ready = Vec::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        for symbol in &production.symbols {
            match symbol {
                Symbol::Terminal(_) if allow_terminals => continue,
                Symbol::Terminal(_) => {}
                Symbol::Rule(rule) => uses[rule.index()].push(index),
            }
            missing[index] += 1;
        }
        if missing[index] == 0 {
            ready.push(production.rule);
        }
    }
    let mut derives = vec![false; grammar.rules];
    while let Some(rule) = ready.pop() {
        if std::mem::replace(&mut derives[rule.index()], true) {
            continue;
        }
        for &user in &uses[rule.index()] {
            missing[user] -= 1;
            if missing[user] == 0 {
                ready.push(grammar.productions[user].rule);
            }
        }
    }
    derives
}

/// For each rule, whether an entry point leads to it.
pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    let by_rule = grammar.productions_by_rule();
    let mut reached = vec![false; grammar.rules];
    let mut pending: Vec<_> =
        grammar.entries.iter().map(|&entry| grammar.production(entry).rule).collect();
    while let Some(rule) = pending.pop() {
        if std::mem::replace(&mut reached[rule.index()], true) {
            continue;
        }
        for &production in &by_rule[rule.index()] {
            for symbol in &grammar.production(production).symbols {
                if let Symbol::Rule(used) = *symbol {
                    pending.push(used);
                }
            }
        }
    }
    reached
}

/// Ways in which a rule derives itself, no two of them through the same rule. In each, every
/// production derives the rule of the next, and the last production derives the rule of the first.
pub fn cycles(grammar: &Grammar) -> Vec<Vec<ProductionId>> {
    #[derive(Clone, Copy)]
    enum Mark {
        Unseen,
        OnPath(usize),
        Done,
    }

    let mut edges = sole_derivations(grammar);
    let mut marks = vec![Mark::Unseen; grammar.rules];
    let mut cycles = Vec::new();
    for root in RuleId::all(grammar.rules) {
        let mut path: Vec<ProductionId> = Vec::new();
        let mut rule = root;
        loop {
            if let Mark::Unseen = marks[rule.index()] {
                marks[rule.index()] = Mark::OnPath(path.len());
            }
            let Some((production, next)) = edges[rule.index()].pop() else {
                marks[rule.index()] = Mark::Done;
                let Some(back) = path.pop() else { break };
                rule = grammar.production(back).rule;
                continue;
            };
            match marks[next.index()] {
                Mark::Unseen => {
                    path.push(production);
                    rule = next;
                }
                Mark::OnPath(start) => {
                    let cycle = [&path[start..], &[production]].concat();
                    for &member in &cycle {
                        let member = grammar.production(member).rule.index();
                        marks[member] = Mark::Done;
                        edges[member].clear();
                    }
                    cycles.push(cycle);
                }
                Mark::Done => {}
            }
        }
    }
    cycles
}

/// For each rule, the rules that it derives alone in one step, the earliest production last.
fn sole_derivations(grammar: &Grammar) -> Vec<Vec<(ProductionId, RuleId)>> {
    let nullable = nullable(grammar);
    let vanishes = |symbol: &Symbol| matches!(symbol, Symbol::Rule(rule) if nullable[rule.index()]);
    let mut edges = vec![Vec::new(); grammar.rules];
    for (index, production) in grammar.productions.iter().enumerate().rev() {
        let solid = production.symbols.iter().filter(|symbol| !vanishes(symbol)).count();
        for symbol in &production.symbols {
            if let Symbol::Rule(rule) = *symbol
                && solid == usize::from(!vanishes(symbol))
            {
                edges[production.rule.index()].push((ProductionId::new(index), rule));
            }
        }
    }
    edges
}
