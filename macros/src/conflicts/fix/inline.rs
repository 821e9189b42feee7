//! `#[inline]`, which lets the parser read on before it chooses, or see the tokens of an operator.

use tightlr_tables::explain::{Derivation, Fixity};
use tightlr_tables::grammar::Symbol;
use tightlr_tables::{RuleId, ascending};

use super::trial::written_rule;
use super::{Case, Help};
use crate::conflicts::edit::Edit;
use crate::conflicts::precedence::Survey;
use crate::lower::Lowered;
use crate::words::joined;

/// The most rules that one fix makes inline to put off a reduction.
const INLINED: usize = 4;

/// How deeply the rules of an operator may nest, as in `op = sum_op | product_op`.
const OPERATOR_DEPTH: usize = 3;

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

/// The rules that hide the tokens of an operator from precedence, as `op` does in `e op e`. A prefix
/// operator can stay hidden if all its tokens bind equally.
pub fn operator_rules(case: &Case, survey: &Survey) -> Vec<usize> {
    let lowered = case.lowered();
    let targets = survey.choices.iter().filter(|choice| choice.is_target);
    let mut operators: Vec<_> =
        targets.filter_map(|it| Some(&it.operators.as_ref()?[0].0)).collect();
    operators.dedup_by_key(|operator| operator.production);
    let mut rules = Vec::new();
    for operator in
        operators.into_iter().filter(|it| lowered.grammar.level(it.production).is_none())
    {
        let (mut symbols, mut inner) = (operator.symbols.clone(), Vec::new());
        if symbols.iter().any(|symbol| matches!(symbol, Symbol::Terminal(_))) {
            continue;
        }
        for _ in 0..OPERATOR_DEPTH {
            let is_used = |rule| symbols.contains(&Symbol::Rule(rule));
            let productions = lowered.grammar.productions.iter().filter(|it| is_used(it.rule));
            let (used, parts): (Vec<_>, Vec<_>) =
                productions.map(|it| (it.rule, &it.symbols[..])).unzip();
            symbols.retain(|symbol| matches!(symbol, Symbol::Terminal(_)));
            symbols = ascending(symbols.into_iter().chain(parts.concat()));
            inner.extend(used);
        }
        let ranks = symbols.iter().map(|symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(survey.conventions.rank_as_prefix(terminal)),
            Symbol::Rule(_) => None,
        });
        let Some(ranks) = ranks.collect::<Option<Vec<_>>>() else { continue };
        if operator.fixity != Fixity::Prefix || ascending(ranks).len() > 1 {
            rules.extend(inner.into_iter().filter_map(|rule| written_rule(lowered, rule)));
        }
    }
    ascending(rules)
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
    // What follows the rule, where it is used. At the end of another of the rules, what follows that.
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
