//! Rules that no parser could finish.

use std::collections::VecDeque;

use tightlr_tables::grammar::{Grammar, Symbol};
use tightlr_tables::table::{Endless, Table};
use tightlr_tables::{ProductionId, RuleId, analysis};

use crate::diagnostic::{Diagnostic, Diagnostics, Location};
use crate::lower::{Lowered, Term};
use crate::words::joined;

/// The most rules of a cycle that are named.
const NAMED: usize = 12;

/// Reports the rules that derive no sentence, but not a rule that fails only because it uses such a
/// rule.
pub fn check_productive(lowered: &Lowered, diagnostics: &mut Diagnostics) {
    let productive = analysis::productive(&lowered.grammar);
    let mut users = vec![Vec::new(); productive.len()];
    for production in lowered.grammar.productions.iter().filter(|it| !productive[it.rule.index()]) {
        for symbol in &production.symbols {
            if let Symbol::Rule(used) = symbol {
                users[used.index()].push(production.rule.index());
            }
        }
    }
    let barren = (0..lowered.rules.len()).filter(|&rule| !productive[rule]).collect();
    // After one pass, no rule that is left has a user that comes before it and is left too.
    let candidates = roots(barren, &users).into_iter().rev().collect();
    for rule in roots(candidates, &users).into_iter().rev().map(RuleId::new) {
        let name = lowered.name(Symbol::Rule(rule));
        let message = format!(
            "`{name}` can never be complete: each of its alternatives needs another `{name}`"
        );
        let error = Diagnostic::new(rule_location(lowered, rule), message);
        diagnostics.error(error.help("add an alternative that ends the recursion"));
    }
}

/// The `rules` that use none of the earlier ones, directly or indirectly.
fn roots(mut rules: Vec<usize>, users: &[Vec<usize>]) -> Vec<usize> {
    let mut covered = vec![false; users.len()];
    rules.retain(|&rule| {
        let is_root = !covered[rule];
        let mut pending = vec![rule];
        while let Some(rule) = pending.pop() {
            if !std::mem::replace(&mut covered[rule], true) {
                pending.extend(&users[rule]);
            }
        }
        is_root
    });
    rules
}

/// Reports the rules that derive themselves, which a parser could reduce forever.
pub fn check_cycles(lowered: &Lowered, diagnostics: &mut Diagnostics) {
    for cycle in analysis::cycles(&lowered.grammar) {
        let rule = |&production: &ProductionId| lowered.grammar.production(production).rule;
        let first = rule(&cycle[0]);
        let name = lowered.name(Symbol::Rule(first));
        let term = lowered.term(first).map(|term| &lowered.terms[term].term);
        if cycle.len() == 1
            && let Some(&Term::List { item, .. }) = term
        {
            let item = lowered.terms.name(item);
            let message =
                format!("`{item}` can be empty, so repeating it is a cycle that reads no token");
            let error = Diagnostic::new(rule_location(lowered, first), message);
            diagnostics.error(error.help("repeat only what takes at least one token"));
            continue;
        }
        let names = cycle.iter().take(NAMED).map(|it| lowered.name(Symbol::Rule(rule(it))));
        let names = names.chain((cycle.len() > NAMED).then(|| "…".into())).chain([name.clone()]);
        let message = format!("`{name}` can derive itself, in the cycle {}", joined(names, " → "));
        let companion = (!diagnostics.is_full()).then(|| empty_companion(&lowered.grammar, &cycle));
        let is_marker = |empty| lowered.origin(empty).is_some_and(|it| it.marker.is_some());
        diagnostics.error(match companion.flatten() {
            Some((_, empty)) if is_marker(empty) => {
                let message = format!("{message}, since a mid-rule action takes no token");
                Diagnostic::new(production_location(lowered, empty), message)
                    .help("add a token to this alternative, or remove the alternative")
            }
            Some((companion, empty)) => {
                let companion = lowered.name(Symbol::Rule(companion));
                let message = format!("{message}, since `{companion}` can be empty");
                Diagnostic::new(production_location(lowered, empty), message)
                    .help(format!("make `{companion}` take at least one token"))
            }
            None => Diagnostic::new(production_location(lowered, cycle[0]), message)
                .help("remove an alternative of the cycle"),
        });
    }
}

/// A rule beside the cycle that must be empty for the cycle to close, and the nearest production that
/// makes it empty.
fn empty_companion(grammar: &Grammar, cycle: &[ProductionId]) -> Option<(RuleId, ProductionId)> {
    let rules = |production: ProductionId| {
        grammar.production(production).symbols.iter().map(|symbol| match *symbol {
            Symbol::Rule(rule) => Some(rule),
            Symbol::Terminal(_) => None,
        })
    };
    let companion = cycle.iter().zip(cycle.iter().cycle().skip(1)).find_map(|(&this, &next)| {
        let next = rules(this).position(|rule| rule == Some(grammar.production(next).rule))?;
        rules(this).nth(usize::from(next == 0))?
    })?;

    let (nullable, mut by_rule) = (analysis::nullable(grammar), grammar.productions_by_rule());
    let mut pending = VecDeque::from([companion]);
    loop {
        for production in std::mem::take(&mut by_rule[pending.pop_front()?.index()]) {
            if rules(production).len() == 0 {
                return Some((companion, production));
            }
            if rules(production).all(|rule| rule.is_some_and(|rule| nullable[rule.index()])) {
                pending.extend(rules(production).flatten());
            }
        }
    }
}

/// Fails if conflicts were resolved so that an empty rule is reduced again and again.
pub fn check_endless(lowered: &Lowered, table: &Table) -> Result<(), Diagnostic> {
    let endless = table.endless(&analysis::nullable(&lowered.grammar));
    let Some(Endless { production, terminal }) = endless else { return Ok(()) };
    let rule = lowered.name(Symbol::Rule(lowered.grammar.production(production).rule));
    let next = match lowered.scope.token(terminal) {
        Some(token) => format!("`{token}`"),
        None => "a token that does not fit".into(),
    };
    let message = format!("before {next}, the parser would reduce an empty `{rule}` forever");
    let error = Diagnostic::new(production_location(lowered, production), message);
    Err(error
        .help(format!("a rule begins with `{rule}` and then itself: put a token between the two")))
}

fn rule_location(lowered: &Lowered, rule: RuleId) -> Location {
    let parser = lowered.scope.source.header.name.span();
    lowered.term(rule).map_or(parser.into(), |term| lowered.terms[term].location)
}

fn production_location(lowered: &Lowered, production: ProductionId) -> Location {
    let parser = lowered.scope.source.header.name.span();
    lowered.origin(production).map_or(parser.into(), |origin| origin.site.location())
}
