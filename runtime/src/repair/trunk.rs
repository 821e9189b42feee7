//! The parser's stack of states, and forks of it on which tokens are tried.

use alloc::vec::Vec;

use crate::glue::Glue;
use crate::machine::{ANY, States};
use crate::stack::{NEAR, Place, Walks};
use crate::tables::layout::{Action, END, Layout};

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
pub(super) struct Trunk<'a, G: Glue> {
    states: States<'a, G>,
    memo: &'a mut Walks,
}

impl<'a, G: Glue> Trunk<'a, G> {
    pub fn new(states: States<'a, G>, memo: &'a mut Walks) -> Self {
        Self { states, memo }
    }

    pub fn fork(&self) -> Fork {
        let Place { depth, state } = self.states.top();
        Fork { state, shared: depth, own: Vec::new() }
    }

    /// Like [`advance`](Self::advance), for a token of the input, which may fall back.
    pub fn read(&mut self, fork: &mut Fork, terminal: usize) -> bool {
        let Some(name) = G::fallback(terminal) else { return self.advance(fork, terminal) };
        let before = fork.clone();
        self.advance(fork, terminal) || {
            *fork = before;
            self.advance(fork, name)
        }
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
        let mut lowest = fork.shared;
        loop {
            let action = States::<G>::step(fork.state, terminal);
            let (len, rule) = match action {
                Action::Shift(target) => return Some(target),
                Action::Error => return None,
                Action::Reduce(reduction) => layout.reductions().get(reduction),
            };
            match len {
                0 => self.push(fork),
                _ => fork.pop(len - 1),
            }
            let under =
                fork.own.last().copied().unwrap_or_else(|| self.states.under(fork.shared - 1));
            fork.state = layout.goto(under, rule);

            // A long way down the trunk is left to the memo.
            if fork.own.is_empty() && fork.shared + NEAR <= lowest {
                let from = Place { depth: fork.shared, state: fork.state };
                Place { depth: fork.shared, state: fork.state } =
                    self.states.settle(self.memo, from, terminal).0;
                lowest = fork.shared;
            }
        }
    }

    /// Puts the fork's top state under the next one.
    fn push(&self, fork: &mut Fork) {
        let is_shared = fork.own.is_empty()
            && fork.shared < self.states.top().depth
            && self.states.under(fork.shared) == fork.state;
        if is_shared {
            fork.shared += 1;
        } else {
            fork.own.push(fork.state);
        }
    }
}
