//! The search for a repair: CPCT+ of Diekmann and Tratt, *Don't Panic! Better, Fewer, Syntax Errors
//! for LR Parsers* (ECOOP 2020), bounded in steps where theirs is bounded by the clock.
//!
//! Repairs are tried level by level, each level having one edit more, and those that reach the same
//! stack at the same token are one. The first level in which any lets parsing go on is the last,
//! and of its repairs the one that parses furthest wins. Among equals that is the one with the
//! lowest stack, and then the first: insertions come before a deletion, in the order in which
//! tokens are declared.
//!
//! Beyond the paper, a level too wide for the steps that are left is narrowed, not given up.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::mem::take;

use super::trunk::{Fork, Trunk};
use crate::glue::Glue;
use crate::tables::layout::END;

/// How many tokens must be shifted after a repair.
pub(super) const PROOF: usize = 3;
/// How many tokens past the error are read to choose among repairs.
const HORIZON: usize = 250;

// A step tries one terminal. A round is the steps that try every edit at one place, so that a bound
// in rounds gives grammars of any size the same reach.

/// The rounds for one search. Choosing among its repairs may take as many again.
pub(super) const PER_SEARCH: usize = 4096;
/// Those of them in which levels may be wide.
const WIDE: usize = 1024;
/// The places in a level once the wide rounds are used up.
const NARROW: usize = 8;
/// How many narrow levels in a row may get neither further in the input nor lower in the stack.
const PATIENCE: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    Insert(usize),
    Delete,
    /// Shift the next token, between two edits.
    Keep,
}

/// What a repair must do besides letting three tokens be shifted.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    /// Parsing must go on to here, or to the end of input.
    pub position: usize,
    /// The most edits that it may have.
    pub edits: usize,
}

impl Goal {
    pub const ANY: Self = Self { position: 0, edits: usize::MAX };
}

/// What the searches at one error share.
pub(super) struct Searcher<'a, G: Glue, F> {
    pub trunk: Trunk<'a, G>,
    /// The terminal at a position, counted from the error.
    pub terminal_at: F,
    /// The rounds that the parse has left.
    pub rounds: usize,
    insertable: Vec<usize>,
}

impl<'a, G: Glue, F: FnMut(usize) -> usize> Searcher<'a, G, F> {
    pub fn new(trunk: Trunk<'a, G>, terminal_at: F, rounds: usize) -> Self {
        let insertable = G::NAMES.iter().filter(|it| !it.has_payload && it.id != END);
        let mut insertable: Vec<_> = insertable.map(|terminal| terminal.id).collect();
        insertable.sort_unstable();
        Self { trunk, terminal_at, rounds, insertable }
    }

    /// The moves of the best repair where `fork` rejects the token at `position`, the last first;
    /// none if it finds no repair.
    pub fn cheapest(&mut self, fork: Fork, position: usize, goal: Goal) -> Vec<Move> {
        let round = self.insertable.len() + 1 + PROOF;
        let limit = self.rounds.min(PER_SEARCH) * round;

        let Self { trunk, terminal_at, insertable, .. } = self;
        let mut search = Search {
            trunk,
            terminal_at,
            goal,
            steps: 0,
            limit,
            seen: BTreeSet::new(),
            passed: BTreeSet::new(),
            moves: Vec::new(),
            next: Vec::new(),
            repairs: Vec::new(),
        };
        search.explore(Place { fork, position, last: None }, insertable, round);
        let best = search.furthest(position + HORIZON);
        self.rounds = self.rounds.saturating_sub(search.steps.div_ceil(round));

        let path = core::iter::successors(best, |&index| search.moves[index].0);
        path.map(|index| search.moves[index].1).skip_while(|&last| last == Move::Keep).collect()
    }
}

/// Where some moves lead.
#[derive(Clone)]
struct Place {
    fork: Fork,
    /// How many tokens they kept or deleted.
    position: usize,
    /// The last of them, in [`Search::moves`]. Places are made in this order.
    last: Option<usize>,
}

struct Search<'a, 't, G: Glue, F> {
    trunk: &'a mut Trunk<'t, G>,
    terminal_at: F,
    goal: Goal,
    steps: usize,
    limit: usize,
    seen: BTreeSet<(usize, Fork)>,
    /// Places on the way to the goal, so that no way is gone twice.
    passed: BTreeSet<(usize, Fork)>,
    /// Each with the move before it.
    moves: Vec<(Option<usize>, Move)>,
    /// The next level.
    next: Vec<Place>,
    /// The places where parsing has gone on.
    repairs: Vec<Place>,
}

