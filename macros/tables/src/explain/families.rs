//! Which rules can be the operand of an operator.

use std::cell::OnceCell;

use crate::automaton::Items;
use crate::grammar::{Grammar, Symbol};
use crate::{RuleId, ascending};

/// For each rule, its *family*: itself, and the rules that it derives by unit productions. An
/// operator can be an alternative of any rule in the family of its operand.
pub(super) struct Families<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    members: Box<[OnceCell<Vec<RuleId>>]>,
}

impl<'a> Families<'a> {
    pub fn new(grammar: &'a Grammar, items: &'a Items) -> Self {
        Self { grammar, items, members: vec![OnceCell::new(); grammar.rules].into() }
    }

    pub fn of(&self, head: RuleId) -> &[RuleId] {
        self.members[head.index()].get_or_init(|| {
            let (mut members, mut next) = (vec![head], 0);
            let mut seen = vec![false; self.grammar.rules];
            seen[head.index()] = true;
            while let Some(&member) = members.get(next) {
                for &item in self.items.initial(member) {
                    let production = self.grammar.production(self.items.production(item));
                    if let [Symbol::Rule(rule)] = production.symbols[..]
                        && !std::mem::replace(&mut seen[rule.index()], true)
                    {
                        members.push(rule);
                    }
                }
                next += 1;
            }
            ascending(members)
        })
    }

    pub fn has(&self, head: RuleId, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.of(head).binary_search(&rule).is_ok())
    }
}
