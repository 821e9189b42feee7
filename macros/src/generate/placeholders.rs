//! Gives each `placeholder` the terminal that repair uses to insert it.

use std::cmp::Reverse;

use tightlr_tables::table::Table;
use tightlr_tables::{ProductionId, Sort, TerminalId, analysis, placeholder};

use crate::check::Declared;
use crate::diagnostic::Diagnostics;
use crate::lower::{Lowered, Step};
use crate::syntax::Name;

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
    let productions = ProductionId::all(lowered.productions.len());
    let urgent: Vec<_> = productions.map(|id| is_urgent(lowered, id)).collect();
    let is_urgent = |id: ProductionId| urgent.get(id.index()) == Some(&true);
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
        let ty = lowered.rules[rule.index()].1.stored();
        let added = placeholder::add(&mut lowered.grammar, table, (rule, ty), &is_urgent);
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

/// Whether a lexer may depend on what a production does. We assume this for a mid-rule
/// action, and for an action that uses an argument of the parser.
fn is_urgent(lowered: &Lowered, production: ProductionId) -> bool {
    let arguments = &lowered.scope.source.header.arguments;
    let uses_argument = |step: &Step| {
        let Step::Call(call) = step else { return false };
        let block = lowered.actions[call.action].block;
        arguments.iter().any(|argument| Name::from(argument.name.clone()).occurs_in(block))
    };
    lowered.productions[production.index()].marker.is_some()
        || lowered.steps(production).any(uses_argument)
}
