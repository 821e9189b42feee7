//! How LR(1) lookaheads pass through an LR(0) state.
//!
//! The lookahead of any item of a state is a fixed set of terminals joined with the lookaheads of
//! some of the kernel's items. With that, a state can be split without closing a set of LR(1)
//! items.

use std::cell::OnceCell;

use super::reads::Reads;
use super::{Automaton, State, digraph};
use crate::grammar::{Grammar, Symbol};
use crate::ids::find;
use crate::{ItemId, RuleId, StateId, TerminalId, TerminalSet};

/// What the lookahead of an item is made of.
pub(super) struct Follow {
    /// The terminals that it has in every context.
    pub always: TerminalSet,
    /// The places of the kernel items whose lookaheads it inherits, ascending.
    pub kernel: Vec<usize>,
}

pub(super) struct Flow<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    reads: Reads,
    /// For each rule, the rules that start one of its productions and can also end it.
    heirs: Box<[Vec<RuleId>]>,
    /// Worked out on demand, since IELR looks at few states.
    follows: Box<[OnceCell<Box<[Follow]>>]>,
}

impl<'a> Flow<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let follows = automaton.states.iter().map(|_| OnceCell::new()).collect();
        let reads = Reads::new(grammar, automaton);
        let mut flow = Self { grammar, automaton, reads, heirs: Box::default(), follows };
        let heirs = |rule| {
            let initial = automaton.items.initial(rule).iter();
            initial.filter_map(|&item| flow.heir(item)).collect()
        };
        flow.heirs = RuleId::all(grammar.rules).map(heirs).collect();
        flow
    }

    /// One for each kernel item, then one for each goto, which the initial items of its rule share.
    pub fn follows(&self, state: StateId) -> &[Follow] {
        self.follows[state.index()].get_or_init(|| self.trace(self.automaton.state(state)))
    }

    /// Which of the [`follows`](Self::follows) of `state` belongs to an item of its closure.
    pub fn place(&self, state: &State, item: ItemId) -> usize {
        let items = &self.automaton.items;
        let production = items.production(item);
        if items.first(production).0 == item.0
            && let Some(goto) = find!(state.gotos, self.grammar.production(production).rule)
        {
            return state.kernel.len() + goto;
        }
        state.kernel.binary_search(&item).expect("an item of the state")
    }

    /// The follow of an item of the closure of `state`.
    pub fn follow(&self, state: StateId, item: ItemId) -> &Follow {
        &self.follows(state)[self.place(self.automaton.state(state), item)]
    }

    /// The rule after the dot, if it inherits the item's lookahead.
    fn heir(&self, item: ItemId) -> Option<RuleId> {
        match self.automaton.items.next(item)? {
            Symbol::Rule(rule) if self.reads.nullable_rest(ItemId(item.0 + 1)) => Some(rule),
            _ => None,
        }
    }

    fn trace(&self, state: &State) -> Box<[Follow]> {
        let goto = |rule: RuleId| find!(state.gotos, rule).expect("a rule of the closure");
        // Each kernel item represents its own lookahead, as if it were a terminal.
        let mut inherited = vec![TerminalSet::new(state.kernel.len()); state.gotos.len()];
        for (place, &item) in state.kernel.iter().enumerate() {
            if let Some(rule) = self.heir(item) {
                inherited[goto(rule)].insert(TerminalId::new(place));
            }
        }
        let mut includes = vec![Vec::new(); state.gotos.len()];
        let mut always = Vec::new();
        for (place, &(rule, target)) in state.gotos.iter().enumerate() {
            always.push(self.reads.after(target).clone());
            for &heir in &self.heirs[rule.index()] {
                includes[goto(heir)].push(place);
            }
        }
        digraph::close(&includes, &mut always);
        digraph::close(&includes, &mut inherited);

        let none = TerminalSet::new(self.grammar.terminals.len());
        let own = |place| Follow { always: none.clone(), kernel: vec![place] };
        let implied = always.into_iter().zip(inherited).map(|(always, kernel)| Follow {
            always,
            kernel: kernel.iter().map(TerminalId::index).collect(),
        });
        (0..state.kernel.len()).map(own).chain(implied).collect()
    }
}
