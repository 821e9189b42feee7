//! Traces each inadequacy backwards, noting on every state on the way how the lookaheads of its
//! kernel affect the verdict. A trace ends where they have no effect.
//!
//! The paper has an annotation for each terminal. Here terminals that behave alike share one, which
//! saves most of the work for a grammar with many operators.

use std::collections::VecDeque;

use super::inadequacy::{Inadequacy, Verdict};
use crate::automaton::Automaton;
use crate::automaton::flow::Flow;
use crate::grammar::Grammar;
use crate::intern::Interner;
use crate::{ItemId, StateId, TerminalSet, ascending};

/// The most items and rivals that IELR traces. Above this limit, the canonical automaton is used.
pub const MAX_IELR_STEPS: usize = 2_000_000;

/// How the kernel of a state affects some cells of an inadequacy in a later state.
#[derive(Clone)]
pub(super) struct Annotation<'a> {
    inadequacy: &'a Inadequacy,
    pub terminals: TerminalSet,
    /// One for each rival.
    pub contributions: Vec<Contribution>,
}

/// When a rival is present.
#[derive(Clone)]
pub(super) enum Contribution {
    Always,
    /// If the terminal is in the lookahead of a kernel item at one of these places, which ascend.
    Through(Vec<usize>),
}

impl Annotation<'_> {
    /// Adds the verdict on each of the terminals, in a context that gives the kernel `lookaheads`.
    pub fn judge(&self, lookaheads: &[TerminalSet], verdicts: &mut Vec<Verdict>) {
        for terminal in self.terminals.iter() {
            verdicts.push(self.inadequacy.verdict(|rival| match &self.contributions[rival] {
                Contribution::Always => true,
                Contribution::Through(places) => {
                    places.iter().any(|&place| lookaheads[place].contains(terminal))
                }
            }));
        }
    }

    /// Whether the verdict is the same in every context. If no single rival changes it, then by the
    /// law of [`Verdict`] no set of them does.
    fn is_split_stable(&self) -> bool {
        let always = |rival: usize| matches!(self.contributions[rival], Contribution::Always);
        let least = self.inadequacy.verdict(always);
        self.contributions.iter().enumerate().all(|(extra, contribution)| match contribution {
            Contribution::Through(places) if !places.is_empty() => {
                self.inadequacy.verdict(|rival| rival == extra || always(rival)) == least
            }
            _ => true,
        })
    }
}

/// For each state, its annotations; `None` if finding them takes more than [`MAX_IELR_STEPS`].
pub(super) fn all<'a>(
    grammar: &Grammar,
    cores: &Automaton,
    flow: &Flow,
    inadequacies: &'a [Inadequacy],
) -> Option<Vec<Vec<Annotation<'a>>>> {
    let mut tracer = Tracer {
        flow,
        inadequacies,
        none: TerminalSet::new(grammar.terminals.len()),
        keys: Interner::new(),
        found: Vec::new(),
        pending: VecDeque::new(),
        steps: 0,
    };
    for (number, inadequacy) in inadequacies.iter().enumerate() {
        let complete = |&(production, _): &_| Some(vec![cores.items.last(production)]);
        let sources: Vec<_> = inadequacy.rivals.iter().map(complete).collect();
        tracer.annotate(inadequacy.state, number, &inadequacy.terminals, &sources);
    }

    let predecessors = predecessors(cores);
    while let Some((state, number, annotation)) = tracer.pending.pop_front() {
        let kernel = &cores.state(state).kernel;
        // A start state has no predecessor, and no item before its own.
        let before = |&place: &usize| ItemId(kernel[place].0.saturating_sub(1));
        let source = |contribution: &Contribution| match contribution {
            Contribution::Always => None,
            Contribution::Through(places) => Some(places.iter().map(before).collect()),
        };
        let sources: Vec<_> = annotation.contributions.iter().map(source).collect();
        for &predecessor in &predecessors[state.index()] {
            tracer.annotate(predecessor, number, &annotation.terminals, &sources);
            if tracer.steps > MAX_IELR_STEPS {
                return None;
            }
        }
    }

    let mut by_state = vec![Vec::new(); cores.states.len()];
    for (state, annotation) in tracer.found {
        by_state[state.index()].push(annotation);
    }
    Some(by_state)
}

