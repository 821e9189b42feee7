//! Adds the attributes that let the grammar compile without an error or a warning.

use tightlr_tables::analysis;
use tightlr_tables::resolve::Counts;

use super::cells::Cell;
use super::plain::Analysis;
use super::types::{Bnf, Dialect, Kind};
use crate::analysis::{algorithm_attribute, conflicts_attribute};
use crate::notes::{Note, Notes};

const ALLOW_UNUSED: &str = "#[allow(unused)]";

/// Asks for `#[prec]` where the last token would give another level, and the level matters.
pub fn show_needed_precedence(bnf: &mut Bnf, analysis: &Analysis, cells: &[Cell]) {
    let grammar = &analysis.plain.grammar;
    let has_level = |terminal: tightlr_tables::TerminalId| {
        grammar.terminals[terminal.index()].precedence.map(|it| it.level)
    };
    let unranked =
        bnf.tokens.iter().copied().find(|&it| bnf[it].level.is_none()).unwrap_or(Bnf::ERROR);
    let decided = cells.iter().filter(|cell| cell.has_shift && has_level(cell.terminal).is_some());
    for &id in decided.flat_map(|cell| &cell.reductions) {
        let production = grammar.production(id);
        if production.level != production.last_terminal().and_then(has_level) {
            let source = &mut bnf.productions[analysis.plain.origin(id)];
            // After `%no-default-prec`, only a token without a level can say that there is none.
            (source.prec, source.shows_prec) = (source.prec.or(Some(unranked)), true);
        }
    }
}

/// Marks what the macro would warn about. Gives the attributes of the `parser` line.
pub fn annotate(bnf: &mut Bnf, analysis: &Analysis, notes: &mut Notes) -> Vec<String> {
    let Analysis { plain, tables, algorithm } = analysis;
    let mut decides = vec![false; bnf.levels.len()];
    for it in &tables.resolution.decisions {
        let token = plain.grammar.terminals[it.terminal.index()].precedence.map(|it| it.level);
        for level in token.into_iter().chain(plain.grammar.level(it.production)) {
            decides[level as usize] = true;
        }
    }
    for (level, _) in bnf.levels.iter_mut().zip(decides).filter(|(_, decides)| !decides) {
        level.attributes.push(ALLOW_UNUSED.into());
    }

    let (reachable, reduced) = (analysis::reachable(&plain.grammar), analysis.reduced(bnf));
    let mut is_used = vec![false; bnf.symbols.len()];
    bnf.starts.iter().for_each(|(start, _)| is_used[start.0] = true);
    for (production, is_reduced) in bnf.productions.iter_mut().zip(reduced) {
        let mut is_quiet = production.shows_prec
            && production.prec.is_some_and(|it| bnf.symbols[it.0].level.is_none());
        if !production.is_pruned && !plain.is_rule_without(&reachable, production.rule) {
            production.items.iter().for_each(|item| is_used[item.symbol.0] = true);
            is_quiet |= !is_reduced;
        }
        production.attributes.extend(is_quiet.then(|| ALLOW_UNUSED.into()));
    }
    for (symbol, is_used) in bnf.symbols.iter_mut().zip(is_used) {
        if !is_used && matches!(symbol.kind, Kind::Rule | Kind::Class(_)) {
            symbol.attributes.push(ALLOW_UNUSED.into());
        }
    }

    let counts = tables.resolution.counts();
    bnf.compare_counts(analysis, counts, notes);
    algorithm_attribute(*algorithm).into_iter().chain(conflicts_attribute(counts)).collect()
}

impl Bnf {
    /// Reports conflicts that the source does not expect. With GLR, every conflict is an error.
    fn compare_counts(&self, analysis: &Analysis, counts: Counts, notes: &mut Notes) {
        let Counts { shift_reduce, reduce_reduce } = counts;
        let has = format!(
            "the module has {shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts"
        );
        let first = analysis.tables.resolution.conflicts.first();
        let first =
            first.map(|it| &self.productions[analysis.plain.origin(it.productions[0])].span);
        let help = "`#[conflicts]` accepts them, and they are settled as in the source; remove it \
                    to have each one explained";
        let help = match self.dialect {
            Dialect::Lemon | Dialect::Pomelo if reduce_reduce > 0 => {
                "the source can settle a reduce/reduce conflict by precedence; the module does the \
                 same by the order of its alternatives, and `#[conflicts]` accepts them"
            }
            _ => help,
        };
        match (&self.glr, first) {
            (Some(glr), Some(_)) => {
                let message = format!("tightlr has no GLR, and {has}");
                let help = "it takes one path at each conflict, so it can reject valid input; \
                            remove `#[conflicts]` to see them, and rewrite those rules";
                notes.add(Note::error(glr.clone(), message).help(help));
            }
            (Some(glr), None) => {
                let message = "tightlr has no GLR, but this grammar has no conflict that needs it";
                notes.add(Note::warning(glr.clone(), message));
            }
            (None, _) if counts == self.expected_conflicts => {}
            (None, Some(first)) => {
                let message = format!("{has}, of which one is here");
                notes.add(Note::warning(first.clone(), message).help(help));
            }
            (None, None) => {
                let message = "the source expects conflicts, but the module has none";
                notes.add(Note::warning(None, message));
            }
        }
    }
}
