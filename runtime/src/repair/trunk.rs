//! A stack of states without values, and forks of it on which tokens are tried.
//!
//! Trying a terminal may reduce a whole right-recursive list, only to reject the terminal. Such
//! walks down the trunk are remembered, so that on average a trial costs the same at any depth.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::glue::Glue;
use crate::machine::States;
use crate::tables::Set;
use crate::tables::layout::{Action, END, Layout};

/// A walk looks for a shortcut whenever it passes a multiple of this depth. It leaves one at the
/// first, for trials from the same place, and at multiples of [`FAR`], for when the stack has
/// shrunk.
const NEAR: usize = 32;
const FAR: usize = 16 * NEAR;

/// Stands for a terminal that is not known yet.
const ANY: usize = usize::MAX;

/// The first `shared` states of the trunk, then its `own`, and `state` on top. It shares all that
/// it can, so equal stacks are equal forks.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fork {
    state: usize,
    shared: usize,
    own: Vec<usize>,
}

impl Fork {
    pub fn depth(&self) -> usize {
        self.shared + self.own.len()
    }

    /// What it costs to copy and compare, in steps of the search.
    pub fn weight(&self) -> usize {
        1 + self.own.len() / NEAR
    }

    /// Becomes equal to `other` within the memory that it has.
    pub fn copy(&mut self, other: &Self) {
        (self.state, self.shared) = (other.state, other.shared);
        self.own.clone_from(&other.own);
    }

    fn pop(&mut self, count: usize) {
        self.shared -= count.saturating_sub(self.own.len());
        self.own.truncate(self.own.len().saturating_sub(count));
    }
}

/// The stack after the tokens that were handed to the driver.
pub(super) struct Trunk<G> {
    under: Vec<usize>,
    state: usize,
    /// For a depth, the state there and a terminal: the depth and state where its walk ends.
    shortcuts: BTreeMap<(usize, usize, usize), (usize, usize)>,
    /// Empty, and kept for its memory.
    spare: Vec<usize>,
    grammar: PhantomData<G>,
}

impl<G: Glue> Trunk<G> {
    pub fn new(states: &States<'_, G>) -> Self {
        Self {
            under: (0..states.mark.depth).map(|index| states.under(index)).collect(),
            state: states.mark.state,
            shortcuts: BTreeMap::new(),
            spare: Vec::new(),
            grammar: PhantomData,
        }
    }

    pub fn fork(&self) -> Fork {
        Fork { state: self.state, shared: self.under.len(), own: Vec::new() }
    }

    /// Shifts `terminal`, or tells that it cannot and stays as it is.
    pub fn shift(&mut self, terminal: usize) -> bool {
        let mut fork = Fork { own: core::mem::take(&mut self.spare), ..self.fork() };
        let Some(target) = self.reduce(&mut fork, terminal) else { return false };
        while let Some(last) = self.shortcuts.last_entry().filter(|it| it.key().0 > fork.shared) {
            last.remove();
        }
        self.under.truncate(fork.shared);
        self.under.append(&mut fork.own);
        self.under.push(fork.state);
        (self.state, self.spare) = (target, fork.own);
        true
    }

    /// All the terminals that it can shift.
    pub fn expected(&mut self) -> G::Set {
        let mut expected = G::Set::EMPTY;
        for terminal in G::NAMES.iter() {
            if self.reduce(&mut self.fork(), terminal.id).is_some() {
                expected.insert(terminal.id);
            }
        }
        expected
    }

    /// Shifts `terminal` on a fork, or tells that it cannot and leaves the fork of no use.
    ///
    /// The reductions that every next token would call for are made too. The many keywords that can
    /// stand for a name, say, then all give one fork, and the search goes on from it once.
    pub fn advance(&mut self, fork: &mut Fork, terminal: usize) -> bool {
        let Some(target) = self.reduce(fork, terminal) else { return false };
        self.push(fork);
        fork.state = target;
        if terminal != END {
            self.reduce(fork, ANY);
        }
        true
    }

    /// Makes the reductions that `terminal` calls for, and gives the state that shifting it enters.
    fn reduce(&mut self, fork: &mut Fork, terminal: usize) -> Option<usize> {
        let layout = G::layout();
        let (mut lowest, mut passed) = ((fork.shared, fork.state), Vec::new());
        let target = loop {
            let action = match terminal {
                ANY => layout.forced(fork.state).map_or(Action::Error, Action::Reduce),
                _ => layout.step(fork.state, terminal),
            };
            let (len, rule) = match action {
                Action::Shift(target) => break Some(target),
                Action::Error => break None,
                Action::Reduce(reduction) => layout.reductions().get(reduction),
            };
            match len {
                0 => self.push(fork),
                _ => fork.pop(len - 1),
            }
            let under = fork.own.last().unwrap_or_else(|| &self.under[fork.shared - 1]);
            fork.state = layout.goto(*under, rule);

            if fork.own.is_empty() && fork.shared < lowest.0 {
                let (depth, place) = (fork.shared, (fork.shared, fork.state, terminal));
                if depth / NEAR < lowest.0 / NEAR {
                    if let Some(&end) = self.shortcuts.get(&place) {
                        (fork.shared, fork.state) = end;
                    } else if passed.is_empty() || depth / FAR < lowest.0 / FAR {
                        passed.push(place);
                    }
                }
                lowest = (fork.shared, fork.state);
            }
        };
        for place in passed {
            self.shortcuts.insert(place, lowest);
        }
        target
    }

    /// Puts the fork's top state under the next one.
    fn push(&self, fork: &mut Fork) {
        if fork.own.is_empty() && self.under.get(fork.shared) == Some(&fork.state) {
            fork.shared += 1;
        } else {
            fork.own.push(fork.state);
        }
    }
}
