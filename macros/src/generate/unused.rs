//! Warnings about declarations that have no effect on the table.

use tightlr_tables::analysis;
use tightlr_tables::resolve::{Outcome, Resolution};
use tightlr_tables::table::{Action, Table};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lower::Lowered;
use crate::suggest::nearest;
use crate::syntax::Reference;
use crate::words::joined;

/// Any name is allowed in a precedence line, so a mistyped token there shows only as a conflict.
/// Reports each name that no production uses and that is close to a token that needs a precedence.
pub fn check_mistyped(lowered: &Lowered, resolution: &Resolution, diagnostics: &mut Diagnostics) {
    let scope = lowered.scope;
    if resolution.conflicts.is_empty() || scope.source.header.options.conflicts.is_some() {
        return;
    }
    let unranked = |&(id, _): &(_, _)| {
        scope.terminal_level(id).is_none()
            && resolution.conflicts.iter().any(|it| it.terminal == id)
    };
    let unranked: Vec<_> = scope.tokens().filter(unranked).map(|(_, it)| &*it.name.text).collect();
    for (level, line) in (0..).zip(&scope.source.levels) {
        if lowered.grammar.productions.iter().any(|it| it.level == Some(level)) {
            continue;
        }
        for member in &line.members {
            if let Reference::Name(name) = member
                && scope.named(name, &[]).is_none()
                && let Some(near) = nearest(&name.text, unranked.iter().copied())
            {
                let message = format!("`{name}` is not a token, and no `#[prec]` uses it");
                let error = Diagnostic::new(name.span(), message);
                diagnostics.error(error.help(format!("did you mean `{near}`?")));
            }
        }
    }
}

pub fn check_precedence(lowered: &Lowered, resolution: &Resolution, diagnostics: &mut Diagnostics) {
    let (grammar, lines) = (&lowered.grammar, &lowered.scope.source.levels);
    let mut decides = vec![false; lines.len()];
    for decision in resolution.decisions.iter().filter(|it| it.outcome != Outcome::PreferredShift) {
        let terminal = grammar.terminals[decision.terminal.index()].precedence;
        for level in
            [terminal.map(|it| it.level), grammar.level(decision.production)].into_iter().flatten()
        {
            decides[level as usize] = true;
        }
    }
    for (line, _) in
        lines.iter().zip(decides).filter(|(line, decides)| !decides && !line.notes.quiet)
    {
        let (keyword, members) = (&line.keyword, joined(&line.members, " "));
        let message = format!(
            "`{keyword} {members}` decides no conflict: remove it, or mark it `#[allow(unused)]`"
        );
        diagnostics.warn(keyword.span(), "unused_precedence", message);
    }
}

/// An alternative is reported if it loses every conflict, in each of the productions that it
/// became.
pub fn check_reductions(
    lowered: &Lowered,
    table: &Table,
    reachable: &[bool],
    diagnostics: &mut Diagnostics,
) {
    let mut reduced = vec![false; table.reductions.len()];
    for (row, _) in table.rows.iter().zip(reachable).filter(|(_, reached)| **reached) {
        row.default.into_iter().for_each(|reduction| reduced[reduction.index()] = true);
        for (_, action) in &row.actions {
            if let Action::Reduce(reduction) = action {
                reduced[reduction.index()] = true;
            }
        }
    }

    let in_use = analysis::reachable(&lowered.grammar);
    let rule = |index: usize| lowered.grammar.productions[index].rule.index();
    let written = |&index: &usize| {
        in_use[rule(index)] && !lowered.terms.is_helper(lowered.rules[rule(index)].0)
    };
    let productions: Vec<_> = (0..lowered.productions.len()).filter(written).collect();
    let site = |index: usize| lowered.productions[index].site;
    for variants in productions.chunk_by(|&a, &b| site(a).order() == site(b).order()) {
        let site = site(variants[0]);
        if let Some(alternative) = site.alternative()
            && !variants.iter().any(|&index| reduced[index])
            && !site.is_quiet()
        {
            let message = format!(
                "`{} = {alternative}` loses every conflict and is never reduced: remove it, \
                 or mark it `#[allow(unused)]`",
                site.rule.name
            );
            diagnostics.warn(alternative.location.first, "unreachable_alternative", message);
        }
    }
}
