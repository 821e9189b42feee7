//! Tables that would push empty rules forever.
//!
//! In `a = b a X | Y; b = ε` no rule derives itself. Yet if the conflict on `Y` is resolved
//! for `b`, the parser reduces `b` again and again and never reads on. The runtime relies on this
//! check: its trial of a token recurses once for each empty rule pushed.

use super::{Action, Table};
use crate::{ProductionId, StateId, TerminalId};

/// Moves tried over the whole table. Only a grammar with hidden left recursion uses any.
const STEPS: usize = 5_000_000;

/// An empty production that is reduced without end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Endless {
    /// The production.
    pub production: ProductionId,
    /// The token that is never shifted.
    pub terminal: TerminalId,
}

impl Table {
    /// A place where the stack grows without end, in a table without fused states whose grammar has
    /// no cycle. `nullable` tells which rules can be empty.
    pub fn endless(&self, nullable: &[bool]) -> Option<Endless> {
        let suspects = self.empty_loops(nullable);
        let mut steps = STEPS;
        // The declared terminals go first, since they make the better message.
        for terminal in TerminalId::all(self.terminals).rev() {
            for &state in &suspects {
                if let Action::Reduce(first) = self.action(state, terminal)
                    && self.returns_to(state, terminal, &mut steps)
                {
                    let production = self.reductions[first.index()].production;
                    return Some(Endless { production, terminal });
                }
            }
        }
        None
    }

    /// The reachable states that are on or after a cycle of gotos on nullable rules.
    fn empty_loops(&self, nullable: &[bool]) -> Vec<StateId> {
        let successors = |state: usize| {
            let gotos = self.rows[state].gotos.iter();
            gotos.filter(|(rule, _)| nullable[rule.index()]).map(|(_, target)| target.index())
        };
        let mut entering = vec![0; self.rows.len()];
        for target in (0..self.rows.len()).flat_map(successors) {
            entering[target] += 1;
        }
        let mut free: Vec<_> = (0..self.rows.len()).filter(|&state| entering[state] == 0).collect();
        while let Some(state) = free.pop() {
            for target in successors(state) {
                entering[target] -= 1;
                if entering[target] == 0 {
                    free.push(target);
                }
            }
        }
        let mut left: Vec<_> =
            StateId::all(self.rows.len()).filter(|state| entering[state.index()] > 0).collect();
        if !left.is_empty() {
            let reachable = self.reachable();
            left.retain(|state| reachable[state.index()]);
        }
        left
    }

    /// Whether `start` gets pushed on top of itself, with `terminal` next. A run that outlasts
    /// `steps` counts as endless, so that nothing unchecked is let through.
    fn returns_to(&self, start: StateId, terminal: TerminalId, steps: &mut usize) -> bool {
        let mut stack = vec![start];
        while let Action::Reduce(id) = self.action(stack[stack.len() - 1], terminal) {
            let reduction = self.reductions[id.index()];
            stack.truncate(stack.len().saturating_sub(reduction.len as usize));
            let Some(below) = stack.last() else { break };
            let next = self.rows[below.index()].goto(reduction.rule).expect("a goto follows");
            if next == start || *steps == 0 {
                return true;
            }
            // A loop that `start` only leads to is found from one of its own states.
            if stack.contains(&next) {
                break;
            }
            *steps -= 1;
            stack.push(next);
        }
        false
    }
}
