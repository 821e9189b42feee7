//! Which openers on top of the stack are still open, as far as a state can tell.
//!
//! The kernel items of a state show the last few symbols on the stack. An opener among them is open
//! if every item that shows it has not passed its closer, and must still contain that closer.
//! Alternatives that go on with `error` do not count, since no input can follow them.

use crate::automaton::{Automaton, Items};
use crate::grammar::{Grammar, Symbol};
use crate::{ItemId, TerminalId, TerminalSet};

/// What a state says about openers. The runtime's struct of this name describes the fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Bracket {
    pub reach: u32,
    pub opener: u32,
    pub closer: u32,
    pub is_delegated: bool,
    pub has_closed: u32,
}

/// A bracket for each state. It is the default if the states below say the same.
pub(super) fn by_state(
    grammar: &Grammar,
    automaton: &Automaton,
    pairs: &[(TerminalId, TerminalId)],
) -> Vec<Bracket> {
    let mut brackets = vec![Bracket::default(); automaton.states.len()];
    if pairs.is_empty() {
        return brackets;
    }
    let pairs = Pairs::new(grammar, &automaton.items, pairs);
    let said: Vec<_> = automaton.states.iter().map(|state| pairs.bracket(&state.kernel)).collect();
    for (state, below) in automaton.states.iter().zip(&said) {
        let reach = below.reach + u32::from(below.reach > 0);
        let inherited = Bracket { reach, has_closed: 0, ..*below };
        let targets = state.shifts.iter().map(|it| it.1).chain(state.gotos.iter().map(|it| it.1));
        for target in targets.filter(|target| said[target.index()] != inherited) {
            brackets[target.index()] = said[target.index()];
        }
    }
    brackets
}

const ERROR: Symbol = Symbol::Terminal(TerminalId::ERROR);

/// The openers that have the same closers form a family. Families are numbered like terminals, so
/// that they can be kept in the same sets.
struct Pairs<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    /// For each family, the first of its closers.
    closers: Vec<TerminalId>,
    /// For each terminal, the family that it opens and the families that it closes.
    opens: Vec<Option<TerminalId>>,
    closes: Vec<TerminalSet>,
    /// For each rule, the families whose closer is in everything that it derives.
    contained: Vec<TerminalSet>,
    /// The same, counting only the closers that come before any opener of their alternative.
    unmatched: Vec<TerminalSet>,
}

impl<'a> Pairs<'a> {
    fn new(grammar: &'a Grammar, items: &'a Items, pairs: &[(TerminalId, TerminalId)]) -> Self {
        let mut closers = vec![Vec::new(); grammar.terminals.len()];
        for &(opener, closer) in pairs {
            closers[opener.index()].push(closer);
        }
        let mut families: Vec<&[TerminalId]> = Vec::new();
        let mut opens = vec![None; closers.len()];
        for (opener, closers) in closers.iter().enumerate().filter(|it| !it.1.is_empty()) {
            let family = families.iter().position(|it| it == closers).unwrap_or(families.len());
            if family == families.len() {
                families.push(closers);
            }
            opens[opener] = Some(TerminalId::new(family));
        }
        let mut closes = vec![TerminalSet::new(families.len()); closers.len()];
        for (family, closers) in TerminalId::all(families.len()).zip(&families) {
            closers.iter().for_each(|closer| closes[closer.index()].insert(family));
        }
        let closers = families.iter().map(|closers| closers[0]).collect();
        let (contained, unmatched) = (Vec::new(), Vec::new());
        let mut pairs = Self { grammar, items, closers, opens, closes, contained, unmatched };
        (pairs.contained, pairs.unmatched) = (pairs.by_rule(false), pairs.by_rule(true));
        pairs
    }

