//! The search for one sentence with two derivations, after Isradisaikul and Myers, *Finding
//! Counterexamples from Parsing Conflicts* (2015).
//!
//! As in the paper, two parsers start at the conflict, one with each move, and work outwards over
//! the same symbols until they have reduced the same stretch to the same rule. Two things differ,
//! both to make do with few steps. The left context is a string of symbols that stands for every
//! state that fits it ([`left`]), so there is no branching over predecessors. And to the right a
//! rule is built upwards from its first symbol ([`stacks`]), so that the other parser's next symbol
//! chooses among its productions.

mod left;
mod replay;
mod stacks;

use super::frontier::{Frontier, SYMBOL};
use super::graph::Graph;
use super::prefix::Need;
use super::{Clash, Reading};
use crate::grammar::Symbol;
use crate::intern::Interner;
use crate::{ItemId, RuleId, Sort, TerminalId};
use left::{Context, Contexts};
use stacks::{Frame, Stack, Stacks};

/// The work allowed for the first clash of a cause. Each further clash gets half of the last's.
const WORK: usize = 300_000;

/// The work of offering a pair, where a look at an item or a transition is 1.
const OFFER: usize = 10;

/// How many of the corners that two symbols share are tried.
const SHARED: usize = 12;

/// One parser: how far left it has come, and what it has yet to read.
#[derive(Clone, Copy)]
struct Side {
    context: Context,
    stack: Stack,
}

/// Both parsers, at the same place in the input.
#[derive(Clone, Copy)]
struct Pair {
    sides: [Side; 2],
    /// The conflict's terminal, until they have read it.
    first: Option<TerminalId>,
}

/// How a pair came from the one before. The number is the side that moved.
#[derive(Clone, Copy)]
enum Move {
    /// Each begins with one of the conflict's items.
    Start([ItemId; 2]),
    /// The whole tree so far becomes the child before this item's dot.
    Climb(usize, ItemId),
    /// The corner in hand becomes the child before this item's dot.
    Grow(usize, ItemId),
    /// The corner in hand is the rule that was waited for.
    Close(usize),
    /// The next rule is empty.
    Skip(usize, RuleId),
    /// Both read a symbol, each as its next symbol or (if true) as a corner of that.
    Read(Symbol, [bool; 2]),
}

/// Two readings of one sentence, if they are found in the work allowed for this `attempt`.
pub(super) fn search(graph: &Graph, clash: &Clash, attempt: usize) -> Option<[Reading; 2]> {
    let mut search = Search {
        graph,
        contexts: Contexts::new(graph, clash.state),
        stacks: Stacks::new(graph),
        frontier: Frontier::new(),
        kinds: Interner::new(),
        offered: Vec::new(),
        work: 0,
    };
    let items = &graph.automaton.items;
    let reduced = items.last(clash.production);
    match clash.rival {
        Some(rival) => search.start([reduced, items.last(rival)], clash.terminal),
        None => {
            graph.shifting(clash).for_each(|item| search.start([reduced, item], clash.terminal))
        }
    }
    while search.work + search.contexts.work < WORK >> attempt {
        let (pair, _) = search.frontier.pop()?;
        if let Some(readings) = search.expand(pair) {
            return Some(readings);
        }
    }
    None
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    contexts: Contexts<'a>,
    stacks: Stacks<'a>,
    frontier: Frontier<(Pair, Move)>,
    /// Numbers pairs without regard to their left contexts.
    kinds: Interner,
    /// For each kind, how many pairs were offered.
    offered: Vec<usize>,
    work: usize,
}

