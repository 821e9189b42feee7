//! The canonical LR(1) automaton, after Knuth, *On the Translation of Languages from Left to Right*
//! (1965).
//!
//! The input is the LR(0) automaton. A state of the output is one of its states, the core, with a
//! lookahead for each kernel item. Lookaheads are numbered, so a state is a short list of numbers.

use super::flow::{Flow, Follow};
use super::size::Size;
use super::{Automaton, State, TooLarge};
use crate::grammar::Grammar;
use crate::intern::Interner;
use crate::{ItemId, StateId, TerminalSet};

pub(super) fn build(grammar: &Grammar, cores: &Automaton) -> Result<Automaton, TooLarge> {
    let mut builder = Lr1Builder {
        cores,
        flow: Flow::new(grammar, cores),
        size: Size::new(grammar),
        states: Interner::new(),
        lookaheads: Lookaheads { numbers: Interner::new(), sets: Vec::new() },
    };
    let none = builder.lookaheads.number(TerminalSet::new(grammar.terminals.len()));
    for start in StateId::all(grammar.entries.len()) {
        builder.state(&[start.0, none])?;
    }
    // Only numbers are kept until the automaton is known to fit.
    let mut expansions = Vec::new();
    while expansions.len() < builder.states.len() {
        expansions.push(builder.expand(expansions.len())?);
    }
    let states = expansions.into_iter().map(|expansion| builder.finish(expansion)).collect();
    Ok(Automaton { items: cores.items.clone(), states })
}

struct Lr1Builder<'a> {
    cores: &'a Automaton,
    flow: Flow<'a>,
    size: Size,
    /// Each is a core, followed by the lookaheads of its kernel.
    states: Interner,
    lookaheads: Lookaheads,
}

struct Expansion {
    core: StateId,
    targets: Vec<StateId>,
    /// The lookahead of each reduction.
    reductions: Vec<u32>,
}

impl Lr1Builder<'_> {
    fn state(&mut self, key: &[u32]) -> Result<StateId, TooLarge> {
        let known = self.states.len();
        let number = self.states.intern(key);
        if number == known {
            self.size.add(self.cores.state(StateId(key[0])))?;
        }
        Ok(StateId::new(number))
    }

    fn expand(&mut self, number: usize) -> Result<Expansion, TooLarge> {
        let key = self.states.get(number);
        let (core, kernel) = (StateId(key[0]), &key[1..]);
        let follows = self.flow.follows(core).iter();
        let lookaheads: Box<_> = follows.map(|it| self.lookaheads.of(it, kernel)).collect();

        let state = self.cores.state(core);
        let (mut targets, mut key) = (state.targets(), Vec::new());
        for target in &mut targets {
            key.clear();
            key.push(target.0);
            for item in &self.cores.state(*target).kernel {
                key.push(lookaheads[self.flow.place(state, ItemId(item.0 - 1))]);
            }
            *target = self.state(&key)?;
        }
        let reductions = state.reductions.iter().map(|&(production, _)| {
            let complete = self.cores.items.last(production);
            lookaheads[self.flow.place(state, complete)]
        });
        Ok(Expansion { core, targets, reductions: reductions.collect() })
    }

    fn finish(&self, expansion: Expansion) -> State {
        let mut state = self.cores.state(expansion.core).redirected(&expansion.targets);
        for ((_, lookahead), number) in state.reductions.iter_mut().zip(expansion.reductions) {
            lookahead.clone_from(&self.lookaheads.sets[number as usize]);
        }
        state
    }
}

/// The distinct lookaheads.
struct Lookaheads {
    numbers: Interner,
    sets: Vec<TerminalSet>,
}

impl Lookaheads {
    /// The value of `follow` in a state whose kernel has these lookaheads.
    fn of(&mut self, follow: &Follow, kernel: &[u32]) -> u32 {
        if let [only] = *follow.kernel
            && follow.always.is_empty()
        {
            return kernel[only];
        }
        let mut set = follow.always.clone();
        for &place in &follow.kernel {
            set.union_with(&self.sets[kernel[place] as usize]);
        }
        self.number(set)
    }

    fn number(&mut self, set: TerminalSet) -> u32 {
        let mut halves = Vec::with_capacity(set.words().len() * 2);
        for &word in set.words() {
            halves.push(word as u32);
            halves.push((word >> 32) as u32);
        }
        let number = self.numbers.intern(&halves);
        if number == self.sets.len() {
            self.sets.push(set);
        }
        number as u32
    }
}
