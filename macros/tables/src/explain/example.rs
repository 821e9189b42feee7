//! An example of a conflict: two derivations that agree up to the point, and part there.

use super::graph::Graph;
use super::prefix::Need;
use super::{Cause, Clash, Derivation, Explainer, Reading, unify};
use crate::{ItemId, Sort, StateId, TerminalId};

/// How many clashes of a cause are searched for an ambiguity.
const ATTEMPTS: usize = 3;

/// How many reduce/reduce clashes of a cause are compared for the shortest example.
const COMPARED: usize = 8;

/// Two readings with the same leaves before the point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// The moves that it shows.
    pub clash: Clash,
    /// The reduction of the clash's production, then the other move.
    pub readings: [Reading; 2],
    /// Whether the leaves after the point are the same too. If not, nothing is claimed either way.
    pub ambiguous: bool,
}

impl Example {
    /// Whether the conflict shows only because the lookaheads of several contexts were merged.
    pub fn is_merged(&self) -> bool {
        self.readings.iter().any(|reading| reading.elsewhere.is_some())
    }

    /// The two derivations without the surroundings that they share. Their root is one rule.
    pub fn cores(&self) -> [&Derivation; 2] {
        let [one, other] = self.readings.each_ref().map(|reading| reading.derivation.spine());
        let after = |&(node, place): &(&Derivation, usize)| -> Vec<_> {
            node.children()[place + 1..].iter().flat_map(Derivation::leaves).collect()
        };
        // Short of an ambiguity, it is what follows the point that tells the readings apart.
        let deepest = |spine: &[_]| match self.ambiguous {
            true => spine.len() - 1,
            false => spine.iter().rposition(|step| !after(step).is_empty()).unwrap_or(0),
        };
        let alike = |(a, b): &(&(&Derivation, usize), &(&Derivation, usize))| {
            (a.0.production(), a.1) == (b.0.production(), b.1) && after(a) == after(b)
        };
        let steps = one.iter().zip(&other).take(deepest(&one).min(deepest(&other)));
        let depth = steps.take_while(alike).count();
        [one[depth].0, other[depth].0]
    }
}

impl Explainer<'_> {
    /// An example of one of the cause's clashes: an ambiguous one, if that is found.
    pub fn example(&self, cause: &Cause) -> Example {
        let mut tried: Vec<Example> = Vec::new();
        let mut clashes: Vec<_> = cause.clashes.iter().collect();
        clashes.order_by(|clash| self.graph.obscurity(clash));
        // The lookahead of a reduce/reduce conflict may begin a long form, where another would not.
        let nearest = clashes.len().min(COMPARED);
        if !cause.is_shift_reduce() {
            let length = |clash: &&Clash| {
                self.graph.common_prefix(**clash).readings.map(|it| it.derivation.leaves().len())
            };
            clashes[..nearest].order_by(|clash| length(clash).iter().sum::<usize>());
        }
        for clash in clashes {
            let moves = |clash: &Clash| (clash.production, clash.rival, clash.terminal);
            if tried.iter().any(|example| moves(&example.clash) == moves(clash)) {
                continue;
            }
            let example = self.graph.common_prefix(*clash);
            if example.is_merged() {
                tried.push(example);
            } else if let Some(readings) = unify::search(&self.graph, clash, tried.len()) {
                return Example { clash: *clash, readings, ambiguous: true };
            } else if example.ambiguous {
                return example;
            } else {
                tried.push(example);
            }
            if tried.len() == ATTEMPTS {
                break;
            }
        }
        // A conflict that another algorithm would have too is the one to show.
        let real = tried.iter().position(|example| !example.is_merged());
        tried.swap_remove(real.unwrap_or(0))
    }

    /// An example of `clash` that takes no search for an ambiguity, and so may miss one.
    pub fn quick_example(&self, clash: Clash) -> Example {
        self.graph.common_prefix(clash)
    }
}

impl Graph<'_> {
    /// The lower, the plainer an example is likely to be. A production that contends with itself is
    /// the plainest, and is most likely the one that was added last.
    fn obscurity(&self, clash: &Clash) -> (bool, usize) {
        let items = &self.automaton.items;
        let own = self.shifting(clash).find(|&item| items.production(item) == clash.production);
        let solid = |item| self.corners.solid(item);
        let rest = own.map(solid).or_else(|| self.shifting(clash).map(solid).min()).unwrap_or(0);
        (own.is_none(), self.distance(clash.state) + rest)
    }

    /// An example that is found without a search for an ambiguity. There always is one.
    pub fn common_prefix(&self, clash: Clash) -> Example {
        let items = &self.automaton.items;
        let reduced = items.last(clash.production);
        let rival = clash.rival.map(|rival| items.last(rival));
        let needs = [Some(self.need(reduced)), rival.map(|item| self.need(item))];
        let prefix = |needs| self.prefix(&[clash.state], needs, clash.terminal);
        let path = prefix(needs)
            .or_else(|| needs[1].and_then(|_| prefix([needs[0], None])))
            .or_else(|| needs[1].and_then(|_| prefix([None, needs[1]])))
            .unwrap_or_else(|| self.shortest(clash.state));

        let other = rival.unwrap_or_else(|| {
            let plainest = |&item: &ItemId| (items.dot(item) == 0, self.corners.solid(item));
            self.shifting(&clash).min_by_key(plainest).expect("a shift comes from an item")
        });
        let readings = [reduced, other].map(|item| self.reading(&path, item, &clash));
        let ambiguous = readings.iter().all(|reading| reading.elsewhere.is_none())
            && readings[0].derivation.leaves() == readings[1].derivation.leaves();
        Example { clash, readings, ambiguous }
    }

    fn reading(&self, path: &[StateId], item: ItemId, clash: &Clash) -> Reading {
        let items = &self.automaton.items;
        let production = items.production(item);
        let next = items.next(item).is_none().then_some(clash.terminal);
        let below = &path[..path.len() - items.dot(item)];
        if let Some(derivation) = self.surround(below, self.at_point(item), next) {
            return Reading { production, derivation, elsewhere: None };
        }
        let derivation = self.surround(below, self.at_point(item), None);
        Reading {
            production,
            derivation: derivation.expect("an item is valid for every path to its state"),
            elsewhere: self.elsewhere(item, clash.state, clash.terminal),
        }
    }

    /// A derivation in which `terminal` follows the complete `item`: in `state` if it can, as under
    /// LALR, or else anywhere, as under SLR.
    fn elsewhere(&self, item: ItemId, state: StateId, terminal: TerminalId) -> Option<Derivation> {
        let Need { rule, depth } = self.need(item);
        let below = match self.prefix(&[state], [Some(Need { rule, depth }), None], terminal) {
            Some(path) => path[..path.len() - depth].to_vec(),
            None => {
                let states = StateId::all(self.automaton.states.len());
                let ends: Vec<_> = states.filter(|&state| self.expects(state, rule)).collect();
                self.prefix(&ends, [Some(Need { rule, depth: 0 }), None], terminal)?
            }
        };
        self.surround(&below, self.at_point(item), Some(terminal))
    }

    /// The item as a node, with the point for its dot.
    pub fn at_point(&self, item: ItemId) -> Derivation {
        let mut children = self.leaves_before(item);
        children.push(Derivation::Point);
        children.extend(self.corners.rest(item, None));
        Derivation::Node(self.automaton.items.production(item), children)
    }
}
