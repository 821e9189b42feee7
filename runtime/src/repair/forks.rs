//! Forks of the parser's stack of states, on which tokens are tried.
//!
//! The searches treat two equal forks as one, and they have a limited number of steps. So a repair
//! is the same under every layout only if the same forks are equal under every layout. To compare
//! states is not enough for that. In C, `a +` and `a * b +` both leave an additive expression under
//! the `+`, so a plain table has the same state there. A table that bypasses unit reductions has
//! two: one stands for the chain that starts at a postfix expression, and the other for the chain
//! that starts at a product.
//!
//! For that reason each symbol of a fork also has an *origin*: the first state in which it looked
//! at a token. Reductions of that one symbol keep the origin. It tells apart whatever a bypass could
//! tell apart, whether the layout has bypasses or not.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::glue::Glue;
use crate::machine::{ANY, States};
use crate::stack::{NEAR, Place, Walks};
use crate::tables::layout::{END, Layout, TableAction};

/// The lowest symbols of the parser's stack, then some of its own, and a state on top.
///
/// The order of forks depends on the layout, so no choice may depend on it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fork {
    state: usize,
    /// The highest of its own symbols, in [`Forks::nodes`].
    own: Option<usize>,
    /// How many of the parser's symbols it still has.
    pub shared: usize,
    pub depth: usize,
}

/// A symbol that forks have pushed. As in the driver, it holds the state under the symbol.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    below: Option<usize>,
    state: usize,
    origin: usize,
}

/// All the forks at one error. They share their nodes, so a fork is cheap to copy and to compare.
pub(super) struct Forks<'a, G: Glue> {
    states: States<'a, G>,
    memo: &'a mut Walks,
    nodes: Vec<Node>,
    indices: BTreeMap<Node, usize>,
    /// The work so far. A step tries one terminal.
    pub steps: u32,
}

impl<'a, G: Glue> Forks<'a, G> {
    pub fn new(states: States<'a, G>, memo: &'a mut Walks) -> Self {
        Self { states, memo, nodes: Vec::new(), indices: BTreeMap::new(), steps: 0 }
    }

    /// The parser's own stack.
    pub fn root(&mut self) -> Fork {
        let Place { depth, state } = self.states.top();
        let mut fork = Fork { state, own: None, shared: depth, depth };
        self.reduce(&mut fork, ANY);
        fork
    }

    /// Like [`shift`](Self::shift), for a token of the input, which may fall back.
    pub fn read(&mut self, fork: Fork, terminal: usize) -> Option<Fork> {
        self.shift(fork, terminal).or_else(|| self.shift(fork, G::fallback(terminal)?))
    }

    /// The fork after `terminal` is shifted, if it can be.
    ///
    /// The reductions that every next token would call for are made too. The many keywords that can
    /// stand for a name, say, then all give one fork, and the search goes on from it once.
    pub fn shift(&mut self, before: Fork, terminal: usize) -> Option<Fork> {
        let mut fork = before;
        let shift = self.reduce(&mut fork, terminal);
        if let Some((target, origin)) = shift {
            self.push(&mut fork, origin);
            fork.state = target;
            if terminal != END {
                self.reduce(&mut fork, ANY);
            }
        }
        // The memo shortens long walks down the parser's stack, but not down a fork's own symbols.
        let walked = before.depth.saturating_sub(fork.depth.max(before.shared));
        self.steps = self.steps.saturating_add(1 + (walked / NEAR) as u32);
        shift.map(|_| fork)
    }

    /// Makes the reductions that `terminal` calls for. If it can then be shifted, gives the state
    /// that this enters, and the origin of the top symbol.
    fn reduce(&mut self, fork: &mut Fork, terminal: usize) -> Option<(usize, usize)> {
        let layout = G::layout();
        let (mut origin, mut lowest) = (None, fork.shared);
        loop {
            let reduction = match layout.forced(fork.state) {
                Some(reduction) => reduction,
                None if terminal == ANY => return None,
                None => {
                    let origin = *origin.get_or_insert(fork.state);
                    match layout.action(fork.state, terminal) {
                        TableAction::Shift(target) => return Some((target, origin)),
                        TableAction::Error => return None,
                        TableAction::Reduce(reduction) => reduction,
                    }
                }
            };
            let (len, rule) = layout.reductions().get(reduction);
            match len {
                0 => self.push(fork, origin.unwrap_or(fork.state)),
                _ => (1..len).for_each(|_| self.pop(fork)),
            }
            origin = origin.filter(|_| len == 1);
            let under = match fork.own {
                Some(node) => self.nodes[node].state,
                None => self.states.under(fork.shared - 1),
            };
            fork.state = layout.goto(under, rule);

            if fork.own.is_none() && lowest - fork.shared >= NEAR {
                let from = Place { depth: fork.depth, state: fork.state };
                let (Place { depth, state }, _) = self.states.settle(self.memo, from, terminal);
                (*fork, lowest) = (Fork { state, own: None, shared: depth, depth }, depth);
                // The memo does not know the origin, so the symbol gets one that no other has.
                origin = Some(usize::MAX - self.nodes.len());
            }
        }
    }

    /// Puts the fork's top state under the next one.
    fn push(&mut self, fork: &mut Fork, origin: usize) {
        let node = Node { below: fork.own, state: fork.state, origin };
        let index = self.indices.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        });
        (fork.own, fork.depth) = (Some(*index), fork.depth + 1);
    }

    fn pop(&self, fork: &mut Fork) {
        match fork.own {
            Some(node) => fork.own = self.nodes[node].below,
            None => fork.shared -= 1,
        }
        fork.depth -= 1;
    }
}
