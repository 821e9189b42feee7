//! What the macro will find in a grammar: its conflicts, and whether LALR(1) is enough.

mod flatten;

use tightlr_tables::automaton::{Algorithm, Automaton};
use tightlr_tables::grammar::Symbol;
use tightlr_tables::resolve::{Counts, Resolution};
use tightlr_tables::table::Action;
use tightlr_tables::{StateId, TerminalId};

pub use self::flatten::{flatten, too_many};
use crate::model::Grammar;
use crate::notes::Note;

/// An automaton, and how its conflicts are resolved.
pub struct Tables {
    pub automaton: Automaton,
    pub resolution: Resolution,
}

impl Tables {
    /// Every rule of `grammar` must be productive.
    pub fn new(
        grammar: &tightlr_tables::grammar::Grammar,
        algorithm: Algorithm,
    ) -> Result<Self, Note> {
        let automaton = Automaton::new(grammar, algorithm).map_err(|_| {
            Note::error(None, "the grammar's automaton is larger than tightlr's limits allow")
                .help("split it into several grammars")
        })?;
        Ok(Self { resolution: Resolution::new(grammar, &automaton), automaton })
    }

    /// The move on `terminal`, unless the state has only its default for it.
    pub fn listed_action(&self, id: StateId, terminal: TerminalId) -> Option<Action> {
        let state = self.automaton.state(id);
        let is_listed = state.successor(Symbol::Terminal(terminal)).is_some()
            || state.reductions.iter().any(|(_, lookahead)| lookahead.contains(terminal));
        is_listed.then(|| self.resolution.table.action(id, terminal))
    }
}

/// For a grammar that was written for LR(1), adds `#[algorithm(ielr)]` if LALR(1) leaves conflicts
/// that IELR(1) does not. Gives the place of an alternative that is in a conflict even so.
pub fn choose_algorithm(grammar: &mut Grammar) -> Result<Option<crate::source::Span>, Note> {
    let flat = flatten(grammar)?;
    let lalr = Tables::new(&flat.grammar, Algorithm::Lalr)?.resolution;
    if lalr.conflicts.is_empty() {
        return Ok(None);
    }
    let ielr = Tables::new(&flat.grammar, Algorithm::Ielr)?.resolution;
    if ielr.conflicts.is_empty() {
        grammar.attributes.extend(algorithm_attribute(Algorithm::Ielr));
    }
    Ok(ielr.conflicts.first().map(|conflict| flat.spans[conflict.productions[0].index()].clone()))
}

pub fn algorithm_attribute(algorithm: Algorithm) -> Option<String> {
    (algorithm != Algorithm::Lalr).then(|| format!("#[algorithm({})]", algorithm.word()))
}

pub fn conflicts_attribute(counts: Counts) -> Option<String> {
    let keys = [("shift_reduce", counts.shift_reduce), ("reduce_reduce", counts.reduce_reduce)];
    let keys = keys.iter().filter(|(_, count)| *count > 0);
    let keys: Vec<_> = keys.map(|(key, count)| format!("{key} = {count}")).collect();
    (!keys.is_empty()).then(|| format!("#[conflicts({})]", keys.join(", ")))
}
