//! Finds the state in which to shift `error`, and takes the stack down to it.

use crate::glue::Glue;
use crate::machine::{Machine, States};
use crate::message::{Step, Tracer};
use crate::stack::{Extent, Memo, Place, Question, Stack, Stacks, covered};
use crate::tables::layout::{ERROR, Layout, TableAction};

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
        if let TableAction::Shift(target) = G::layout().step(place.state, ERROR) {
            let mut fits = |terminal| states.accepts_above(memo, place, target, terminal);
            if terminal.is_none_or(|it| fits(it) || G::fallback(it).is_some_and(fits)) {
                found = Some(Resume { depth: place.depth, target });
                return None;
            }
        }
        let label = if place.depth == states.top().depth { top_label(states) } else { place.state };
        let depth = place.depth.checked_sub(1 + G::absorbed(label))?;
        Some(Place { depth, state: states.under(depth) })
    });
    found
}

/// The number by which the glue knows the top symbol. That is the top state, unless `#[read_ahead]`
/// has stopped the parser in a fused state, which stands only for its reduction.
fn top_label<G: Glue>(states: &States<'_, G>) -> usize {
    let (layout, Place { depth, state }) = (G::layout(), states.top());
    match layout.forced(state) {
        Some(reduction) if G::READS_AHEAD && layout.reductions().get(reduction).0 > 0 => {
            let popped = |above| if above == 0 { state } else { states.under(depth - above) };
            G::last_symbol(layout.production(reduction, popped))
        }
        _ => state,
    }
}

/// Drops symbols and shifts `error`, unless there is no room for it. Its span covers those symbols,
/// and then what was `skipped`. If that is nothing, it reaches up to `next`, if that is given.
pub fn shift_error<G: Glue, S: Stacks, T: Tracer>(
    machine: &mut Machine<'_, G, S, T>,
    Resume { depth, target }: Resume,
    skipped: Option<G::Extent>,
    next: Option<&G::Location>,
) -> bool {
    let mut label = top_label(&machine.states());
    let (at, slots) = (&mut machine.at, machine.slots.as_ref());
    let dropped = covered(slots, at.depth, at.depth - depth);
    let gap = next.filter(|_| at.depth == depth).map(|next| dropped.span().end..next.clone());
    while at.depth > depth {
        machine.tracer.report(|| Some(Step::Pop { symbol: G::symbol_text(label) }));
        if G::has_value(label) {
            machine.values.pop();
        }
        at.depth -= 1 + G::absorbed(label);
        at.state = slots[at.depth].state as usize;
        label = at.state;
    }

    let skipped = skipped.or(gap.as_ref().map(G::Extent::token));
    let extent = skipped.map_or(dropped.clone(), |skipped| dropped.then(&skipped));
    if !machine.occupy(depth, machine.at.state, extent) {
        return false;
    }
    machine.tracer.report(|| Some(Step::Recover));
    let at = &mut machine.at;
    (at.state, at.depth, at.solid, at.errok) = (target, depth + 1, depth + 1, false);
    true
}
