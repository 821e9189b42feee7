//! Finds the *marks* of a grammar: the terminals that separate the items of a list, or close
//! something. People leave those out more often than other tokens, so repair prefers to insert them.

use crate::grammar::{Grammar, Production, Symbol};
use crate::{ProductionId, RuleId, TerminalId};

/// For each terminal, the number of productions in which it is a mark, up to 255.
pub fn weights(grammar: &Grammar) -> Vec<u8> {
    let mut lists = Vec::new();
    let mut marks = Vec::new();
    for production in &grammar.productions {
        lists.extend(List::of(production));
        marks.extend(closer(production));
    }
    let by_rule = grammar.productions_by_rule();
    // `call = call "(" ")"` is not a list, since a `)` alone is not a call.
    lists.retain(|List { rule, item, .. }| {
        let Some(item @ Symbol::Terminal(_)) = *item else { return true };
        by_rule[rule.index()].iter().any(|&id| grammar.production(id).symbols == [item])
    });
    // `sum = sum "+" product` looks like a list too. But a sum is itself an item of other lists.
    let is_item = items(grammar, &by_rule, &lists);
    marks.extend(lists.iter().filter(|it| !is_item[it.rule.index()]).map(|it| it.separator));

    let mut weights = vec![0_u8; grammar.terminals.len()];
    for mark in marks.iter().map(|it| it.index()).filter(|&it| it >= TerminalId::RESERVED) {
        weights[mark] = weights[mark].saturating_add(1);
    }
    weights
}

/// A terminal that ends a production and follows a rule, unless it is a postfix operator.
fn closer(production: &Production) -> Option<TerminalId> {
    match production.symbols[..] {
        [Symbol::Rule(operand), _] if operand == production.rule => None,
        [.., Symbol::Rule(_), Symbol::Terminal(closer)] => Some(closer),
        _ => None,
    }
}

/// A production like `list = list "," item` or `list = item "," list`.
struct List {
    rule: RuleId,
    separator: TerminalId,
    /// `None` if an item is several symbols.
    item: Option<Symbol>,
}

impl List {
    fn of(production: &Production) -> Option<Self> {
        let (rule, own) = (production.rule, Symbol::Rule(production.rule));
        let (separator, item) = match production.symbols[..] {
            [first, .., last] if (first == own) == (last == own) => return None,
            [first, Symbol::Terminal(between), last] => {
                (between, Some(if first == own { last } else { first }))
            }
            [first, Symbol::Terminal(between), .., Symbol::Rule(_)] if first == own => {
                (between, None)
            }
            _ => return None,
        };
        Some(Self { rule, separator, item })
    }
}

/// For each rule, whether it can be a whole item of one of the lists.
fn items(grammar: &Grammar, by_rule: &[Vec<ProductionId>], lists: &[List]) -> Vec<bool> {
    let mut is_item = vec![false; grammar.rules];
    let mut pending: Vec<_> = lists.iter().filter_map(|list| list.item).collect();
    while let Some(symbol) = pending.pop() {
        let Symbol::Rule(rule) = symbol else { continue };
        if !std::mem::replace(&mut is_item[rule.index()], true) {
            for &production in &by_rule[rule.index()] {
                if let [only] = grammar.production(production).symbols[..] {
                    pending.push(only);
                }
            }
        }
    }
    is_item
}
