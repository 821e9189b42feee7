//! Rules that derive just themselves, which Bison takes and tightlr refuses.

use std::collections::HashSet;

use tightlr_tables::grammar::Symbol;
use tightlr_tables::table::Action;
use tightlr_tables::{StateId, analysis};

use super::plain::{Analysis, Plain};
use super::prune::prune_users;
use super::types::{Bnf, Kind};
use super::{cells, settle};
use crate::notes::{Note, Notes};

/// A cycle makes conflicts. If they are settled so that the parser never goes round it, the
/// alternatives that close it can be left out.
pub fn remove(bnf: &mut Bnf, notes: &mut Notes) -> Result<(), Note> {
    let plain = Plain::new(bnf);
    let Some(cycle) = analysis::cycles(&plain.grammar).into_iter().next() else { return Ok(()) };
    let source = &bnf.productions[plain.origin(cycle[0])];
    let span = source.span.clone();
    let message = format!("{} can derive itself, which tightlr refuses", bnf.shown(source.rule));

    let (before, original) = (settle::settle(bnf)?.0, bnf.productions.clone());
    let (reduced, plain) = (before.reduced(bnf), &before.plain);
    let nullable = analysis::nullable(&plain.grammar);
    for (production, &index) in plain.grammar.productions.iter().zip(&plain.origins) {
        let mut solid = production.symbols.iter().filter(|symbol| match symbol {
            Symbol::Rule(rule) => !nullable[rule.index()],
            Symbol::Terminal(_) => true,
        });
        let can_close =
            matches!((solid.next(), solid.next()), (None | Some(Symbol::Rule(_)), None));
        let production = &mut bnf.productions[index];
        production.is_pruned |=
            can_close && !reduced[index] && bnf.symbols[production.rule.0].kind == Kind::Rule;
    }
    let plain = Plain::new(bnf);
    let productive = analysis::productive(&plain.grammar);
    prune_users(bnf, |symbol| plain.is_rule_without(&productive, symbol));

    // A keyword that fits only on a path to an error would start to fall back.
    if bnf.fallbacks.is_empty()
        && bnf.wildcard.is_none()
        && !bnf.starts.iter().any(|(start, _)| plain.is_rule_without(&productive, *start))
        && analysis::cycles(&Plain::new(bnf).grammar).is_empty()
        && parses_alike(bnf, &before, &Analysis::new(bnf)?)
    {
        let help = "the alternatives that close the cycle lose every conflict, so they are kept \
                    only as comments; the language is the same, with fewer conflicts";
        notes.add(Note::warning(span, message).help(help));
    } else {
        bnf.productions = original;
        notes.add(Note::error(span, message).help("make this alternative take at least one token"));
    }
    Ok(())
}

/// Whether the parser `after` makes no move that the parser `before` would not make. It lacks only
/// productions that were never reduced, so the moves that it has lost all led to errors.
fn parses_alike(bnf: &Bnf, before: &Analysis, after: &Analysis) -> bool {
    let (old, new) = (&before.tables, &after.tables);
    let mut contested = vec![Vec::new(); old.automaton.states.len()];
    for cell in cells::contested(bnf, before) {
        contested[cell.state.index()].push(cell.terminal);
    }
    let mut pending: Vec<_> = StateId::all(bnf.starts.len()).map(|start| (start, start)).collect();
    let mut seen = HashSet::new();
    while let Some((was, is)) = pending.pop() {
        if !seen.insert((was, is)) {
            continue;
        }
        for &terminal in &contested[was.index()] {
            match (old.resolution.table.action(was, terminal), new.listed_action(is, terminal)) {
                (_, None | Some(Action::Error)) | (Action::Shift(_), Some(Action::Shift(_))) => {}
                (Action::Reduce(a), Some(Action::Reduce(b)))
                    if before.plain.origins[a.index()] == after.plain.origins[b.index()] => {}
                _ => return false,
            }
        }
        let state = new.automaton.state(is);
        let shifts = state.shifts.iter().map(|&(terminal, to)| (Symbol::Terminal(terminal), to));
        let gotos = state.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to));
        for (symbol, next) in shifts.chain(gotos) {
            pending.extend(old.automaton.state(was).successor(symbol).map(|it| (it, next)));
        }
    }
    true
}
