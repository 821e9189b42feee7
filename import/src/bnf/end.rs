//! Rules that name the end of input, which a tightlr rule cannot do.
//!
//! Where nothing but the end can follow anyway, the token says nothing and is left out. Otherwise
//! each rule that can reach the end gets a twin for that case, which only the start rule leads to:
//!
//! ```text
//! lines: line | lines line;       pub lines = lines_before_end | lines_at_end;
//! line: exp ';' | exp END;        lines_before_end = line | lines_before_end line;
//!                                 lines_at_end = line_at_end | lines_before_end line_at_end;
//!                                 line = exp ";";
//!                                 line_at_end = exp;
//! ```

use std::collections::HashMap;

use tightlr_tables::analysis;
use tightlr_tables::grammar::Symbol;

use super::plain::Plain;
use super::types::{Bnf, Item, Kind, Production, SymbolId};
use super::{prune, sugar};
use crate::analysis::too_many;
use crate::limits;
use crate::notes::{Note, Notes};

pub fn remove(bnf: &mut Bnf, notes: &mut Notes) -> Result<(), Note> {
    let Some(end) = bnf.end else { return Ok(()) };
    let Some(first) = live(bnf).find(|it| uses(it, end)) else { return Ok(()) };
    let message =
        format!("{} is the end of input, so the module's rules leave it out", bnf.shown(end));
    let note = Note::warning(first.span.clone(), message);
    if can_be_followed(bnf, end) {
        add_twins(bnf, end)?;
        let help = "the lexer should stop there; a rule whose name ends in `_at_end` is for the \
                    case that the input ends within it";
        notes.add(note.help(help));
    } else {
        for production in bnf.productions.iter_mut().filter(|it| uses(it, end)) {
            production.items.retain(|item| item.symbol != end);
            production.ends_input = true;
        }
        notes.add(note.help("the lexer should stop there, and not give a token"));
    }
    Ok(())
}

fn live(bnf: &Bnf) -> impl Iterator<Item = &Production> {
    bnf.productions.iter().filter(|production| !production.is_pruned)
}

fn uses(production: &Production, symbol: SymbolId) -> bool {
    production.items.iter().any(|item| item.symbol == symbol)
}

/// Whether anything but `end` itself can come after `end`.
fn can_be_followed(bnf: &Bnf, end: SymbolId) -> bool {
    let (reaches_end, is_end) = (reaches(bnf, end), |item: &&Item| item.symbol == end);
    live(bnf).any(|production| {
        let mut before_last = production.items.iter().rev().skip_while(is_end).skip(1);
        before_last.any(|item| reaches_end[item.symbol.0])
    })
}

/// For each symbol, whether it is `end` or can derive a string that has it.
fn reaches(bnf: &Bnf, end: SymbolId) -> Vec<bool> {
    let mut users = vec![Vec::new(); bnf.symbols.len()];
    for production in live(bnf) {
        production.items.iter().for_each(|item| users[item.symbol.0].push(production.rule.0));
    }
    let (mut found, mut pending) = (vec![false; users.len()], vec![end.0]);
    while let Some(symbol) = pending.pop() {
        found[symbol] = true;
        pending.append(&mut users[symbol]);
    }
    found
}

fn add_twins(bnf: &mut Bnf, end: SymbolId) -> Result<(), Note> {
    let reaches_end = reaches(bnf, end);
    // A twin must share the mid-rule actions of its rule, so those need names.
    let mut shared = vec![false; bnf.productions.len()];
    for item in live(bnf).filter(|it| reaches_end[it.rule.0]).flat_map(|it| &it.items) {
        if bnf[item.symbol].kind == Kind::Marker {
            shared[bnf[item.symbol].productions[0]] = true;
        }
    }
    sugar::write_out(bnf, &shared);

    // Bison's lexer gives the end as often as it is asked, so more ends can follow the first.
    let mut plain = Plain::new(bnf);
    let terminal = Symbol::Terminal(plain.terminal(end));
    plain.grammar.productions.iter_mut().for_each(|it| it.symbols.retain(|&it| it != terminal));
    let nullable = analysis::nullable(&plain.grammar);
    let can_follow_end = |symbol: SymbolId| match plain.symbols[symbol.0] {
        Some(Symbol::Rule(rule)) => nullable[rule.index()],
        _ => symbol == end,
    };

    let mut twins = HashMap::new();
    for rule in std::mem::take(&mut bnf.rules) {
        bnf.rules.push(rule);
        if reaches_end[rule.0] {
            let twin = bnf.invent(
                &format!("{}_at_end", bnf[rule].name),
                Kind::Rule,
                bnf[rule].span.clone(),
            );
            bnf.rules.push(twin);
            twins.insert(rule, twin);
        }
    }
    let mut size = 0;
    for source in live(bnf).filter(|it| reaches_end[it.rule.0]).cloned().collect::<Vec<_>>() {
        let last_solid = source.items.iter().rposition(|item| !can_follow_end(item.symbol));
        let first_end = source.items.iter().position(|item| item.symbol == end);
        for at in last_solid.unwrap_or(0)..first_end.map_or(source.items.len(), |at| at + 1) {
            let symbol = source.items[at].symbol;
            if !reaches_end[symbol.0] || at == 0 && symbol == source.rule {
                continue;
            }
            size += at;
            if size > limits::SYMBOLS {
                return Err(too_many(Some(source.span), limits::SYMBOLS, "symbols"));
            }
            let last = twins.get(&symbol).map(|&twin| twin.into());
            let twin = bnf.add_production(twins[&source.rule], source.span.clone());
            twin.items = source.items[..at].iter().cloned().chain(last).collect();
            (twin.prec, twin.ends_input) = (source.prec, true);
            twin.attributes.clone_from(&source.attributes);
        }
    }

    for index in 0..bnf.starts.len() {
        let (start, span) = bnf.starts[index].clone();
        let Some(&twin) = twins.get(&start) else { continue };
        let name = bnf[start].name.clone();
        let entry = bnf.invent(&name, Kind::Rule, span.clone());
        (bnf[start].name, bnf[start].is_invented) = (format!("{name}_before_end"), true);
        (bnf[entry].is_invented, bnf.starts[index].0) = (false, entry);
        for case in [start, twin] {
            bnf.add_production(entry, span.clone()).items.push(case.into());
        }
        bnf.rules.insert(index, entry);
    }
    prune::prune_users(bnf, |symbol| symbol == end);
    prune::remove_incomplete(bnf, &mut Notes::default())
}
