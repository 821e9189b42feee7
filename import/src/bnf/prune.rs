//! Rewrites what Bison takes and tightlr refuses: the end of input as a token, and rules that can
//! never be complete.

use tightlr_tables::analysis;

use super::plain::Plain;
use super::types::{Bnf, Item, SymbolId};
use crate::notes::{Note, Notes};

pub fn prune(bnf: &mut Bnf, notes: &mut Notes) -> Result<(), Note> {
    remove_incomplete(bnf, notes)?;
    if let Some(end) = bnf.end {
        remove_end(bnf, end, notes);
    }
    Ok(())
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

/// Prunes the productions that use a symbol that is gone.
pub fn prune_users(bnf: &mut Bnf, is_gone: impl Fn(SymbolId) -> bool) {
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

    let uses_end = |items: &[Item]| items.iter().any(|item| item.symbol == end);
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
