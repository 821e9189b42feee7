//! Finds a sentence that is lost when conflicts are settled.
//!
//! Two parsers read the same tokens, starting with the prefix of a conflict. One is the grammar as
//! it is, and takes a move that the other no longer has. The search is breadth first over the
//! tokens that the first can shift, until the second refuses one. The sentence is then completed,
//! and parsed again by both to be sure.

use super::probe::{self, Moves, STEPS, Sentence, StateStack, StateStacks};
use super::{Clash, Explainer};
use crate::TerminalId;
use crate::grammar::Symbol;
use crate::intern::Interner;
use crate::resolve::Resolution;

/// The most clashes that a search starts from.
const STARTS: usize = 12;

/// The most sentences that are completed and then turn out not to be lost.
const FALSE_ALARMS: usize = 8;

/// The most times that a keyword is tried in place of a name.
const SUBSTITUTIONS: usize = 100;

/// Both parsers after the same tokens.
struct Divergence {
    read: Sentence,
    old: StateStack,
    new: Vec<StateStack>,
}

impl Explainer<'_> {
    /// A sentence that the parser would refuse if all its conflicts were accepted.
    pub fn lost_by_accepting(&self) -> Option<Sentence> {
        self.lost(&Clash::all(&self.resolution.conflicts), self.resolution, Moves::Chosen)
    }

    /// A sentence that `changed` refuses because it settles one of `clashes`.
    pub fn lost_by_change(&self, clashes: &[Clash], changed: &Resolution) -> Option<Sentence> {
        self.lost(clashes, changed, Moves::All)
    }

    /// A sentence that `changed` refuses, if it reads each of `keywords` as `name` only where the
    /// keyword itself cannot come next. It is a shortest sentence of the grammar with a keyword for
    /// one of its names, or else an example of one of `clashes`.
    pub fn lost_by_fallback(
        &self,
        clashes: &[Clash],
        changed: &Resolution,
        (name, keywords): (TerminalId, &[TerminalId]),
    ) -> Option<Sentence> {
        let is_lost = |sentence: &Sentence| {
            let mut stacks = StateStacks::new(STEPS);
            let mut tops = stacks.start(changed, sentence.entry);
            for &terminal in &sentence.terminals {
                let mut shifted = stacks.shift(changed, Moves::All, &tops, terminal);
                if shifted.is_empty() && keywords.contains(&terminal) {
                    shifted = stacks.shift(changed, Moves::All, &tops, name);
                }
                tops = shifted;
            }
            tops.is_empty() && stacks.steps > 0 && probe::accepts(self.resolution, sentence)
        };
        let shortest = self.sentences().shortest_of_entry(0).into_iter().flat_map(|sentence| {
            let names = (0..sentence.terminals.len()).filter(|&at| sentence.terminals[at] == name);
            let changes = names.flat_map(|at| keywords.iter().map(move |&keyword| (at, keyword)));
            let changed = changes.take(SUBSTITUTIONS).map(|(at, keyword)| {
                let mut changed = sentence.clone();
                changed.terminals[at] = keyword;
                changed
            });
            changed.collect::<Vec<_>>()
        });
        let examples = sample(clashes, STARTS).into_iter().map(|it| self.graph.common_prefix(it));
        let readings = examples.flat_map(|example| example.readings);
        shortest.chain(readings.filter_map(|it| self.sentences().of(&it.derivation))).find(is_lost)
    }

    fn lost(&self, clashes: &[Clash], changed: &Resolution, moves: Moves) -> Option<Sentence> {
        let is_lost = |sentence: &Sentence| {
            let mut stacks = StateStacks::new(STEPS);
            !sentence.terminals.contains(&TerminalId::ERROR)
                && stacks.run(changed, moves, sentence).is_empty()
                && stacks.steps > 0
                && probe::accepts(self.resolution, sentence)
        };
        let (mut stacks, mut nodes) = (StateStacks::new(STEPS), Vec::new());
        for clash in sample(clashes, STARTS) {
            let readings = self.graph.common_prefix(clash).readings;
            let mut sentences =
                readings.iter().filter_map(|it| self.sentences().of(&it.derivation));
            if let Some(sentence) = sentences.find(is_lost) {
                return Some(sentence);
            }
            let tree = &readings[0].derivation;
            let prefix: Vec<_> = tree.leaves().into_iter().take_while(Option::is_some).collect();
            let Some(mut read) = self.sentences().of_leaves(tree, &prefix) else { continue };
            read.terminals.push(clash.terminal);
            let new = stacks.run(changed, moves, &read);
            for old in stacks.run(self.resolution, Moves::All, &read) {
                nodes.push(Divergence { read: read.clone(), old, new: new.clone() });
            }
        }

        let (mut seen, mut next, mut false_alarms) = (Interner::new(), 0, 0);
        while next < nodes.len() && stacks.steps > 0 && false_alarms < FALSE_ALARMS {
            let Divergence { read, old, new } = &nodes[next];
            next += 1;
            let key: Vec<_> = new.iter().chain([old]).map(|&stack| stack as u32).collect();
            // Parsers with the same stack have met again, and what follows is no longer the
            // conflict's doing.
            if new.contains(old) || seen.len() != seen.intern(&key) {
                continue;
            }
            if new.is_empty() {
                match self.completed(read, &stacks, *old).filter(is_lost) {
                    Some(sentence) => return Some(sentence),
                    None => false_alarms += 1,
                }
                continue;
            }
            let mut successors = Vec::new();
            let terminals = TerminalId::all(self.graph.grammar.terminals.len());
            for terminal in terminals.filter(|&it| it != TerminalId::ERROR) {
                for old in stacks.shift(self.resolution, Moves::All, &[*old], terminal) {
                    let mut read = read.clone();
                    read.terminals.push(terminal);
                    let new = stacks.shift(changed, moves, new, terminal);
                    successors.push(Divergence { read, old, new });
                }
            }
            // A refusal is looked at first, while there is still work allowed.
            let (refused, others): (Vec<_>, _) =
                successors.into_iter().partition(|it| it.new.is_empty());
            nodes.splice(next..next, refused);
            nodes.extend(others);
        }
        None
    }

    /// `read`, which leads to `stack`, with a shortest ending.
    fn completed(
        &self,
        read: &Sentence,
        stacks: &StateStacks,
        stack: StateStack,
    ) -> Option<Sentence> {
        let (graph, path) = (&self.graph, stacks.states(stack));
        let kernel = &graph.automaton.state(*path.last()?).kernel;
        let item = *kernel.iter().min_by_key(|&&item| graph.corners.solid(item))?;
        let below = &path[..path.len() - graph.automaton.items.dot(item)];
        let tree = graph.surround(below, graph.at_point(item), None)?;
        let ending = tree.leaves().into_iter().skip_while(Option::is_some);
        let read = read.terminals.iter().map(|&terminal| Some(Symbol::Terminal(terminal)));
        self.sentences().of_leaves(&tree, &read.chain(ending).collect::<Vec<_>>())
    }
}

/// At most `limit` of `clashes`: one for each production and one for each terminal.
pub(super) fn sample(clashes: &[Clash], limit: usize) -> Vec<Clash> {
    let mut chosen: Vec<Clash> = Vec::new();
    for clash in clashes {
        let is_known = chosen.iter().any(|other| other.production == clash.production)
            && chosen.iter().any(|other| other.terminal == clash.terminal);
        if chosen.len() == limit {
            break;
        } else if !is_known {
            chosen.push(*clash);
        }
    }
    chosen
}
