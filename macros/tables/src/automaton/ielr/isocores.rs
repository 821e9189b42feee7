//! Rebuilds the automaton from its starts, keeping apart the contexts of a state that its
//! annotations judge differently. The copies of one LR(0) state are its isocores.

use std::collections::VecDeque;

use super::annotate::{Annotation, Contribution};
use super::inadequacy::Verdict;
use crate::automaton::flow::Flow;
use crate::automaton::size::Size;
use crate::automaton::{Automaton, State, TooLarge};
use crate::grammar::Grammar;
use crate::intern::Interner;
use crate::{ItemId, StateId, TerminalSet};

/// How many isocores a context with new verdicts is tried against before it gets its own. Trying
/// them all would take quadratic time on the way to refusing an automaton.
const CANDIDATES: usize = 64;

/// The states after splitting, still with the lookaheads of their cores, or `None` if none splits.
pub(super) fn split<'a>(
    grammar: &Grammar,
    cores: &Automaton,
    flow: &Flow,
    annotations: &'a [Vec<Annotation<'a>>],
) -> Result<Option<Vec<State>>, TooLarge> {
    let none = TerminalSet::new(grammar.terminals.len());
    let family = |(state, own): (_, &'a Vec<_>)| Family::new(state, own, &none);
    let mut splitter = Splitter {
        cores,
        flow,
        families: cores.states.iter().zip(annotations).map(family).collect(),
        contexts: Interner::new(),
        homes: Vec::new(),
        isocores: Vec::new(),
        pending: VecDeque::new(),
        size: Size::new(grammar),
    };
    for start in StateId::all(grammar.entries.len()) {
        let relevant = &splitter.families[start.index()].relevant;
        splitter.enter(start, vec![none.clone(); relevant.len()])?;
    }
    while let Some(isocore) = splitter.pending.pop_front() {
        splitter.expand(isocore)?;
    }
    let any_split = splitter.isocores.len() > cores.states.len();
    Ok(any_split.then(|| splitter.states(grammar.entries.len())))
}

/// The isocores of one state.
struct Family<'a> {
    annotations: &'a [Annotation<'a>],
    /// For each kernel item, the terminals that an annotation asks about. Empty if there is none.
    relevant: Vec<TerminalSet>,
    members: Vec<StateId>,
}

impl<'a> Family<'a> {
    fn new(core: &State, annotations: &'a [Annotation<'a>], none: &TerminalSet) -> Self {
        let mut relevant = Vec::new();
        for annotation in annotations {
            relevant.resize(core.kernel.len(), none.clone());
            for contribution in &annotation.contributions {
                let Contribution::Through(places) = contribution else { continue };
                for &place in places {
                    relevant[place].union_with(&annotation.terminals);
                }
            }
        }
        Self { annotations, relevant, members: Vec::new() }
    }
}

struct Isocore {
    core: StateId,
    /// The relevant part of the kernel's lookaheads, over all the contexts merged here.
    lookaheads: Vec<TerminalSet>,
    verdicts: Vec<Verdict>,
    targets: Vec<StateId>,
    is_pending: bool,
}

struct Splitter<'a> {
    cores: &'a Automaton,
    flow: &'a Flow<'a>,
    families: Box<[Family<'a>]>,
    /// Numbers contexts by their core and their verdicts.
    contexts: Interner,
    /// Where each of those goes. An isocore's verdicts change only from free to fixed, so one that
    /// suited a context once always does.
    homes: Vec<StateId>,
    isocores: Vec<Isocore>,
    /// The isocores whose lookaheads have grown since their targets were chosen.
    pending: VecDeque<StateId>,
    size: Size,
}