impl<G: Glue, F: FnMut(usize) -> usize> Search<'_, '_, G, F> {
    /// Goes through the levels until one has repairs.
    fn explore(&mut self, start: Place, insertable: &[usize], round: usize) {
        let (mut lowest, mut furthest, mut idle) = (start.fork.depth(), start.position, 0);
        let wide = (WIDE * round).min(self.limit / 2);
        let mut level = Vec::from([start]);
        for _ in 0..self.goal.edits {
            if !self.repairs.is_empty() || level.is_empty() || idle == PATIENCE {
                return;
            }
            // A level may take half of the wide steps that are left. A far goal is seldom met by
            // luck, so there even the last levels have a place for each edit.
            let least = if self.goal.position > 0 { NARROW.max(round) } else { NARROW };
            narrow(&mut level, least.max(wide.saturating_sub(self.steps) / 2 / round));
            idle += usize::from(self.steps >= wide);
            for place in level {
                if self.steps >= self.limit {
                    return;
                }
                if place.fork.depth() < lowest || place.position > furthest {
                    lowest = lowest.min(place.fork.depth());
                    (furthest, idle) = (furthest.max(place.position), 0);
                }
                self.edit(place, insertable);
            }
            level = take(&mut self.next);
        }
    }

    /// Tries every edit at `place`.
    fn edit(&mut self, place: Place, insertable: &[usize]) {
        let mut fork = Fork::default();
        for &terminal in insertable {
            fork.copy(&place.fork);
            self.steps += fork.weight();
            if self.trunk.advance(&mut fork, terminal) {
                self.follow(Place { fork: take(&mut fork), ..place }, Move::Insert(terminal));
            }
        }
        if (self.terminal_at)(place.position) != END {
            self.steps += 1;
            self.follow(Place { position: place.position + 1, ..place }, Move::Delete);
        }
    }

    /// Parses on from where `edit` has led. Each place on the way may need another edit.
    fn follow(&mut self, mut place: Place, edit: Move) {
        let mut step = edit;
        for kept in 0..PROOF {
            let is_new = self.seen.insert((place.position, place.fork.clone()));
            if !is_new && kept == 0 {
                return;
            }
            self.moves.push((place.last, step));
            place.last = Some(self.moves.len() - 1);
            if is_new {
                self.next.push(place.clone());
            }
            let terminal = (self.terminal_at)(place.position);
            if !self.read(&mut place.fork, terminal) {
                return;
            }
            (place.position, step) = (place.position + 1, Move::Keep);
            if terminal == END {
                return self.repairs.push(place);
            }
        }
        if self.meets_goal(place.clone()) {
            self.repairs.push(place);
        }
    }

    /// Whether parsing goes on from `place` to the goal, by a way that no earlier place took.
    fn meets_goal(&mut self, Place { mut fork, position, .. }: Place) -> bool {
        for position in position..self.goal.position {
            let terminal = (self.terminal_at)(position);
            if self.steps >= self.limit
                || !self.passed.insert((position, fork.clone()))
                || !self.read(&mut fork, terminal)
            {
                return false;
            }
            if terminal == END {
                break;
            }
        }
        true
    }

    /// The last move of the repair that parses furthest. All go on side by side, so that no token
    /// is read once one is left, or those that are left have come to the same stack.
    fn furthest(&mut self, horizon: usize) -> Option<usize> {
        let mut rivals = take(&mut self.repairs);
        let mut best = None;
        let mut position = rivals.iter().map(|rival| rival.position).min()? - 1;
        let mut terminal = (self.terminal_at)(position);
        while terminal != END && position < horizon && self.steps < 2 * self.limit {
            position += 1;
            let mut stacks = BTreeSet::new();
            rivals.retain(|it| it.position > position || stacks.insert(it.fork.clone()));
            best = lowest(&rivals).or(best);
            if rivals.len() < 2 {
                break;
            }
            terminal = (self.terminal_at)(position);
            rivals.retain_mut(|it| it.position > position || self.read(&mut it.fork, terminal));
        }
        lowest(&rivals).or(best)
    }

    fn read(&mut self, fork: &mut Fork, terminal: usize) -> bool {
        self.steps += fork.weight();
        self.trunk.read(fork, terminal)
    }
}

/// The last move of the place that leaves the least open; of equals, the first.
fn lowest(places: &[Place]) -> Option<usize> {
    places.iter().min_by_key(|it| it.fork.depth())?.last
}

/// Keeps `width` places. Half are those furthest in the input, which get past a run of junk, and
/// half those lowest in the stack, which close what is open.
fn narrow(level: &mut Vec<Place>, width: usize) {
    if level.len() > width {
        level.sort_unstable_by_key(|it| (Reverse(it.position), it.fork.depth(), it.last));
        level[width / 2..]
            .sort_unstable_by_key(|it| (it.fork.depth(), Reverse(it.position), it.last));
        level.truncate(width);
        level.sort_unstable_by_key(|it| it.last);
    }
}
