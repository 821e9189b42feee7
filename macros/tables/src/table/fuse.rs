//! Fuses the states that only reduce into the moves that enter them (Dencker, Dürre and Heuft,
//! *Optimization of Parser Tables for Portable Compilers*, §1.1), and drops what is never reached.
//!
//! Everything is renumbered on the way, so that each property that a reader asks about holds for
//! one range of numbers. The vector that describes it then covers that range alone, and its bounds
//! check is the test.
//!
//! | Numbered | In this order |
//! | --- | --- |
//! | rows | entered by a goto, without and with a default; entered by a shift, with and without; forced |
//! | reductions | fused into a shift, silent and not; the others, not silent and silent; units |
//! | rules | with a unit, one target and several; without a unit, several targets and one |
//!
//! The reductions that run code are therefore consecutive, and each half is sorted by glue. No
//! reader depends on that order, but it keeps the `match` within each piece of glue short and
//! dense.
//!
//! The units of a rule become one reduction, and the last reductions are the units of rules 0, 1, …

use super::{Action, Reduction, Row, Table};
use crate::grammar::Symbol;
use crate::{ReductionId, RuleId, Sort, StateId, TerminalId};

impl Table {
    /// An equivalent table with fused states. `self` must have none.
    pub fn fused(&self) -> Table {
        let survey = Survey::new(self);
        let rules = survey.order_rules();
        let rule_ids = positions(&rules, self.rules, RuleId);
        let (reductions, reduction_ids) = survey.order_reductions(&rule_ids);
        let rows = survey.order_rows();

        let mut state_ids = positions(&rows, self.rows.len(), StateId);
        for (state, id) in state_ids.iter_mut().enumerate() {
            if let Some(reduction) = survey.fused[state].filter(|_| survey.reachable[state]) {
                *id = StateId::new(rows.len() + reduction_ids[reduction.index()].index());
            }
        }
        let renumber = |&state: &usize| {
            let mut row = self.rows[state].mapped(&state_ids, &reduction_ids);
            for (rule, _) in &mut row.gotos {
                *rule = rule_ids[rule.index()];
            }
            row.gotos.order_by(|&(rule, _)| rule.0);
            row
        };
        Table {
            terminals: self.terminals,
            rules: rules.len(),
            starts: self.starts.iter().map(|start| state_ids[start.index()]).collect(),
            rows: rows.iter().map(renumber).collect(),
            reductions,
        }
    }
}

/// For each of `count` old numbers, its place in `order`; 0 for those that are left out.
fn positions<Id: Copy>(order: &[usize], count: usize, id: fn(u32) -> Id) -> Box<[Id]> {
    let mut positions = vec![id(0); count].into_boxed_slice();
    for (new, &old) in order.iter().enumerate() {
        positions[old] = id(new as u32);
    }
    positions
}

/// How the reachable states use a reduction.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Never,
    Somewhere,
    AfterShift,
    Accepting,
}

struct Survey<'a> {
    table: &'a Table,
    reachable: Vec<bool>,
    /// For each state that is to be fused, its reduction.
    fused: Vec<Option<ReductionId>>,
    uses: Box<[Use]>,
    /// For each rule, whether its gotos have several targets; `None` if it has no goto.
    branches: Box<[Option<bool>]>,
}

impl<'a> Survey<'a> {
    fn new(table: &'a Table) -> Self {
        let reachable = table.reachable();
        // A state that reduces an empty rule stays on the stack, and so keeps a number of its own.
        let fusible = |row: &Row| row.forced().filter(|id| table.reductions[id.index()].len > 0);
        let fused: Vec<_> = table.rows.iter().map(fusible).collect();
        let mut uses = vec![Use::Never; table.reductions.len()].into_boxed_slice();
        let mut targets = vec![None; table.rules].into_boxed_slice();
        let mut branches = vec![None; table.rules].into_boxed_slice();

        for (state, row) in table.rows.iter().enumerate().filter(|&(state, _)| reachable[state]) {
            let mut used = |reduction: ReductionId, how| {
                if uses[reduction.index()] == Use::Never || how != Use::Somewhere {
                    uses[reduction.index()] = how;
                }
            };
            match (fused[state], row.label) {
                (Some(id), Some(Symbol::Terminal(TerminalId::END))) => used(id, Use::Accepting),
                (Some(id), Some(Symbol::Terminal(_))) => used(id, Use::AfterShift),
                _ => row.default.into_iter().for_each(|id| used(id, Use::Somewhere)),
            }
            for (_, action) in &row.actions {
                if let Action::Reduce(id) = *action {
                    used(id, Use::Somewhere);
                }
            }
            for &(rule, target) in &row.gotos {
                let target = fused[target.index()].ok_or(target);
                let differs = *targets[rule.index()].get_or_insert(target) != target;
                *branches[rule.index()].get_or_insert(false) |= differs;
            }
        }
        Self { table, reachable, fused, uses, branches }
    }

    fn used(&self) -> impl Iterator<Item = (usize, &Reduction)> {
        let all = self.table.reductions.iter().enumerate();
        all.filter(|&(index, _)| self.uses[index] != Use::Never)
    }

    fn order_rules(&self) -> Vec<usize> {
        let mut has_unit = vec![false; self.table.rules];
        for (_, reduction) in self.used() {
            has_unit[reduction.rule.index()] |= reduction.unit;
        }
        let mut rules: Vec<_> =
            (0..self.table.rules).filter(|&rule| self.branches[rule].is_some()).collect();
        rules.order_by(|&rule| (!has_unit[rule], self.branches[rule] == Some(has_unit[rule])));
        rules
    }

    /// The new reductions, and for each old one its new id.
    fn order_reductions(&self, rule_ids: &[RuleId]) -> (Vec<Reduction>, Box<[ReductionId]>) {
        let mut keyed = Vec::new();
        for (index, reduction) in self.used() {
            let rule = rule_ids[reduction.rule.index()];
            // Reductions with equal keys become one.
            let key = match (self.uses[index], reduction.glue) {
                (Use::Accepting, _) => (0, 0, 0),
                (Use::AfterShift, None) => (1, 0, index),
                (Use::AfterShift, Some(glue)) => (2, glue, index),
                (_, Some(glue)) => (3, glue, index),
                (_, None) if !reduction.unit => (4, 0, index),
                (_, None) => (5, rule.0, 0),
            };
            keyed.push((key, index, Reduction { rule, ..*reduction }));
        }
        keyed.order_by(|&(key, ..)| key);

        let mut ids = vec![ReductionId(0); self.table.reductions.len()].into_boxed_slice();
        let mut reductions = Vec::new();
        for equal in keyed.chunk_by(|a, b| a.0 == b.0) {
            for &(_, index, _) in equal {
                ids[index] = ReductionId::new(reductions.len());
            }
            reductions.push(equal[0].2);
        }
        (reductions, ids)
    }

    fn order_rows(&self) -> Vec<usize> {
        let kept = |&state: &usize| self.reachable[state] && self.fused[state].is_none();
        let mut rows: Vec<_> = (0..self.table.rows.len()).filter(kept).collect();
        rows.order_by(|&state| {
            let row = &self.table.rows[state];
            let shifted = matches!(row.label, Some(Symbol::Terminal(_)));
            (row.forced().is_some(), shifted, row.default.is_some() != shifted)
        });
        rows
    }
}
