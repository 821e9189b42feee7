//! Makes tightlr choose the same moves as the source's generator, and adds the attributes that let
//! the grammar compile without an error or a warning.

use tightlr_tables::analysis;
use tightlr_tables::resolve::Counts;

use super::cells::{self, Cell};
use super::plain::{self, Analysis};
use super::types::{Bnf, Dialect, Kind};
use super::{order, sugar};
use crate::analysis::{algorithm_attribute, conflicts_attribute};
use crate::notes::{Note, Notes};

/// Each round builds the automaton again. Most grammars need one, and none seen needs more than 4.
const ROUNDS: usize = 6;

const ALLOW_UNUSED: &str = "#[allow(unused)]";

pub fn settle(bnf: &mut Bnf, notes: &mut Notes) -> Result<Analysis, Note> {
    for round in 1.. {
        let analysis = Analysis::new(bnf)?;
        let cells = cells::contested(bnf, &analysis);
        if round == ROUNDS || !adjust(bnf, &analysis, &cells) {
            report(bnf, &analysis, &cells, notes);
            show_needed_precedence(bnf, &analysis, &cells);
            return Ok(analysis);
        }
    }
    unreachable!("the last round returns")
}

/// Makes one kind of change that the grammar needs. Says whether there was any.
fn adjust(bnf: &mut Bnf, analysis: &Analysis, cells: &[Cell]) -> bool {
    let Analysis { plain, tables, .. } = analysis;
    let mut sugared = vec![false; bnf.productions.len()];
    let conflicts = tables.resolution.conflicts.iter();
    let shifted = conflicts.clone().filter(|it| it.shift).flat_map(|conflict| {
        let state = tables.automaton.state(conflict.state);
        let target = state.successor(tightlr_tables::grammar::Symbol::Terminal(conflict.terminal));
        let kernel = target.into_iter().flat_map(|it| &tables.automaton.state(it).kernel);
        kernel.map(|&item| tables.automaton.items.production(item))
    });
    let reduced = conflicts.flat_map(|conflict| &conflict.productions);
    let ordered = cells.iter().filter(|it| it.reductions.len() > 1).flat_map(|it| &it.reductions);
    for production in shifted.chain(reduced.chain(ordered).copied()) {
        if let Some(&index) = plain.origins.get(production.index()) {
            sugared[index] = sugared[index] || sugar::has_sugar(bnf, &bnf.productions[index]);
        }
    }
    if sugared.contains(&true) {
        sugar::write_out(bnf, &sugared);
        return true;
    }

    let pairs = order::needed(bnf, plain, cells);
    if !pairs.is_empty() {
        for index in pairs.iter().flat_map(|&(first, second)| [first, second]) {
            sugared[index] = bnf[bnf.productions[index].rule].kind == Kind::Marker;
        }
        sugar::write_out(bnf, &sugared);
        order::arrange(bnf, &pairs);
    }
    !pairs.is_empty()
}

fn report(bnf: &Bnf, analysis: &Analysis, cells: &[Cell], notes: &mut Notes) {
    let Analysis { plain, tables, .. } = analysis;
    let span = |production| bnf.productions[plain.origin(production)].span.clone();
    let mut reported = std::collections::HashSet::new();
    for cell in cells.iter().filter(|cell| cell.wanted != cell.taken) {
        if reported.insert(plain.origin(cell.reductions[0])) {
            let next = plain::token(bnf, cell.terminal);
            let next = next.map_or("the end of input".into(), |token| bnf.shown(token));
            let message =
                format!("tightlr cannot settle the conflict on {next} here as the source does");
            let help = "rewrite the rule so that it has no conflict";
            notes.add(Note::error(span(cell.reductions[0]), message).help(help));
        }
    }
    if analysis::cycles(&plain.grammar).is_empty()
        && let Some(endless) = tables.resolution.table.endless(&analysis::nullable(&plain.grammar))
    {
        let message =
            "the parser would reduce this empty alternative for ever, so tightlr refuses it";
        let help = "a rule begins with this one and then with itself: put a token between the two";
        notes.add(Note::error(span(endless.production), message).help(help));
    }
}

/// Asks for `#[prec]` where the last token would give another level, and the level matters.
fn show_needed_precedence(bnf: &mut Bnf, analysis: &Analysis, cells: &[Cell]) {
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