    /// Starts from "every rule contains every closer", and takes away what a production disproves.
    fn by_rule(&self, only_unmatched: bool) -> Vec<TerminalSet> {
        let productions = &self.grammar.productions;
        let mut all = TerminalSet::new(self.closers.len());
        TerminalId::all(self.closers.len()).for_each(|family| all.insert(family));
        let mut by_rule = vec![all; self.grammar.rules];

        let mut users = vec![Vec::new(); self.grammar.rules];
        let mut is_ordinary = vec![false; self.grammar.rules];
        for production in productions {
            is_ordinary[production.rule.index()] |= !production.symbols.contains(&ERROR);
        }
        let mut pending = Vec::new();
        for (index, production) in productions.iter().enumerate() {
            if is_ordinary[production.rule.index()] && production.symbols.contains(&ERROR) {
                continue;
            }
            pending.push(index);
            for symbol in &production.symbols {
                if let Symbol::Rule(rule) = symbol {
                    users[rule.index()].push(index);
                }
            }
        }
        while let Some(index) = pending.pop() {
            let rule = productions[index].rule.index();
            let found = self.within(&productions[index].symbols, &by_rule, only_unmatched);
            let kept = by_rule[rule].intersection(&found);
            if kept != by_rule[rule] {
                by_rule[rule] = kept;
                pending.extend(&users[rule]);
            }
        }
        by_rule
    }

    /// The families whose closer is in everything that `symbols` derive.
    fn within(
        &self,
        symbols: &[Symbol],
        rules: &[TerminalSet],
        only_unmatched: bool,
    ) -> TerminalSet {
        let mut found = TerminalSet::new(self.closers.len());
        let mut opened = found.clone();
        for symbol in symbols {
            let closed = match symbol {
                Symbol::Terminal(terminal) => &self.closes[terminal.index()],
                Symbol::Rule(rule) => &rules[rule.index()],
            };
            found.union_with(&closed.difference(&opened));
            if let Some(family) = self.opened_by(*symbol).filter(|_| only_unmatched) {
                opened.insert(family);
            }
        }
        found
    }

    fn opened_by(&self, symbol: Symbol) -> Option<TerminalId> {
        if let Symbol::Terminal(terminal) = symbol { self.opens[terminal.index()] } else { None }
    }

    /// Whether the symbols that follow an opener include its closer.
    fn is_closed(&self, family: TerminalId, after: &[Symbol]) -> bool {
        let mut nested = 0;
        for &symbol in after {
            if matches!(symbol, Symbol::Terminal(it) if self.closes[it.index()].contains(family)) {
                if nested == 0 {
                    return true;
                }
                nested -= 1;
            } else if self.opened_by(symbol) == Some(family) {
                nested += 1;
            }
        }
        false
    }

    fn bracket(&self, kernel: &[ItemId]) -> Bracket {
        let split = |&item: &ItemId| {
            let production = self.grammar.production(self.items.production(item));
            production.symbols.split_at(self.items.dot(item))
        };
        // Each item, as the symbols before and after its dot.
        let mut items: Vec<_> = kernel.iter().map(split).collect();
        if items.iter().any(|(_, rest)| !rest.contains(&ERROR)) {
            items.retain(|(_, rest)| !rest.contains(&ERROR));
        }
        let mut bracket = Bracket { has_closed: self.has_closed(&items), ..Bracket::default() };

        let longest = items.iter().map(|it| it.0).max_by_key(|it| it.len()).unwrap_or_default();
        for (reach, &symbol) in (1..=usize::from(u16::MAX)).zip(longest.iter().rev()) {
            let (Symbol::Terminal(opener), Some(family)) = (symbol, self.opened_by(symbol)) else {
                continue;
            };
            bracket.reach = reach as u32;
            let contains = |symbols| self.within(symbols, &self.contained, false).contains(family);
            let mut rests = items.iter().filter(|it| it.0.len() >= reach).map(|it| it.1);
            if !self.is_closed(family, &longest[longest.len() - reach + 1..])
                && rests.clone().all(contains)
            {
                (bracket.opener, bracket.closer) = (opener.0, self.closers[family.index()].0);
                bracket.is_delegated =
                    rests.all(|rest| matches!(rest[0], Symbol::Rule(_)) && !contains(&rest[1..]));
                break;
            }
        }
        bracket
    }

    /// A closer that every item has read without an opener of its own, and need not read again.
    fn has_closed(&self, items: &[(&[Symbol], &[Symbol])]) -> u32 {
        let mut closed: Option<TerminalSet> = None;
        for (passed, rest) in items {
            let read = self.within(passed, &self.unmatched, true);
            let read = read.difference(&self.within(rest, &self.contained, false));
            closed = Some(closed.map_or(read.clone(), |closed| closed.intersection(&read)));
        }
        let family = closed.and_then(|closed| closed.iter().next());
        family.map_or(0, |family| self.closers[family.index()].0)
    }
}
