//! Chooses the repair for each error of a parse, within the rounds that the parse has.
//!
//! The cheapest repair looks only a few tokens ahead. After a lost `}` it patches each later
//! function in turn, with an error for each, where a few more edits at once would end the trouble.
//! So in a run of errors the planner adds up what patching would cost over the tokens ahead, and
//! looks for a [cure] that costs less.

use alloc::vec::Vec;

use super::cure::{self, PER_ERROR, Patches};
use super::doubts::Doubts;
use super::forks::Forks;
use super::race;
use super::ranking::{self, Scene};
use super::search::{self, Limits};
use super::trials::{Attempt, Move, PROOF, Trials, edits};
use super::usage::Usage;
use crate::glue::Glue;

/// The rounds for one search. Choosing among its repairs may take as many again.
const PER_SEARCH: u32 = 4096;
/// The rounds for a whole parse, before it has earned any.
const AT_FIRST: u32 = 16 * PER_SEARCH;
/// The rounds that are never spent on looking for a cure.
const RESERVE: u32 = 4 * PER_SEARCH;
/// The rounds that a token earns when it is shifted.
const PER_TOKEN: u32 = 4;

/// How many tokens past an error are read to choose among its cheapest repairs.
const HORIZON: usize = 250;
/// Errors with fewer tokens between them form a run, and patches are added up over as many.
const WINDOW: usize = 2048;
/// Patches are added up only to this cost. An error that has no repair costs as much.
const PATCHES: usize = 24;
/// A long run may well be made of separate mistakes, so after this many errors a cure is looked for
/// less and less often.
const EAGER: u32 = 8;

/// The repair for one error.
#[derive(Default)]
pub(super) struct Plan {
    /// There are none if no repair was found.
    pub moves: Vec<Move>,
    /// Whether it is what a person might suggest.
    pub is_advisable: bool,
}

pub(super) struct Planner {
    usage: Usage,
    rounds: u32,
    /// How many tokens had been shifted at the last error.
    shifted: u32,
    /// The errors in the current run.
    run: u32,
    /// For the current error.
    insertable: Vec<usize>,
}

impl Planner {
    pub fn new() -> Self {
        Self { usage: Usage::new(), rounds: AT_FIRST, shifted: 0, run: 0, insertable: Vec::new() }
    }

    #[inline(always)]
    pub fn note_shift(&mut self, terminal: usize) {
        self.usage.note(terminal);
    }

    /// Takes back the last [`note_shift`](Self::note_shift), for a token that was rejected.
    pub fn retract_shift(&mut self) {
        self.usage.retract();
    }

    /// Plans a repair where the stack of `forks` rejects `input(0)`. `closer` would close the
    /// innermost opener.
    pub fn plan<'a, G: Glue>(
        &mut self,
        forks: Forks<'a, G>,
        input: &'a mut dyn FnMut(usize) -> usize,
        closer: Option<usize>,
    ) -> Plan {
        let calm = self.usage.noted().wrapping_sub(self.shifted);
        let earlier = if calm < WINDOW as u32 { self.run } else { 0 };
        (self.shifted, self.run) = (self.usage.noted(), earlier.saturating_add(1));
        self.rounds = self.rounds.saturating_add(calm.saturating_mul(PER_TOKEN));
        self.insertable = ranking::insertable::<G>(input(0));

        let trials = &mut Trials::new(forks, input, self.insertable.len());
        let start = Attempt { fork: trials.forks.root(), position: 0, last: None };
        let (moves, rivals) = self.cheapest(trials, start, closer, self.rounds);
        let is_due = (1..EAGER).contains(&earlier) || earlier.is_power_of_two();
        let cure = (is_due || moves.is_empty()).then(|| self.cure(trials, start, &moves)).flatten();
        // A cure undoes an earlier mistake or an earlier repair, so it says little about this place.
        let plan = match cure {
            Some(moves) => Plan { moves, is_advisable: false },
            None if moves.is_empty() => Plan::default(),
            None => {
                let doubts = Doubts { start, insertable: &self.insertable, rivals: &rivals };
                Plan { is_advisable: !doubts.apply_to(trials, &moves), moves }
            }
        };
        self.rounds = self.rounds.saturating_sub(trials.rounds() + 1);
        plan
    }

    /// The best of the repairs with the fewest edits, as far as it is found before `trials` has used
    /// `limit` rounds, and the others that are nearly as good.
    fn cheapest<G: Glue>(
        &mut self,
        trials: &mut Trials<'_, G>,
        start: Attempt,
        closer: Option<usize>,
        limit: u32,
    ) -> (Vec<Move>, Vec<Vec<Move>>) {
        let (position, rounds) = (start.position, limit.saturating_sub(trials.rounds()));
        let rounds = rounds.min(PER_SEARCH);
        let limits = Limits { insertable: &self.insertable, edits: usize::MAX, rounds };
        let repairs = search::cheapest(trials, start, limits);
        let repairs = race::furthest(trials, repairs, position + HORIZON, rounds);
        if let [only] = &repairs[..] {
            return (trials.moves(only), Vec::new());
        }
        self.usage.count();
        let context = match position.checked_sub(2) {
            Some(first) => [first, first + 1].map(|position| trials.terminal(position) as u16),
            None => self.usage.context(),
        };
        let scene = Scene { usage: &self.usage, context, position, closer };
        let mut best = ranking::best(trials, &repairs, &scene).into_iter();
        (best.next().unwrap_or_default(), best.collect())
    }

    /// A repair that costs less than the `cheapest` and the patches that it would lead to.
    fn cure<G: Glue>(
        &mut self,
        trials: &mut Trials<'_, G>,
        start: Attempt,
        cheapest: &[Move],
    ) -> Option<Vec<Move>> {
        let limit = self.rounds.checked_sub(RESERVE + cure::ROUNDS)?;
        let patches = self.patches(trials, start, cheapest.to_vec(), limit)?;
        let is_alone = patches.totals.len() == 1 && !cheapest.is_empty();
        if is_alone { None } else { cure::find(trials, start, &self.insertable, &patches) }
    }

    /// Makes `moves` on a fork, and then the cheapest repair at each later error.
    fn patches<G: Glue>(
        &mut self,
        trials: &mut Trials<'_, G>,
        mut attempt: Attempt,
        mut moves: Vec<Move>,
        limit: u32,
    ) -> Option<Patches> {
        let (mut totals, mut total) = (Vec::new(), 0);
        let end = 'errors: loop {
            total += if moves.is_empty() { PATCHES } else { edits(&moves) + PER_ERROR };
            totals.push((attempt.position, total));
            if moves.is_empty() {
                break if attempt.position == 0 { WINDOW } else { attempt.position + PROOF };
            }
            attempt =
                moves.iter().try_fold(attempt, |attempt, &step| trials.make(attempt, step))?;
            while let Some(next) = trials.make(attempt, Move::Keep) {
                if trials.is_end(attempt.position) || next.position >= WINDOW {
                    break 'errors next.position;
                }
                attempt = next;
            }
            if total >= PATCHES {
                break attempt.position;
            }
            (moves, _) = self.cheapest(trials, attempt, None, limit);
            if trials.rounds() >= limit {
                return None;
            }
        };
        Some(Patches { totals, end })
    }
}