fn predecessors(automaton: &Automaton) -> Box<[Vec<StateId>]> {
    let mut predecessors = vec![Vec::new(); automaton.states.len()].into_boxed_slice();
    for (id, state) in StateId::all(automaton.states.len()).zip(&automaton.states) {
        for target in state.targets() {
            predecessors[target.index()].push(id);
        }
    }
    predecessors
}

struct Tracer<'a, 'b> {
    flow: &'b Flow<'b>,
    inadequacies: &'a [Inadequacy],
    none: TerminalSet,
    /// Numbers the annotations in `found`, by their state, inadequacy and contributions.
    keys: Interner,
    found: Vec<(StateId, Annotation<'a>)>,
    /// What still has to be passed to the predecessors of a state, with the number of the
    /// inadequacy.
    pending: VecDeque<(StateId, usize, Annotation<'a>)>,
    steps: usize,
}

impl<'a> Tracer<'a, '_> {
    /// Annotates `state`. For each rival, `sources` has the items of the closure whose lookaheads
    /// make it present, or `None` if it always is.
    fn annotate(
        &mut self,
        state: StateId,
        number: usize,
        terminals: &TerminalSet,
        sources: &[Option<Vec<ItemId>>],
    ) {
        let mut classes = vec![(terminals.clone(), Vec::new())];
        for source in sources {
            let (always, places) = match source {
                Some(items) => self.gather(state, items),
                None => (terminals.clone(), Vec::new()),
            };
            self.steps += classes.len() * (1 + places.len());
            for (terminals, mut contributions) in std::mem::take(&mut classes) {
                let (sure, unsure) =
                    (terminals.intersection(&always), terminals.difference(&always));
                if unsure.is_empty() {
                    contributions.push(Contribution::Always);
                    classes.push((sure, contributions));
                    continue;
                }
                if !sure.is_empty() {
                    classes.push((sure, [&contributions[..], &[Contribution::Always]].concat()));
                }
                contributions.push(Contribution::Through(places.clone()));
                classes.push((unsure, contributions));
            }
        }
        for (terminals, contributions) in classes {
            let inadequacy = &self.inadequacies[number];
            self.record(state, number, Annotation { inadequacy, terminals, contributions });
        }
    }

    /// What the lookaheads of `items` are made of together.
    fn gather(&mut self, state: StateId, items: &[ItemId]) -> (TerminalSet, Vec<usize>) {
        let (mut always, mut places) = (self.none.clone(), Vec::new());
        for &item in items {
            let follow = self.flow.follow(state, item);
            always.union_with(&follow.always);
            places.extend_from_slice(&follow.kernel);
        }
        self.steps += items.len();
        (always, ascending(places))
    }

    fn record(&mut self, state: StateId, number: usize, mut annotation: Annotation<'a>) {
        if annotation.is_split_stable() {
            return;
        }
        let mut key = vec![state.0, number as u32];
        for contribution in &annotation.contributions {
            match contribution {
                Contribution::Always => key.push(u32::MAX),
                Contribution::Through(places) => {
                    key.push(places.len() as u32);
                    key.extend(places.iter().map(|&place| place as u32));
                }
            }
        }
        let index = self.keys.intern(&key);
        if index == self.found.len() {
            self.found
                .push((state, Annotation { terminals: self.none.clone(), ..annotation.clone() }));
        }
        let known = &mut self.found[index].1.terminals;
        annotation.terminals = annotation.terminals.difference(known);
        if known.union_with(&annotation.terminals) {
            self.pending.push_back((state, number, annotation));
        }
    }
}
