//! Orders the rules so that the right production wins each reduce/reduce conflict.
//!
//! In tightlr the earlier alternative wins, and all alternatives of a rule are in one place. In
//! the source, a rule can be defined in several places, and Lemon also goes by precedence.

use std::collections::HashMap;

use super::cells::{Cell, Move};
use super::plain::Plain;
use super::types::{Bnf, Dialect, Kind, SymbolId};

/// Two indices into [`Bnf::productions`]. The first must be printed before the second.
pub type Pair = (usize, usize);

/// The order that the cells need, or nothing if the productions are in such an order already.
pub fn needed(bnf: &Bnf, plain: &Plain, cells: &[Cell]) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for cell in cells {
        match (bnf.dialect, cell.wanted) {
            // Bison's count of conflicts depends on the order of the losers too.
            (Dialect::Bison, _) => {
                pairs.extend(cell.reductions.windows(2).map(|it| (it[0], it[1])))
            }
            (_, Move::Reduce(winner)) => {
                pairs.extend(cell.reductions.iter().map(|&it| (winner, it)))
            }
            _ => {}
        }
    }
    pairs.retain(|&(first, second)| plain.origin(first) != plain.origin(second));
    if pairs.iter().all(|(first, second)| first < second) {
        return Vec::new();
    }
    pairs.into_iter().map(|(first, second)| (plain.origin(first), plain.origin(second))).collect()
}

/// Moves rules and alternatives up as far as `pairs` requires.
pub fn arrange(bnf: &mut Bnf, pairs: &[Pair]) {
    let mut earlier = HashMap::<_, Vec<_>>::new();
    for &(first, second) in pairs {
        earlier.entry(second).or_default().push(first);
    }
    for rule in bnf.rules.clone() {
        let siblings = |index| {
            let before = earlier.get(&index).into_iter().flatten().copied();
            before.filter(|&first| bnf.productions[first].rule == rule).collect()
        };
        bnf[rule].productions = sorted(&bnf[rule].productions, siblings).0;
    }
    let (mut rules, has_cycle) = sorted_rules(bnf, pairs);
    if has_cycle {
        let mut winners: Vec<_> = pairs.iter().map(|&(first, _)| first).collect();
        winners.sort_unstable();
        winners.dedup();
        split_off(bnf, &winners);
        rules = sorted_rules(bnf, pairs).0;
    }
    bnf.rules = rules;
}

fn sorted_rules(bnf: &Bnf, pairs: &[Pair]) -> (Vec<SymbolId>, bool) {
    let mut earlier = HashMap::<_, Vec<_>>::new();
    for &(first, second) in pairs {
        let (first, second) = (bnf.productions[first].rule, bnf.productions[second].rule);
        if first != second {
            earlier.entry(second).or_default().push(first);
        }
    }
    sorted(&bnf.rules, |rule| earlier.get(&rule).cloned().unwrap_or_default())
}

/// `nodes` in their order, but each after those that are `earlier`. Also says whether there is a cycle.
fn sorted<N>(nodes: &[N], earlier: impl Fn(N) -> Vec<N>) -> (Vec<N>, bool)
where
    N: Copy + Eq + std::hash::Hash,
{
    let (mut order, mut has_cycle, mut is_placed) = (Vec::new(), false, HashMap::new());
    let mut pending: Vec<_> = nodes.iter().rev().map(|&node| (node, false)).collect();
    while let Some((node, is_ready)) = pending.pop() {
        match is_placed.get(&node) {
            _ if is_ready => {
                is_placed.insert(node, true);
                order.push(node);
            }
            Some(&is_placed) => has_cycle |= !is_placed,
            None => {
                is_placed.insert(node, false);
                pending.push((node, true));
                pending.extend(earlier(node).into_iter().rev().map(|node| (node, false)));
            }
        }
    }
    (order, has_cycle)
}

/// Gives each of these productions a rule of its own, which can then be placed freely. That adds
/// a reduction that nothing competes with, and leaves the automaton as it is otherwise.
fn split_off(bnf: &mut Bnf, productions: &[usize]) {
    for rule in std::mem::take(&mut bnf.rules) {
        bnf.rules.push(rule);
        let alternatives = bnf[rule].productions.clone();
        for (at, &index) in alternatives.iter().enumerate() {
            if alternatives.len() == 1 || productions.binary_search(&index).is_err() {
                continue;
            }
            let span = bnf.productions[index].span.clone();
            let part =
                bnf.invent(&format!("{}_{}", bnf[rule].name, at + 1), Kind::Rule, span.clone());
            bnf[part].ty = bnf[rule].ty.clone();
            bnf[part].productions.push(index);
            bnf[part].comments.before.push(
                "This alternative has its own rule because its place decides a conflict.".into(),
            );
            bnf.productions[index].rule = part;
            bnf.rules.push(part);

            let unit = bnf.add_production(rule, span);
            unit.items.push(part.into());
            bnf[rule].productions.swap_remove(at);
        }
    }
}
