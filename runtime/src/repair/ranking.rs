//! Chooses among repairs that have equally few edits and parse equally far.
//!
//! It takes the one that the writer most likely meant. The cost of a repair is how unusual the
//! repaired tokens are for this input, plus how unusual it is to make the mistakes that it undoes.
//! The constants were tuned with the benchmark's `repair`.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use super::trials::{Attempt, Move, Trials};
use super::usage::{BIT, Context, Usage, log};
use crate::glue::Glue;
use crate::tables::Terminal;
use crate::tables::layout::ERROR;

/// People get separators and closers wrong more often than other tokens. An edit of such a *mark*
/// gets this much off, and one more bit for each doubling of its weight.
const MARK: i32 = 4 * BIT;
/// A deletion costs as much as a random token. It costs this too, unless the token is replaced,
/// since people add a token less often than they leave one out.
const DELETION: i32 = 6 * BIT;
/// Taken off where a token is replaced by one whose spelling [is alike](are_alike).
const ALIKE: i32 = 12 * BIT;
/// For each symbol that is still on the stack where the comparison ended.
const LEFT_OPEN: i32 = 6 * BIT;
/// These two are large enough to outweigh any of the above.
const CLOSER: i32 = 256 * BIT;
const PLACEHOLDER: i32 = 128 * BIT;
/// A repair that costs less than this much more than the best is nearly as good.
const NEARLY: i32 = 4 * BIT;

/// The weight of a terminal as a separator or a closer. It is 0 if it is neither.
pub(super) fn mark<G: Glue>(terminal: usize) -> u8 {
    G::marks().get(terminal).copied().unwrap_or(0)
}

pub(super) fn has_placeholder<G: Glue>(terminal: usize) -> bool {
    G::PLACEHOLDERS.iter().any(|it| usize::from(it.terminal) == terminal)
}

/// The terminals that a repair can insert where `found` is unexpected. Where two have the same
/// effect, the first is used.
pub(super) fn insertable<G: Glue>(found: usize) -> Vec<usize> {
    let found = G::NAMES.get(found);
    let is_plain = |it: &Terminal| !it.has_payload && !it.is_end() && !has_placeholder::<G>(it.id);
    let key = |it: Terminal| {
        let is_alike = found.is_some_and(|found| are_alike(found, it));
        (Reverse((is_alike, mark::<G>(it.id))), it.id)
    };
    let mut plain: Vec<_> = G::NAMES.iter().filter(is_plain).map(key).collect();
    plain.sort_unstable();
    let placeholders = G::PLACEHOLDERS.iter().map(|it| it.terminal.into());
    placeholders.chain(plain.into_iter().map(|(_, id)| id)).collect()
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

/// The moves of the best of `repairs`, or of the first if several are best. After them come the
/// moves of each repair that is nearly as good.
pub(super) fn best<G: Glue>(
    trials: &mut Trials<'_, G>,
    repairs: &[Attempt],
    scene: &Scene,
) -> Vec<Vec<Move>> {
    // All are judged on the same tokens.
    let end = repairs.iter().map(|it| it.position).max().unwrap_or(0);
    let tokens: Vec<_> = (scene.position..end).map(|position| trials.terminal(position)).collect();
    let judge = |repair: &Attempt| {
        let moves = trials.moves(repair);
        let left_open = repair.fork.depth as i64 * i64::from(LEFT_OPEN);
        left_open + cost::<G>(&moves, &tokens, trials.choices(), scene)
    };
    let costs: Vec<_> = repairs.iter().map(judge).collect();
    let least = costs.iter().copied().min().unwrap_or(0);
    let costing = |range: Range<i64>| {
        let within = repairs.iter().zip(&costs).filter(move |(_, cost)| range.contains(cost));
        within.map(|(repair, _)| trials.moves(repair))
    };
    costing(least..least + 1).chain(costing(least + 1..least + i64::from(NEARLY))).collect()
}

fn cost<G: Glue>(moves: &[Move], tokens: &[usize], kinds: u32, scene: &Scene) -> i64 {
    let (mut tokens, mut context, mut closer) = (tokens.iter(), scene.context, scene.closer);
    let (mut total, mut previous) = (0, Move::Keep);
    for &step in moves.iter().chain(core::iter::repeat(&Move::Keep)) {
        let (terminal, discount) = match step {
            Move::Insert(new) if closer.take_if(|it| *it == new).is_some() => (new, CLOSER),
            // Each counts as a terminal that is never seen, so their order decides among them.
            Move::Insert(new) if has_placeholder::<G>(new) => (ERROR, PLACEHOLDER),
            Move::Insert(new) => (new, mark_discount::<G>(new)),
            Move::Keep | Move::Delete => {
                let Some(&terminal) = tokens.next() else { break };
                (terminal, 0)
            }
        };
        if step == Move::Delete {
            total += i64::from(log(kinds.into()) + deletion::<G>(terminal, previous));
        } else {
            total += i64::from(scene.usage.cost(context, terminal as u16, kinds) - discount);
            context = [context[1], terminal as u16];
        }
        previous = step;
    }
    total
}

fn mark_discount<G: Glue>(terminal: usize) -> i32 {
    match mark::<G>(terminal) {
        0 => 0,
        weight => MARK + log(weight.into()),
    }
}

/// What it costs to delete `old` after the move `previous`, on top of the cost of a random token.
fn deletion<G: Glue>(old: usize, previous: Move) -> i32 {
    let Move::Insert(new) = previous else { return DELETION - mark_discount::<G>(old) };
    let is_alike = G::NAMES.get(old).zip(G::NAMES.get(new)).is_some_and(|(a, b)| are_alike(a, b));
    -mark_discount::<G>(old) - if is_alike { ALIKE } else { 0 }
}

/// Whether one spelling is the other twice, as with `=` and `==`.
pub(super) fn are_alike(a: Terminal, b: Terminal) -> bool {
    let is_twice = |long: &str, short| long.strip_prefix(short) == Some(short);
    a.spelling().zip(b.spelling()).is_some_and(|(a, b)| is_twice(a, b) || is_twice(b, a))
}
