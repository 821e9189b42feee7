//! Gives each `placeholder` the terminal by which repair inserts it.

use std::cmp::Reverse;

use tightlr_tables::table::Table;
use tightlr_tables::{ProductionId, Sort, TerminalId, analysis, placeholder};

use crate::check::Declared;
use crate::diagnostic::Diagnostics;
use crate::lower::{Lowered, Step};

/// Adds the placeholders of rules to the grammar and its table.
///
/// Gives the index of each declaration with its terminal, in the order in which repair prefers them:
/// an outer rule before a rule that begins it, and rules before tokens.
pub fn add(
    lowered: &mut Lowered,
    table: &mut Table,
    diagnostics: &mut Diagnostics,
) -> Vec<(usize, TerminalId)> {
    let declared = &lowered.scope.placeholders;
    if declared.is_empty() {
        return Vec::new();
    }
    let runs_action = |id: ProductionId| {
        lowered.productions[id.index()].marker.is_some()
            || lowered.steps(id).any(|step| matches!(step, Step::Call(_)))
    };
    let with_action: Vec<_> =
        ProductionId::all(lowered.productions.len()).map(runs_action).collect();
    let runs_action = |id: ProductionId| with_action.get(id.index()) == Some(&true);
    let in_use = analysis::reachable(&lowered.grammar);

    let mut all = Vec::new();
    for (index, declaration) in declared.iter().enumerate() {
        let rule = match declaration.symbol {
            Declared::Token(terminal) => {
                all.push((0, index, terminal));
                continue;
            }
            Declared::Rule(rule) => lowered.written_rule(rule),
        };
        let Some(rule) = rule else { continue };
        let stack = lowered.rules[rule.index()].1.stack();
        let added = placeholder::add(&mut lowered.grammar, table, (rule, stack), &runs_action);
        all.push((added.nesting, index, added.terminal));

        let (name, notes) = (&declaration.syntax.symbol, &declaration.syntax.notes);
        if !added.is_shifted && in_use[rule.index()] && !notes.quiet {
            let message = format!(
                "repair can never insert `{name}`, because the parser runs an action at its start \
                 before it reads a token: put that action after the first token, or remove this \
                 placeholder"
            );
            diagnostics.warn(name.span(), "unused_placeholder", message);
        }
    }
    all.order_by(|&(nesting, index, _)| (Reverse(nesting), index));
    all.into_iter().map(|(_, index, terminal)| (index, terminal)).collect()
}
