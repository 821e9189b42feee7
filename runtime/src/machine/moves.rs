//! The steps that a shift and a reduction are made of.
//!
//! A reduction has two: [`act`](Machine::act) on the values and the spans, and
//! [`goto`](Machine::goto) on the states. They are separate so that a
//! [rehearsal](super::rehearsal) can take the second ahead of the first.

use core::ops::Range;

use super::progress::{Fault, Machine};
use crate::glue::{Failed, Glue};
use crate::hint::inconsistent;
use crate::message::{Step, Tracer};
use crate::stack::{Buffer, Extent, Joined, Memo, Spans, Stacks, covered};
use crate::tables::layout::Layout;

/// A reduction whose action is to run.
#[derive(Clone, Copy, Default)]
pub(super) struct Line {
    pub production: usize,
    /// The number of its symbols, for its span.
    pub len: usize,
}

impl Line {
    /// The `len` of a reduction that needs no span.
    const NO_SPAN: usize = usize::MAX;
}

impl<G: Glue, S: Stacks, T: Tracer> Machine<'_, G, S, T> {
    /// Whether `last` is ever read.
    const KEEPS_LAST: bool = !G::Extent::TRACKED && size_of::<Result<(), G::Error>>() > 0;

    /// Does the rest of a shift, once the lookahead has slot `depth`.
    #[inline(always)]
    pub(super) fn shift(
        &mut self,
        depth: usize,
        terminal: usize,
        keyword: Option<usize>,
        token: Option<G::Token>,
    ) {
        self.tracer.report(|| {
            let named = |terminal| G::NAMES.at(G::name_offset(terminal)?);
            Some(Step::Shift { terminal: named(terminal)?, keyword: keyword.and_then(named) })
        });
        match (token, keyword) {
            (Some(token), Some(keyword)) => G::shift_fallback(&mut self.values, keyword, token),
            (Some(token), None) => G::shift(&mut self.values, terminal, token),
            (None, _) => {}
        }
        if Self::KEEPS_LAST {
            self.at.last = self.at.ahead.clone();
        }
        if G::GUIDE.has_early_empties {
            self.at.solid = depth + 1;
        }
    }

    /// Pushes the value of a terminal that repair has inserted, and gives its extent.
    #[cold]
    pub(super) fn make_up(&mut self, terminal: usize) -> Result<G::Extent, Fault<G>> {
        let span = &self.at.ahead;
        G::shift_placeholder(&mut self.args, &mut self.values, terminal, span.clone())
            .map_err(|error| Fault::Action(error, span.clone(), 0))?;
        Ok(match G::Extent::TRACKED {
            true => G::Extent::default().until(&self.at.end),
            false => G::Extent::token(span),
        })
    }

    /// What is to be done for a reduction.
    #[inline(always)]
    pub(super) fn line(&self, state: usize, depth: usize, reduction: usize) -> Line {
        let (layout, slots) = (G::layout(), self.slots.as_ref());
        let production = layout.production(reduction, |above| match above {
            0 => state,
            _ => slots[depth - above].state as usize,
        });
        let has_span = G::Extent::TRACKED && !layout.reductions().is_unit(reduction);
        let len = if has_span { layout.reductions().get(reduction).0 } else { Line::NO_SPAN };
        Line { production, len }
    }

    /// Runs the action of a production. Gives its length and its rule.
    #[inline(always)]
    pub(super) fn act(
        &mut self,
        Line { production, len }: Line,
        depth: usize,
    ) -> Result<(usize, usize), Fault<G>> {
        self.tracer.report(|| {
            let (rule, symbols) = G::production_text(production);
            Some(Step::Reduce { rule, symbols })
        });
        let joined = self.join(depth, len);
        let next = G::READS_AHEAD.then_some(&self.at.ahead.start);
        let spans = Spans { slots: self.slots.as_ref(), depth, joined: &joined, next };
        match G::reduce(&mut self.args, &mut self.values, production, spans) {
            Ok((len, rule)) => {
                if G::is_errok(production) {
                    self.at.errok = true;
                }
                if G::GUIDE.has_early_empties {
                    self.at.solid = self.at.solid.min(depth + 1 - len);
                }
                Ok((len, rule))
            }
            Err(Failed { error, popped, blamed: (from, to) }) => {
                let span = G::Extent::TRACKED.then(|| spans.part(from, 0, from - to));
                Err(Fault::Action(error, span.unwrap_or(self.at.last.clone()), popped))
            }
        }
    }

    /// The state after `len` symbols are reduced to `rule`, unless there is no room for that.
    #[inline(always)]
    pub(super) fn goto(
        &mut self,
        memo: &mut impl Memo,
        state: usize,
        depth: usize,
        len: usize,
        rule: usize,
    ) -> Option<usize> {
        let under = if len == 0 {
            memo.overwrite(depth);
            self.at.mark.preserve(self.slots.as_mut(), depth);
            self.slots.place(depth, self.at.max_depth)?.state = state as u32;
            state
        } else {
            let Some(slot) = self.slots.as_ref().get(depth.wrapping_sub(len)) else {
                inconsistent()
            };
            slot.state as usize
        };
        Some(G::layout().goto(under, rule))
    }

    /// Gives the first of the top `len` symbols the extent of all of them.
    #[inline(always)]
    fn join(&mut self, depth: usize, len: usize) -> Joined<G::Extent> {
        let (at, base) = (&mut self.at, depth.wrapping_sub(len));
        if !G::Extent::TRACKED || len == Line::NO_SPAN {
            return Joined::nothing(Range::default());
        }
        if len == 0 {
            if G::READS_AHEAD {
                at.end = at.ahead.start.clone();
            }
            let span = at.end.clone()..at.end.clone();
            // If there is no room, the goto will say so.
            if let Some(slot) = self.slots.place(depth, at.max_depth) {
                slot.extent = if G::READS_AHEAD {
                    G::Extent::token(&span)
                } else {
                    G::Extent::default().until(&at.end)
                };
            }
            return Joined::nothing(span);
        }
        let slots = self.slots.as_mut();
        let Some(slot) = slots.get_mut(base) else { inconsistent() };
        let first = slot.extent.clone();
        let whole = if first.is_empty() {
            slots[base].extent = covered(slots, depth, len);
            slots[base].extent.span()
        } else {
            slot.extent = first.until(&at.end);
            slot.extent.span()
        };
        Joined { whole, base, first }
    }

    /// Writes a symbol to slot `index`, the first that is free, unless there is no room for it.
    #[inline(always)]
    pub fn occupy(&mut self, index: usize, under: usize, extent: G::Extent) -> bool {
        if G::Extent::TRACKED {
            self.at.end = extent.span().end;
        }
        let Some(slot) = self.slots.place(index, self.at.max_depth) else { return false };
        (slot.state, slot.extent) = (under as u32, extent);
        true
    }
}
