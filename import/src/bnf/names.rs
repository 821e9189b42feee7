//! Rust names for symbols that have none, or one that Rust cannot use.

use std::collections::HashSet;

use super::types::{Bnf, Kind, Symbol};
use crate::analysis::too_many;
use crate::limits;
use crate::names::{Names, for_spelling, is_identifier};
use crate::notes::Note;
use crate::rust;

/// Keeps every name that can be kept, and leaves each spelling with one token.
pub fn assign(bnf: &mut Bnf) -> Result<(), Note> {
    // If `'('` and the alias `"("` are two tokens, the one without a name keeps the spelling.
    let mut nameless_first: Vec<_> = (0..bnf.symbols.len()).collect();
    nameless_first.sort_by_key(|&index| !bnf.symbols[index].name.is_empty());

    let mut names = Names::default();
    names.claim("error");
    // The parser type has a constant of this name beside its entry points.
    if bnf.starts.iter().any(|&(start, _)| bnf[start].name == "STATS") {
        names.claim("STATS");
    }
    let is_named = |symbol: &&mut Symbol| match symbol.kind {
        Kind::Token | Kind::Rule => true,
        Kind::Class(_) => !symbol.name.is_empty(),
        Kind::Undefined | Kind::Error | Kind::Marker => false,
    };
    let mut unnamed = Vec::new();
    for symbol in bnf.symbols.iter_mut().filter(is_named) {
        if symbol.name.len() > limits::NAME_BYTES {
            return Err(too_many(Some(symbol.span.clone()), limits::NAME_BYTES, "bytes in a name"));
        }
        if symbol.is_invented || !is_identifier(&symbol.name) || !names.claim(&symbol.name) {
            unnamed.push(symbol);
        }
    }
    for symbol in unnamed {
        let wanted = match &symbol.spelling {
            Some(spelling) if symbol.name.is_empty() => for_spelling(spelling),
            _ => symbol.name.replace(|c: char| !c.is_alphanumeric(), "_"),
        };
        let name = names.fresh(&wanted);
        let old = std::mem::replace(&mut symbol.name, name);
        if !old.is_empty() && !symbol.is_invented && old.replace(['.', '-'], "_") != symbol.name {
            symbol.comments.before.push(format!("This is `{old}` in the source."));
        }
    }

    let mut spellings = HashSet::new();
    for index in nameless_first {
        let symbol = &mut bnf.symbols[index];
        let unusable = symbol.spelling.take_if(|text| {
            !(1..=limits::SPELLING_BYTES).contains(&text.len()) || !spellings.insert(text.clone())
        });
        symbol.comments.after.extend(unusable.as_deref().map(rust::quoted));
    }
    Ok(())
}