impl Search<'_> {
    fn start(&mut self, items: [ItemId; 2], terminal: TerminalId) {
        let sides = items.map(|item| {
            let context = self.contexts.extend(Context::EMPTY, self.graph.before(item));
            Side { context, stack: self.stacks.root(item) }
        });
        self.offer(Pair { sides, first: Some(terminal) }, Move::Start(items), 0);
    }

    fn offer(&mut self, pair: Pair, by: Move, cost: usize) {
        let [a, b] = pair.sides;
        let left = self.contexts.len(a.context).max(self.contexts.len(b.context));
        let right = self.stacks.solid(a.stack).max(self.stacks.solid(b.stack));
        let key = [a.context.0, a.stack.0, b.context.0, b.stack.0, pair.first.is_some() as u32];
        // Pairs that differ only on the left are endless (`x + x * x •`), and seldom do better than
        // the first of their kind. So each waits longer than the last.
        let kind = self.kinds.intern(&[a.stack.0, b.stack.0, pair.first.is_some() as u32]);
        self.offered.resize(self.kinds.len(), 0);
        let estimate = SYMBOL * (left + right) + self.offered[kind];
        self.offered[kind] += usize::from(self.frontier.offer(&key, (pair, by), cost, estimate));
        self.work += OFFER;
    }

    /// Offers what can follow `pair`, or gives the readings if it is the end.
    fn expand(&mut self, pair: Pair) -> Option<[Reading; 2]> {
        let [a, b] = pair.sides;
        match [self.stacks.top(a.stack), self.stacks.top(b.stack)] {
            [Frame::Corner { goal, have }, _] => self.grow(pair, 0, goal, have),
            [_, Frame::Corner { goal, have }] => self.grow(pair, 1, goal, have),
            [Frame::Root(one), Frame::Root(other)] => {
                if one == other && a.context == b.context {
                    return self.finish(pair, one);
                }
                // The one that covers less has to climb in any case.
                let order = self.contexts.len(a.context).cmp(&self.contexts.len(b.context));
                if order.is_le() {
                    self.climb(pair, 0, one);
                }
                if order.is_ge() {
                    self.climb(pair, 1, other);
                }
            }
            [Frame::Root(rule), Frame::Rest(_)] => {
                self.climb(pair, 0, rule);
                self.skip(pair, 1);
            }
            [Frame::Rest(_), Frame::Root(rule)] => {
                self.climb(pair, 1, rule);
                self.skip(pair, 0);
            }
            [Frame::Rest(_), Frame::Rest(_)] => {
                self.skip(pair, 0);
                self.skip(pair, 1);
                self.read(pair, [self.stacks.next(a.stack)?, self.stacks.next(b.stack)?]);
            }
        }
        None
    }

    /// Whether `side` could go on with what follows the dot of `item`.
    fn fits(&mut self, pair: Pair, side: usize, item: ItemId) -> bool {
        self.work += 1;
        let corners = &self.graph.corners;
        let next = match (pair.first, self.stacks.next(pair.sides[1 - side].stack)) {
            (Some(first), _) => Symbol::Terminal(first),
            (None, Some(next)) if !corners.vanishes(next) => next,
            _ => return true,
        };
        corners.solid(item) == 0 || corners.meets(item, next)
    }

    fn climb(&mut self, pair: Pair, side: usize, rule: RuleId) {
        let (own, other) = (pair.sides[side].context, pair.sides[1 - side].context);
        for &past in self.contexts.parents(own, rule).iter() {
            if !self.fits(pair, side, past) {
                continue;
            }
            let before = self.graph.before(ItemId(past.0 - 1));
            if self.contexts.agrees(own, before, other) {
                let mut next = pair;
                let context = self.contexts.extend(own, before);
                next.sides[side] = Side { context, stack: self.stacks.root(past) };
                self.offer(next, Move::Climb(side, past), 1);
            }
        }
    }

    fn grow(&mut self, pair: Pair, side: usize, goal: RuleId, have: Symbol) {
        let corners = &self.graph.corners;
        let below = self.stacks.below(pair.sides[side].stack);
        let mut next = pair;
        if have == Symbol::Rule(goal) {
            next.sides[side].stack = below;
            self.offer(next, Move::Close(side), 0);
        }
        for &(past, rule) in corners.led_by(have) {
            let have = Symbol::Rule(rule);
            if self.fits(pair, side, past) && corners.begins(Symbol::Rule(goal), have) {
                let stack = self.stacks.push(below, Frame::Corner { goal, have });
                next.sides[side].stack = self.stacks.push(stack, Frame::Rest(past));
                self.offer(next, Move::Grow(side, past), 1);
            }
        }
    }

    fn skip(&mut self, mut pair: Pair, side: usize) {
        let stack = pair.sides[side].stack;
        if let Some(symbol @ Symbol::Rule(rule)) = self.stacks.next(stack)
            && self.graph.corners.vanishes(symbol)
        {
            pair.sides[side].stack = self.stacks.advance(stack);
            self.offer(pair, Move::Skip(side, rule), 1);
        }
    }

    fn read(&mut self, pair: Pair, next: [Symbol; 2]) {
        let corners = &self.graph.corners;
        let mut symbols = match pair.first {
            Some(first) => vec![Symbol::Terminal(first)],
            None => corners.shared(next, &mut self.work),
        };
        symbols.retain(|&symbol| next.iter().all(|&next| corners.begins(next, symbol)));
        symbols.order_by(|&symbol| corners.number(symbol));
        for &symbol in symbols.iter().take(SHARED) {
            let needed = [next[0] != symbol, next[1] != symbol];
            self.read_as(pair, symbol, needed, SYMBOL);
            // One side may take more for a left-recursive rule than the other does.
            for side in 0..2 {
                if !needed[side] && corners.is_left_recursive(symbol) {
                    let mut as_corner = needed;
                    as_corner[side] = true;
                    self.read_as(pair, symbol, as_corner, 2 * SYMBOL);
                }
            }
        }
    }

    fn read_as(&mut self, mut pair: Pair, have: Symbol, as_corner: [bool; 2], cost: usize) {
        for (side, as_corner) in pair.sides.iter_mut().zip(as_corner) {
            let next = self.stacks.next(side.stack);
            side.stack = self.stacks.advance(side.stack);
            if as_corner && let Some(Symbol::Rule(goal)) = next {
                side.stack = self.stacks.push(side.stack, Frame::Corner { goal, have });
            }
        }
        self.offer(Pair { first: None, ..pair }, Move::Read(have, as_corner), cost);
    }

    /// Puts both trees of `rule` into one sentence. If they end at the point, that must go on with
    /// the conflict's terminal, which may not be possible.
    fn finish(&mut self, pair: Pair, rule: RuleId) -> Option<[Reading; 2]> {
        let graph = self.graph;
        let mut ends = self.contexts.states(pair.sides[0].context).to_vec();
        let moves: Vec<_> = self.frontier.trail().into_iter().map(|(_, by)| by).collect();
        let trees = replay::trees(graph, &moves);
        ends.retain(|&state| graph.expects(state, rule));
        let need = pair.first.map(|_| Need { rule, depth: 0 });
        let Some(path) = graph.prefix(&ends, [need, None], pair.first.unwrap_or(TerminalId::END))
        else {
            // That search went through everything that leads to those states.
            self.work += WORK / 8;
            return None;
        };
        let [one, other] = trees.map(|(production, tree)| {
            let derivation = graph.surround(&path, tree, pair.first)?;
            Some(Reading { production, derivation, elsewhere: None })
        });
        Some([one?, other?])
    }
}
