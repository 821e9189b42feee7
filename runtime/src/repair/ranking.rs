//! Chooses among repairs that have equally few edits and parse equally far.
//!
//! It takes the one that the writer most likely meant. The cost of a repair is how unusual the
//! repaired tokens are for this input, plus how unusual it is to make the mistakes that it undoes.
//! The constants were tuned with the benchmark's `repair`.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::trials::{Attempt, Move, Trials};
use super::usage::{BIT, Context, Usage, log};
use crate::glue::Glue;
use crate::tables::layout::{END, ERROR};

/// People leave out separators and closers more often than other tokens. A mark gets this much off,
/// and a bit more for each doubling of its weight.
const MARK: i32 = 4 * BIT;
/// What was written is seldom a mistake. A deletion costs this, and as much as a random token.
const DELETION: i32 = 6 * BIT;
/// For each symbol that is still on the stack where the comparison ended.
const LEFT_OPEN: i32 = 6 * BIT;
/// These two are large enough to outweigh any of the above.
const CLOSER: i32 = 256 * BIT;
const PLACEHOLDER: i32 = 128 * BIT;

/// The weight of a terminal as a separator or a closer. It is 0 if it is neither.
pub(super) fn mark<G: Glue>(terminal: usize) -> u8 {
    G::marks().get(terminal).copied().unwrap_or(0)
}

pub(super) fn has_placeholder<G: Glue>(terminal: usize) -> bool {
    G::PLACEHOLDERS.iter().any(|it| usize::from(it.terminal) == terminal)
}

/// The terminals that a repair can insert. Where two have the same effect, the first is used.
pub(super) fn insertable<G: Glue>() -> Vec<usize> {
    let plain = G::NAMES.iter().filter(|it| !it.has_payload && it.id != END).map(|it| it.id);
    let mut plain: Vec<_> = plain.filter(|&id| !has_placeholder::<G>(id)).collect();
    plain.sort_unstable_by_key(|&id| (Reverse(mark::<G>(id)), id));
    G::PLACEHOLDERS.iter().map(|it| it.terminal.into()).chain(plain).collect()
}

/// What is known of the place of an error.
pub(super) struct Scene<'a> {
    pub usage: &'a Usage,
    pub context: Context,
    /// The position of the unexpected token.
    pub position: usize,
    /// What closes the innermost opener that is still open.
    pub closer: Option<usize>,
}

/// The moves of the best of `repairs`; of the first, if several are best.
pub(super) fn best<G: Glue>(
    trials: &mut Trials<'_, G>,
    repairs: &[Attempt],
    scene: &Scene,
) -> Option<Vec<Move>> {
    // All are judged on the same tokens.
    let end = repairs.iter().map(|it| it.position).max()?;
    let tokens: Vec<_> = (scene.position..end).map(|position| trials.terminal(position)).collect();
    let lowest = repairs.iter().map(|it| it.fork.depth).min()?;
    let best = repairs.iter().min_by_key(|repair| {
        let left_open = (repair.fork.depth - lowest) as i64 * i64::from(LEFT_OPEN);
        left_open + cost::<G>(&trials.moves(repair), &tokens, trials.choices(), scene)
    });
    best.map(|repair| trials.moves(repair))
}

fn cost<G: Glue>(moves: &[Move], tokens: &[usize], kinds: u32, scene: &Scene) -> i64 {
    let (mut tokens, mut context, mut closer) = (tokens.iter(), scene.context, scene.closer);
    let mut total = 0;
    for &step in moves.iter().chain(core::iter::repeat(&Move::Keep)) {
        let (terminal, discount) = match step {
            Move::Insert(new) if closer.take_if(|it| *it == new).is_some() => (new, CLOSER),
            // Each counts as a terminal that is never seen, so their order decides among them.
            Move::Insert(new) if has_placeholder::<G>(new) => (ERROR, PLACEHOLDER),
            Move::Insert(new) if mark::<G>(new) > 0 => (new, MARK + log(mark::<G>(new).into())),
            Move::Insert(new) => (new, 0),
            Move::Keep | Move::Delete => {
                let Some(&terminal) = tokens.next() else { break };
                (terminal, 0)
            }
        };
        if step == Move::Delete {
            total += i64::from(DELETION + log(kinds.into()));
            continue;
        }
        total += i64::from(scene.usage.cost(context, terminal as u16, kinds) - discount);
        context = [context[1], terminal as u16];
    }
    total
}
