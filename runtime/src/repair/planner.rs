//! Chooses the repair for each error of a parse, within the steps that the parse has.
//!
//! The cheapest repair looks only three tokens ahead. After a lost `}` it patches each later
//! function in turn, an error apiece, where a few more edits at once would end the trouble. So in a
//! run of errors the planner now and then adds up what patching would cost over the tokens ahead,
//! and takes a cure, if it finds one: a single repair that gets through them with fewer edits.

use alloc::vec::Vec;

use super::search::{Goal, Move, PER_SEARCH, PROOF, Searcher};
use super::trunk::Trunk;
use crate::glue::Glue;
use crate::tables::layout::END;

/// The rounds of search for a whole parse, before it has earned any.
const AT_FIRST: usize = 8 * PER_SEARCH;
/// Those of them that are never spent on looking for a cure.
const RESERVE: usize = AT_FIRST / 2;
/// The rounds that a token earns when it is shifted.
const PER_TOKEN: usize = 4;
/// Errors with fewer tokens between them form a run, and patches are added up over as many.
const WINDOW: usize = 2048;
/// Patches are added up no further than to this many edits.
const PATCHES: usize = 16;

pub(super) struct Planner {
    rounds: usize,
    /// The tokens shifted since the last error.
    calm: usize,
    /// The errors in the current run.
    run: usize,
}

impl Planner {
    pub fn new() -> Self {
        Self { rounds: AT_FIRST, calm: 0, run: 0 }
    }

    #[inline]
    pub fn note_shift(&mut self) {
        self.calm = self.calm.saturating_add(1);
    }

    /// The moves of a repair, the last first; none if it finds no repair. `terminal_at(0)` is the
    /// terminal that `trunk` rejects, and nothing past the end of input is asked for.
    pub fn plan<G: Glue>(
        &mut self,
        trunk: Trunk<'_, G>,
        terminal_at: impl FnMut(usize) -> usize,
    ) -> Vec<Move> {
        let calm = core::mem::take(&mut self.calm);
        let earlier = if calm < WINDOW { self.run } else { 0 };
        self.run = earlier + 1;
        let rounds = self.rounds.saturating_add(calm.saturating_mul(PER_TOKEN));

        let mut searcher = Searcher::new(trunk, terminal_at, rounds);
        let mut moves = searcher.cheapest(searcher.trunk.fork(), 0, Goal::ANY);
        // Ever more rarely, since a long run may well be of separate mistakes.
        if earlier.is_power_of_two() && searcher.rounds > RESERVE {
            searcher.rounds -= RESERVE;
            moves = cure(&mut searcher, &moves).unwrap_or(moves);
            searcher.rounds += RESERVE;
        }
        self.rounds = searcher.rounds;
        moves
    }
}

/// One repair with fewer edits than the `cheapest` and the patches that it would lead to.
fn cure<G: Glue>(
    searcher: &mut Searcher<'_, G, impl FnMut(usize) -> usize>,
    cheapest: &[Move],
) -> Option<Vec<Move>> {
    let goal = better_than_patching(searcher, cheapest);
    if goal.edits <= edits(cheapest) {
        return None;
    }
    let moves = searcher.cheapest(searcher.trunk.fork(), 0, goal);
    (!moves.is_empty()).then_some(moves)
}

/// Makes the `first` repair on a fork and the cheapest at each later error, to see what must be
/// beaten.
fn better_than_patching<G: Glue>(
    searcher: &mut Searcher<'_, G, impl FnMut(usize) -> usize>,
    first: &[Move],
) -> Goal {
    let (mut fork, mut moves) = (searcher.trunk.fork(), first.to_vec());
    let (mut position, mut total) = (0, edits(first));
    while position < WINDOW {
        let step = moves.pop().unwrap_or(Move::Keep);
        let terminal = match step {
            Move::Insert(terminal) => terminal,
            _ => (searcher.terminal_at)(position),
        };
        let before = fork.clone();
        let goes_on = match step {
            Move::Insert(_) => searcher.trunk.advance(&mut fork, terminal),
            Move::Keep => searcher.trunk.read(&mut fork, terminal),
            Move::Delete => true,
        };
        if goes_on {
            position += usize::from(!matches!(step, Move::Insert(_)));
            if terminal == END {
                break;
            }
        } else if total >= PATCHES {
            break;
        } else {
            moves = searcher.cheapest(before.clone(), position, Goal::ANY);
            if moves.is_empty() {
                return Goal { position: position + PROOF, edits: PATCHES };
            }
            (fork, total) = (before, total + edits(&moves));
        }
    }
    Goal { position, edits: total.saturating_sub(1) }
}

fn edits(moves: &[Move]) -> usize {
    moves.iter().filter(|&&step| step != Move::Keep).count()
}
