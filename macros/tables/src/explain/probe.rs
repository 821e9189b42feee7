//! Turns an example into a sentence, and runs a table that may have conflicts on it.
//!
//! The rules among the example's leaves are replaced by their shortest sentences.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Derivation;
use crate::grammar::{Grammar, Symbol};
use crate::intern::Interner;
use crate::resolve::Resolution;
use crate::table::Action;
use crate::{ProductionId, ReductionId, StateId, TerminalId};

/// The most steps in writing out an example, and in parsing it. Past that it counts as rejected.
pub(super) const STEPS: usize = 20_000;

/// The most stacks that the reductions before one token may lead to.
const REDUCTIONS: usize = 500;

/// What `error` counts for in the length of a sentence, so that it is used only where it must be.
const ERROR_LENGTH: usize = 100;

/// An input for a parser.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sentence {
    /// The number of its entry point.
    pub entry: usize,
    /// Its tokens. A whole sentence ends in the end of input.
    pub terminals: Vec<TerminalId>,
}

/// For each rule, the production that its shortest sentence comes from. After Knuth, *A
/// Generalization of Dijkstra's Algorithm* (1977).
pub(super) fn shortest(grammar: &Grammar) -> Vec<Option<ProductionId>> {
    let mut uses = vec![Vec::new(); grammar.rules];
    // For each production, the length of what is known and how many of its rules are not.
    let mut known = vec![(0usize, 0); grammar.productions.len()];
    let mut ready = BinaryHeap::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        let (length, missing) = &mut known[index];
        for symbol in &production.symbols {
            match *symbol {
                Symbol::Terminal(TerminalId::ERROR) => *length += ERROR_LENGTH,
                Symbol::Terminal(_) => *length += 1,
                Symbol::Rule(rule) => {
                    *missing += 1;
                    uses[rule.index()].push(index);
                }
            }
        }
        if *missing == 0 {
            ready.push(Reverse((*length, index)));
        }
    }
    let mut shortest = vec![None; grammar.rules];
    while let Some(Reverse((found, index))) = ready.pop() {
        let rule = grammar.productions[index].rule.index();
        shortest[rule].get_or_insert(ProductionId::new(index));
        for user in std::mem::take(&mut uses[rule]) {
            let (length, missing) = &mut known[user];
            (*length, *missing) = (length.saturating_add(found), *missing - 1);
            if *missing == 0 {
                ready.push(Reverse((*length, user)));
            }
        }
    }
    shortest
}

pub(super) struct Sentences<'a> {
    pub grammar: &'a Grammar,
    pub shortest: &'a [Option<ProductionId>],
}

impl Sentences<'_> {
    /// The sentence of `tree`, a derivation from an entry point.
    pub fn of(&self, tree: &Derivation) -> Option<Sentence> {
        self.of_leaves(tree, &tree.leaves())
    }

    /// A shortest sentence of an entry point.
    pub fn shortest_of_entry(&self, entry: usize) -> Option<Sentence> {
        let production = *self.grammar.entries.get(entry)?;
        let symbols = self.grammar.production(production).symbols.iter();
        self.of(&Derivation::Node(production, symbols.map(|&it| Derivation::Leaf(it)).collect()))
    }

    /// The terminals for some of the leaves of `tree`.
    pub fn of_leaves(&self, tree: &Derivation, leaves: &[Option<Symbol>]) -> Option<Sentence> {
        let entry = self.grammar.entries.iter().position(|&it| tree.production() == Some(it))?;
        let mut pending: Vec<_> = leaves.iter().rev().flatten().copied().collect();
        let mut terminals = Vec::new();
        for _ in 0..STEPS {
            match pending.pop() {
                None => return Some(Sentence { entry, terminals }),
                Some(Symbol::Terminal(terminal)) => terminals.push(terminal),
                Some(Symbol::Rule(rule)) => {
                    let production = self.grammar.production(self.shortest[rule.index()]?);
                    pending.extend(production.symbols.iter().rev());
                }
            }
        }
        None
    }
}

/// What a parser does at a conflict.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Moves {
    /// It tries every move, since the user has yet to say which one is meant.
    All,
    /// It makes the move in the table, as it does once the conflict is accepted.
    Chosen,
}

