//! Rewrites what Bison takes and tightlr refuses: the end of input as a token, rules that can never
//! be complete, and rules that derive themselves.

use std::collections::HashSet;

use tightlr_tables::grammar::Symbol;
use tightlr_tables::table::Action;
use tightlr_tables::{StateId, analysis};

use super::cells;
use super::plain::{Analysis, Plain};
use super::types::{Bnf, Kind, SymbolId};
use crate::notes::{Note, Notes};

pub fn prune(bnf: &mut Bnf, notes: &mut Notes) -> Result<(), Note> {
    remove_incomplete(bnf, notes)?;
    if let Some(end) = bnf.end {
        remove_end(bnf, end, notes);
    }
    remove_cycles(bnf, notes)
}

/// Bison drops these rules before it builds the automaton, so the conflicts stay the same.
fn remove_incomplete(bnf: &mut Bnf, notes: &mut Notes) -> Result<(), Note> {
    let plain = Plain::new(bnf);
    let productive = analysis::productive(&plain.grammar);
    let is_incomplete = |symbol| plain.is_rule_without(&productive, symbol);
    let describe = |bnf: &Bnf, rule| format!("no input can complete {}", bnf.shown(rule));
    if let Some(&(start, _)) = bnf.starts.iter().find(|(start, _)| is_incomplete(*start)) {
        let error = Note::error(bnf[start].span.clone(), describe(bnf, start));
        return Err(error.help("add an alternative that ends the recursion"));
    }
    for &rule in bnf.rules.iter().filter(|&&rule| is_incomplete(rule)) {
        let help = "it and the alternatives that use it are kept only as comments";
        notes.add(Note::warning(bnf[rule].span.clone(), describe(bnf, rule)).help(help));
    }
    prune_users(bnf, is_incomplete);
    Ok(())
}

fn prune_users(bnf: &mut Bnf, is_gone: impl Fn(SymbolId) -> bool) {
    for production in &mut bnf.productions {
        production.is_pruned |= production.items.iter().any(|item| is_gone(item.symbol));
    }
}

/// Where only the end of input can follow anyway, the token for it says nothing and is left out.
fn remove_end(bnf: &mut Bnf, end: SymbolId, notes: &mut Notes) {
    let (mut is_followed, mut pending) = (vec![false; bnf.symbols.len()], Vec::new());
    for production in bnf.productions.iter().filter(|it| !it.is_pruned) {
        let mut items = production.items.iter().rev().skip_while(|item| item.symbol == end);
        items.next();
        pending.extend(items.map(|item| item.symbol));
    }
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut is_followed[symbol.0], true) {
            let items = bnf[symbol].productions.iter().flat_map(|&it| &bnf.productions[it].items);
            pending.extend(items.map(|item| item.symbol));
        }
    }

    let uses_end = |items: &[super::Item]| items.iter().any(|item| item.symbol == end);
    let Some(first) = bnf.productions.iter().find(|it| !it.is_pruned && uses_end(&it.items)) else {
        return;
    };
    let (span, name) = (first.span.clone(), bnf.shown(end));
    if is_followed[end.0] {
        let message = format!("{name} is the end of input, which a tightlr rule cannot name");
        let help = "it is an ordinary token in the module: at the end of the input, push it for as \
                    long as the parser `accepts` it, and then call `finish`";
        return notes.add(Note::error(span, message).help(help));
    }
    for production in bnf.productions.iter_mut().filter(|it| uses_end(&it.items)) {
        production.items.retain(|item| item.symbol != end);
        production.ends_input = true;
    }
    let message = format!("{name} is the end of input, so the module's rules leave it out");
    notes.add(
        Note::warning(span, message).help("the lexer should stop there, and not give a token"),
    );
}

/// A cycle makes conflicts. If they are settled so that the parser never goes round it, the
/// alternatives that close it can be left out.
fn remove_cycles(bnf: &mut Bnf, notes: &mut Notes) -> Result<(), Note> {
    let plain = Plain::new(bnf);
    let Some(cycle) = analysis::cycles(&plain.grammar).into_iter().next() else { return Ok(()) };
    let source = &bnf.productions[plain.origin(cycle[0])];
    let span = source.span.clone();
    let message =
        format!("{} can derive just itself, which tightlr refuses", bnf.shown(source.rule));

    let (before, original) = (Analysis::new(bnf)?, bnf.productions.clone());
    let reduced = before.reduced(bnf);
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

    if !bnf.starts.iter().any(|(start, _)| plain.is_rule_without(&productive, *start))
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
