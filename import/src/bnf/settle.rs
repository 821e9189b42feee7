//! Makes tightlr choose the same moves as the source's generator.

use tightlr_tables::analysis;

use super::cells::{self, Cell};
use super::plain::{self, Analysis};
use super::types::{Bnf, Kind};
use super::{order, sugar};
use crate::notes::{Note, Notes};

/// Each round builds the automaton again. Most grammars need one.
const ROUNDS: usize = 6;

pub fn settle(bnf: &mut Bnf) -> Result<(Analysis, Vec<Cell>), Note> {
    let mut round = 1;
    loop {
        let analysis = Analysis::new(bnf)?;
        let cells = cells::contested(bnf, &analysis);
        if round == ROUNDS || !adjust(bnf, &analysis, &cells) {
            return Ok((analysis, cells));
        }
        round += 1;
    }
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

/// Reports the cells in which tightlr still makes another move, and a parser that cannot end.
pub fn report(bnf: &Bnf, analysis: &Analysis, cells: &[Cell], notes: &mut Notes) {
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
            "the parser would reduce this empty alternative forever, so tightlr refuses it";
        let help = "a rule begins with this one and then with itself: put a token between the two";
        notes.add(Note::error(span(endless.production), message).help(help));
    }
}
