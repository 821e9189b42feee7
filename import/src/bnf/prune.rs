//! Rules that no input can complete, which Bison drops and tightlr refuses.

use tightlr_tables::analysis;

use super::plain::Plain;
use super::types::{Bnf, SymbolId};
use crate::notes::{Note, Notes};

/// Bison drops these rules before it builds the automaton, so the conflicts stay the same.
pub fn remove_incomplete(bnf: &mut Bnf, notes: &mut Notes) -> Result<(), Note> {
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
