//! `#[inline]`, which lets the parser read on before it chooses.

use tightlr_tables::explain::Derivation;
use tightlr_tables::grammar::Symbol;
use tightlr_tables::{RuleId, ascending};

use super::trial::written_rule;
use super::{Case, Help};
use crate::conflicts::edit::Edit;

use crate::lower::Lowered;
use crate::words::joined;

/// The most rules that one fix makes inline to put off a reduction.
const INLINED: usize = 4;

pub fn helps(case: &Case) -> Vec<Help> {
    let mut candidates: Vec<Vec<usize>> = Vec::new();
    for rules in early_reductions(case) {
        let rules = ascending(rules.into_iter().filter_map(|it| written_rule(case.lowered(), it)));
        if (1..=INLINED).contains(&rules.len()) && !candidates.contains(&rules) {
            candidates.push(rules);
        }
    }
    Vec::from_iter(candidates.iter().find_map(|rules| try_rules(case, rules)))
}

pub fn try_rules(case: &Case, rules: &[usize]) -> Option<Help> {
    case.rewrite(vec![Edit::Inline(rules.to_vec())], |changed| {
        // Precedence may now decide what was a conflict.
        let language = case.loss(changed).unwrap_or_else(|| {
            "this keeps the language, and lets the parser read on before it chooses".into()
        });
        [language].into_iter().chain(delays(case.lowered(), rules)).collect()
    })
}

/// Sets of rules that end at the point of the example.
fn early_reductions(case: &Case) -> Vec<Vec<RuleId>> {
    let rule = |production| case.lowered().grammar.production(production).rule;
    let reduced = ascending(case.cause.productions().into_iter().map(rule));
    let mut sets: Vec<_> = reduced.iter().take(2).map(|&rule| vec![rule]).collect();

    // Once a rule is inline, the choice falls to the rule around it if that ends there too.
    let is_empty = |tree: &Derivation| tree.leaves().is_empty();
    let chains = case.example.readings.each_ref().map(|reading| {
        let spine = reading.derivation.spine().into_iter().rev();
        let ends = spine.take_while(|(node, at)| node.children()[at + 1..].iter().all(is_empty));
        ends.filter_map(|(node, _)| node.production()).map(rule).collect::<Vec<_>>()
    });
    for height in 1..=INLINED {
        let around = chains.iter().flat_map(|chain| chain.iter().take(height));
        sets.push(ascending(reduced.iter().chain(around).copied()));
    }
    sets
}

/// Says which actions would run later if these rules were inline. An inline rule's action waits
/// for the end of the alternative around it.
pub fn delays(lowered: &Lowered, rules: &[usize]) -> Vec<String> {
    let source = lowered.scope.source;
    let has_action = |&rule: &usize| {
        let mut actions =
            source.rules[rule].alternatives.iter().filter_map(|it| it.action.as_ref());
        actions.any(|action| !action.block.stream().is_empty())
    };
    // What follows the rule, where it is used. At the end of another of the rules, what follows
    // that.
    let followed_by = |rule: usize| {
        let mut reached = vec![rule];
        for next in 0..rules.len() {
            let rule = *reached.get(next)?;
            let is_it = |it: &Symbol| matches!(*it, Symbol::Rule(it) if written_rule(lowered, it) == Some(rule));
            for user in &lowered.grammar.productions {
                let Some(at) = user.symbols.iter().position(is_it) else { continue };
                let outer = written_rule(lowered, user.rule);
                match &user.symbols[at + 1..] {
                    [] => reached
                        .extend(outer.filter(|it| rules.contains(it) && !reached.contains(it))),
                    _ if lowered.term(user.rule).is_none() => {}
                    rest => return Some(joined(rest.iter().map(|&it| lowered.name(it)), " ")),
                }
            }
        }
        None
    };
    let delayed = rules.iter().copied().filter(has_action);
    let line = |rule: usize| {
        let (name, rest) = (&source.rules[rule].name, followed_by(rule)?);
        Some(format!("the action of `{name}` then runs later: only after `{rest}` has been parsed"))
    };
    delayed.filter_map(line).collect()
}
