//! The LR(0) automaton: every state and transition, with lookaheads left empty.
//!
//! States are numbered breadth first from the entry points, terminals before rules.

use super::size::Size;
use super::{Automaton, Items, MAX_STATES, State, TooLarge};
use crate::grammar::{Grammar, Symbol};
use crate::intern::Interner;
use crate::set::ones;
use crate::{ItemId, RuleId, StateId, TerminalId, TerminalSet};

pub(super) fn build(grammar: &Grammar) -> Result<Automaton, TooLarge> {
    let items = Items::new(grammar);
    let mut builder = Lr0Builder {
        items: &items,
        terminals: grammar.terminals.len(),
        kernels: Interner::new(),
        alone: vec![None; items.count()].into(),
        successors: vec![Vec::new(); grammar.terminals.len() + grammar.rules].into(),
    };
    for &entry in &grammar.entries {
        builder.kernels.intern(&[items.first(entry).0]);
    }
    let (mut states, mut size) = (Vec::new(), Size::new(grammar));
    while states.len() < builder.kernels.len() {
        let state = builder.expand(states.len());
        // States are found long before they are expanded.
        if builder.kernels.len() > MAX_STATES {
            return Err(TooLarge::States);
        }
        size.add(&state)?;
        states.push(state);
    }
    Ok(Automaton { items, states })
}

struct Lr0Builder<'a> {
    items: &'a Items,
    terminals: usize,
    kernels: Interner,
    /// For each item, the state whose kernel is that item alone. Most transitions lead to one.
    alone: Box<[Option<StateId>]>,
    /// For each terminal and then each rule, the kernel that it leads to from the current state.
    successors: Box<[Vec<u32>]>,
}

impl Lr0Builder<'_> {
    fn expand(&mut self, number: usize) -> State {
        let kernel: Vec<_> = self.kernels.get(number).iter().map(|&item| ItemId(item)).collect();
        let closure = self.items.closure(&kernel);

        let mut complete = Vec::new();
        let mut present = vec![0u64; self.successors.len().div_ceil(64)].into_boxed_slice();
        for &item in &closure {
            let symbol = match self.items.next(item) {
                Some(Symbol::Terminal(terminal)) => terminal.index(),
                Some(Symbol::Rule(rule)) => self.terminals + rule.index(),
                None => {
                    complete.push(self.items.production(item));
                    continue;
                }
            };
            present[symbol / 64] |= 1 << (symbol % 64);
            self.successors[symbol].push(item.0 + 1);
        }
        complete.sort_unstable();

        let (mut shifts, mut gotos) = (Vec::new(), Vec::new());
        for symbol in ones(&present) {
            let target = self.successor(symbol);
            if symbol < self.terminals {
                shifts.push((TerminalId::new(symbol), target));
            } else {
                gotos.push((RuleId::new(symbol - self.terminals), target));
            }
        }
        let none = TerminalSet::new(self.terminals);
        let reductions =
            complete.into_iter().map(|production| (production, none.clone())).collect();
        // The item before a start state's is the end of another production, which has no symbol.
        let label = kernel[0].0.checked_sub(1).and_then(|before| self.items.next(ItemId(before)));
        State { label, kernel, shifts, gotos, reductions }
    }

    /// The state of the kernel gathered for `symbol`, which is left empty.
    fn successor(&mut self, symbol: usize) -> StateId {
        let kernel = &mut self.successors[symbol];
        let state = if let [item] = *kernel.as_slice() {
            let known = &mut self.alone[item as usize];
            match *known {
                Some(state) => state,
                None => *known.insert(StateId::new(self.kernels.intern(kernel))),
            }
        } else {
            kernel.sort_unstable();
            StateId::new(self.kernels.intern(kernel))
        };
        kernel.clear();
        state
    }
}
