//! Finds the state in which to shift `error`, and takes the stack down to it.

use crate::glue::Glue;
use crate::machine::{Machine, States};
use crate::message::{Step, Tracer};
use crate::stack::{Extent, Memo, Place, Popped, Question, Stack, Stacks};
use crate::tables::layout::{Action, ERROR, Layout};

/// Where `error` is shifted: how many symbols stay under it, and the state that it leads to.
#[derive(Clone, Copy)]
pub struct Resume {
    pub depth: usize,
    target: usize,
}

/// The highest state that can shift `error` and then, if one is given, go on with `terminal`.
pub fn innermost<G: Glue>(
    states: &States<'_, G>,
    memo: &mut impl Memo,
    terminal: Option<usize>,
) -> Option<Resume> {
    let mut found = None;
    memo.walk(Question::Resumes(terminal.unwrap_or(ERROR)), states.top(), |memo, place| {
        if let Action::Shift(target) = G::layout().step(place.state, ERROR) {
            let mut fits = |terminal| states.accepts_above(memo, place, target, terminal);
            if terminal.is_none_or(|it| fits(it) || G::fallback(it).is_some_and(fits)) {
                found = Some(Resume { depth: place.depth, target });
                return None;
            }
        }
        let depth = place.depth.checked_sub(1 + G::absorbed(place.state))?;
        Some(Place { depth, state: states.under(depth) })
    });
    found
}

/// Drops symbols and shifts `error`, unless there is no room for it. Its span covers those symbols,
/// and then what was `skipped`.
pub fn shift_error<G: Glue, S: Stacks, T: Tracer>(
    machine: &mut Machine<'_, G, S, T>,
    Resume { depth, target }: Resume,
    skipped: Option<G::Extent>,
) -> bool {
    let (at, slots) = (&mut machine.at, machine.slots.as_ref());
    let dropped = Popped { slots, base: depth }.extent(0, at.depth - depth);
    while at.depth > depth {
        machine.tracer.report(|| Some(Step::Pop { symbol: G::symbol_text(at.state) }));
        if G::has_value(at.state) {
            machine.values.pop();
        }
        at.depth -= 1 + G::absorbed(at.state);
        at.state = slots[at.depth].state as usize;
    }

    let extent = skipped.map_or(dropped.clone(), |skipped| dropped.then(&skipped));
    if !machine.occupy(depth, machine.at.state, extent) {
        return false;
    }
    machine.tracer.report(|| Some(Step::Recover));
    let at = &mut machine.at;
    (at.state, at.depth, at.solid, at.errok) = (target, depth + 1, depth + 1, false);
    true
}