/// A stack of states, by its number in [`StateStacks`]. Equal stacks have equal numbers.
pub(super) type StateStack = usize;

/// The stacks of any number of parsers, which share their lower parts.
pub(super) struct StateStacks {
    numbers: Interner,
    /// For each stack, its top state and the stack below, if there is one.
    tops: Vec<(StateId, Option<StateStack>)>,
    /// How many more moves may be made. After that, no token can be shifted.
    pub steps: usize,
}

impl StateStacks {
    pub fn new(steps: usize) -> Self {
        Self { numbers: Interner::new(), tops: Vec::new(), steps }
    }

    fn push(&mut self, below: Option<StateStack>, state: StateId) -> StateStack {
        let stack = self.numbers.intern(&[state.0, below.map_or(u32::MAX, |it| it as u32)]);
        if stack == self.tops.len() {
            self.tops.push((state, below));
        }
        stack
    }

    /// The states of `stack`, from the bottom up.
    pub fn states(&self, stack: StateStack) -> Vec<StateId> {
        let stacks = std::iter::successors(Some(stack), |&stack| self.tops[stack].1);
        let mut states: Vec<_> = stacks.map(|stack| self.tops[stack].0).collect();
        states.reverse();
        states
    }

    pub fn start(&mut self, resolution: &Resolution, entry: usize) -> Vec<StateStack> {
        vec![self.push(None, resolution.table.starts[entry])]
    }

    /// The stacks after all of `sentence`. There are none if it is refused.
    pub fn run(
        &mut self,
        resolution: &Resolution,
        moves: Moves,
        sentence: &Sentence,
    ) -> Vec<StateStack> {
        let start = self.start(resolution, sentence.entry);
        let shift = |stacks: Vec<_>, &terminal| self.shift(resolution, moves, &stacks, terminal);
        sentence.terminals.iter().fold(start, shift)
    }

    /// The stacks that `stacks` can become by shifting `terminal`.
    pub fn shift(
        &mut self,
        resolution: &Resolution,
        moves: Moves,
        stacks: &[StateStack],
        terminal: TerminalId,
    ) -> Vec<StateStack> {
        let table = &resolution.table;
        let (mut reached, mut shifted, mut next) = (stacks.to_vec(), Vec::new(), 0);
        // The limit stops reductions that could go on forever without reading a token.
        while next < reached.len().min(REDUCTIONS) && self.steps > 0 {
            let stack = reached[next];
            (next, self.steps) = (next + 1, self.steps - 1);
            for action in actions(resolution, moves, self.tops[stack].0, terminal) {
                let (list, stack) = match action {
                    Action::Error => continue,
                    Action::Shift(target) => (&mut shifted, self.push(Some(stack), target)),
                    Action::Reduce(id) => {
                        let reduction = table.reductions[id.index()];
                        let below = (0..reduction.len).try_fold(stack, |it, _| self.tops[it].1);
                        let row = below.map(|below| &table.rows[self.tops[below].0.index()]);
                        let Some(target) = row.and_then(|row| row.goto(reduction.rule)) else {
                            continue;
                        };
                        (&mut reached, self.push(below, target))
                    }
                };
                if !list.contains(&stack) {
                    list.push(stack);
                }
            }
        }
        shifted
    }
}

/// Whether the table accepts `sentence`, by any choice of moves at its conflicts.
pub(super) fn accepts(resolution: &Resolution, sentence: &Sentence) -> bool {
    !StateStacks::new(STEPS).run(resolution, Moves::All, sentence).is_empty()
}

fn actions(
    resolution: &Resolution,
    moves: Moves,
    state: StateId,
    terminal: TerminalId,
) -> Vec<Action> {
    let chosen = resolution.table.action(state, terminal);
    let mut actions = vec![chosen];
    let conflicts = if moves == Moves::All { &resolution.conflicts[..] } else { &[] };
    if let Ok(at) = conflicts.binary_search_by_key(&(state, terminal), |it| (it.state, it.terminal))
    {
        let reductions =
            conflicts[at].productions.iter().map(|id| Action::Reduce(ReductionId(id.0)));
        actions.extend(reductions.filter(|&other| other != chosen));
    }
    actions
}