impl Splitter<'_> {
    fn expand(&mut self, id: StateId) -> Result<(), TooLarge> {
        let isocore = &mut self.isocores[id.index()];
        isocore.is_pending = false;
        let mut targets = self.cores.state(isocore.core).targets();
        for target in &mut targets {
            let family = &self.families[target.index()];
            *target = match *family.members.as_slice() {
                [only] if family.annotations.is_empty() => only,
                _ => self.enter(*target, self.propagate(id, *target))?,
            };
        }
        self.isocores[id.index()].targets = targets;
        Ok(())
    }

    /// The relevant lookaheads that an isocore hands to the kernel of the core `to`.
    fn propagate(&self, from: StateId, to: StateId) -> Vec<TerminalSet> {
        let from = &self.isocores[from.index()];
        let lookahead = |(relevant, item): (&TerminalSet, &ItemId)| {
            let follow = self.flow.follow(from.core, ItemId(item.0 - 1));
            let mut lookahead = follow.always.clone();
            for inherited in follow.kernel.iter().filter_map(|&place| from.lookaheads.get(place)) {
                lookahead.union_with(inherited);
            }
            lookahead.intersection(relevant)
        };
        let relevant = self.families[to.index()].relevant.iter();
        relevant.zip(&self.cores.state(to).kernel).map(lookahead).collect()
    }

    /// The isocore of `core` for a context with these lookaheads, which are merged into it.
    fn enter(&mut self, core: StateId, lookaheads: Vec<TerminalSet>) -> Result<StateId, TooLarge> {
        let family = &mut self.families[core.index()];
        let candidates = &family.members[..family.members.len().min(CANDIDATES)];
        let same = |id: &&StateId| self.isocores[id.index()].lookaheads == lookaheads;
        if let Some(&id) = candidates.iter().find(same) {
            return Ok(id);
        }
        let mut verdicts = Vec::new();
        for annotation in family.annotations {
            annotation.judge(&lookaheads, &mut verdicts);
        }
        let suits = |id: &&StateId| compatible(&self.isocores[id.index()].verdicts, &verdicts);
        let context = self.contexts.intern(&key(core, &verdicts));
        let home = self.homes.get(context).or_else(|| candidates.iter().find(suits)).copied();

        let id = home.unwrap_or(StateId::new(self.isocores.len()));
        self.homes.resize(self.contexts.len(), id);
        if home.is_some() {
            self.merge(id, &lookaheads, &verdicts);
        } else {
            self.size.add(self.cores.state(core))?;
            family.members.push(id);
            let targets = Vec::new();
            self.isocores.push(Isocore { core, lookaheads, verdicts, targets, is_pending: true });
            self.pending.push_back(id);
        }
        Ok(id)
    }

    fn merge(&mut self, id: StateId, lookaheads: &[TerminalSet], verdicts: &[Verdict]) {
        let isocore = &mut self.isocores[id.index()];
        for (ours, &theirs) in isocore.verdicts.iter_mut().zip(verdicts) {
            if let Verdict::Free = ours {
                *ours = theirs;
            }
        }
        for (ours, theirs) in isocore.lookaheads.iter_mut().zip(lookaheads) {
            if ours.union_with(theirs) && !isocore.is_pending {
                isocore.is_pending = true;
                self.pending.push_back(id);
            }
        }
    }

    /// Numbers the isocores breadth first, which drops any that every transition has since left.
    fn states(&self, entries: usize) -> Vec<State> {
        let mut order: Vec<_> = StateId::all(entries).collect();
        let mut numbers = vec![None; self.isocores.len()].into_boxed_slice();
        let mut states = Vec::new();
        while let Some(id) = order.get(states.len()) {
            let isocore = &self.isocores[id.index()];
            let mut targets = isocore.targets.clone();
            for target in &mut targets {
                *target = *numbers[target.index()].get_or_insert_with(|| {
                    order.push(*target);
                    StateId::new(order.len() - 1)
                });
            }
            states.push(self.cores.state(isocore.core).redirected(&targets));
        }
        states
    }
}

/// Numbers that are equal exactly if the cores and the verdicts are.
fn key(core: StateId, verdicts: &[Verdict]) -> Vec<u32> {
    let mut key = vec![core.0];
    for &verdict in verdicts {
        match verdict {
            Verdict::Free => key.push(0),
            Verdict::Shift => key.push(1),
            Verdict::Reduce(rival) => key.push(3 + rival as u32),
            Verdict::Error { by, first_left } => {
                key.extend_from_slice(&[2, by as u32, first_left.map_or(u32::MAX, |it| it as u32)]);
            }
        }
    }
    key
}

fn compatible(ours: &[Verdict], theirs: &[Verdict]) -> bool {
    let mut cell = 0;
    while cell < ours.len() {
        match (ours[cell], theirs[cell]) {
            (Verdict::Free, _) | (_, Verdict::Free) | (Verdict::Shift, Verdict::Shift) => {}
            (ours, theirs) if ours == theirs => {}
            _ => return false,
        }
        cell += 1;
    }
    true
}
