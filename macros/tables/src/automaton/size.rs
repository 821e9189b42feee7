//! The limits of an automaton. Together they bound the time and the memory of every algorithm.

use super::State;
use crate::grammar::Grammar;

/// The most states that an automaton may have.
pub const MAX_STATES: usize = 100_000;

/// The most items that the states of an automaton may hold together, closures included.
pub const MAX_ITEMS: usize = 20_000_000;

/// The most steps that finding the lookaheads may take. Each item takes one for every 64 terminals,
/// and each that a closure adds takes one more for every symbol of its production.
pub const MAX_STEPS: usize = 200_000_000;

/// The limit that an automaton would pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooLarge {
    /// [`MAX_STATES`].
    States,
    /// [`MAX_ITEMS`].
    Items,
    /// [`MAX_STEPS`].
    Steps,
}

/// The size of an automaton so far.
pub(super) struct Size {
    /// For each rule, how many productions it has, and how many symbols they have.
    rules: Box<[(usize, usize)]>,
    set_words: usize,
    states: usize,
    items: usize,
    symbols: usize,
}

impl Size {
    pub fn new(grammar: &Grammar) -> Self {
        let mut rules = vec![(0, 0); grammar.rules].into_boxed_slice();
        for production in &grammar.productions {
            let (productions, symbols) = &mut rules[production.rule.index()];
            *productions += 1;
            *symbols += production.symbols.len();
        }
        let set_words = grammar.terminals.len().div_ceil(64);
        Self { rules, set_words, states: 0, items: 0, symbols: 0 }
    }

    /// Counts a state, or one more copy of it.
    pub fn add(&mut self, state: &State) -> Result<(), TooLarge> {
        self.states += 1;
        self.items += state.kernel.len();
        for (rule, _) in &state.gotos {
            let (productions, symbols) = self.rules[rule.index()];
            self.items += productions;
            self.symbols += symbols;
        }
        if self.states > MAX_STATES {
            Err(TooLarge::States)
        } else if self.items > MAX_ITEMS {
            Err(TooLarge::Items)
        } else if self.items * self.set_words + self.symbols > MAX_STEPS {
            Err(TooLarge::Steps)
        } else {
            Ok(())
        }
    }
}
