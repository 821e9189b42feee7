//! Rewrites for an operator whose end looks like another operator.
//!
//! `e "between" e "and" e` ends like `e "and" e`, and `e "is" "not" e` like `"not" e`. The parser
//! finds out only when both end, which is a reduce/reduce conflict, and precedence cannot settle
//! those. The longer one is meant. Each rewrite makes the parser choose earlier, with a shift.

use tightlr_tables::explain::Reading;
use tightlr_tables::grammar::{Associativity, Symbol};
use tightlr_tables::{ProductionId, TerminalId};

use super::trial::written_rule;
use super::uses::item_at;
use super::{Case, Help, application};
use crate::conflicts::edit::{Edit, Place, make};
use crate::conflicts::subject::written;
use crate::conflicts::{names, sentence};
use crate::lower::Lowered;
use crate::syntax::{Alternative, RuleType};

/// If one production of the example is the end of the other: the index of the longer one's reading,
/// and how many symbols it has before the shorter one.
pub fn overhang(case: &Case) -> Option<(usize, usize)> {
    let clash = case.example.clash;
    let symbols =
        [clash.production, clash.rival?].map(|it| &case.lowered().grammar.production(it).symbols);
    let longer = usize::from(symbols[0].len() < symbols[1].len());
    let (long, short) = (symbols[longer], symbols[1 - longer]);
    let is_operator = short.len() > 1 && short.iter().any(|it| matches!(it, Symbol::Rule(_)));
    (is_operator && long.len() > short.len() && long.ends_with(short))
        .then_some((longer, long.len() - short.len()))
}

pub fn helps(case: &Case) -> Vec<Help> {
    let help = || {
        let (lowered, (index, start)) = (case.lowered(), overhang(case)?);
        let (longer, shorter) = (&case.example.readings[index], &case.example.readings[1 - index]);
        let short = &lowered.grammar.production(shorter.production).symbols;
        let edits = match (short[0], short[1]) {
            (Symbol::Rule(_), Symbol::Terminal(end)) => {
                end_operand(lowered, longer.production, start, end)
            }
            (Symbol::Terminal(_), _) if start == 1 => application::with_atoms(
                lowered.scope,
                lowered.origin(outer(lowered, shorter)?)?.site,
            ),
            (Symbol::Terminal(token), _) => name_operator(lowered, outer(lowered, shorter)?, token),
            _ => None,
        }?;
        case.rewrite(edits, |changed| {
            let site = lowered.origin(longer.production).map(|it| names::alternative(it.site));
            let picks = format!(
                "this picks the {} reading, {}",
                ["first", "second"][index],
                site.unwrap_or_default()
            );
            let grouping = sentence::grouping(lowered, case.example, index)
                .map(|it| format!("this parses {it}"));
            [picks].into_iter().chain(grouping).chain(case.loss(changed)).collect()
        })
    };
    Vec::from_iter(help())
}

/// The production around the one that a reading reduces.
fn outer(lowered: &Lowered, reading: &Reading) -> Option<ProductionId> {
    let mut productions = written(lowered, reading).into_iter().skip(1);
    productions.find(|&it| lowered.grammar.production(it).symbols.len() > 1)
}

/// Gives the operand at `position` a rule of its own, which is reduced at the token `end`.
fn end_operand(
    lowered: &Lowered,
    production: ProductionId,
    position: usize,
    end: TerminalId,
) -> Option<Vec<Edit>> {
    let (scope, grammar) = (lowered.scope, &lowered.grammar);
    let (place, item) =
        (Place::of(lowered.origin(production)?.site), item_at(lowered, production, position)?);
    let symbols = &grammar.production(production).symbols;
    let Symbol::Rule(operand) = symbols[position] else { return None };
    let operand = &scope.source.rules[written_rule(lowered, operand)?];
    let level = |terminal: TerminalId| grammar.terminals[terminal.index()].precedence;

    // The operand binds as tightly as the token before it, if that is enough to end it.
    let (mut edits, mut named) = (Vec::new(), end);
    match (symbols[position - 1], level(end)) {
        (Symbol::Terminal(lead), Some(line))
            if level(lead).is_some_and(|it| it.level > line.level) =>
        {
            named = lead
        }
        (_, Some(line)) if line.associativity == Associativity::Left => {}
        (_, Some(line)) => {
            let members = scope.source.levels[line.level as usize].members.clone();
            edits.push(Edit::ChangeLevel(
                line.level as usize,
                make::level(Associativity::Left, members),
            ));
        }
        (_, None) => {
            let lines = vec![make::level(Associativity::Left, vec![make::token(scope, end)])];
            edits.push(Edit::AddLevels { before: scope.source.levels.len(), lines });
        }
    }
    let name = make::unused_name(scope, "operand", "_rule");
    let atom = place.get(scope.source).items[item].atom.clone();
    let alternative =
        Alternative { prec: Some(make::token(scope, named)), ..make::alternative(vec![atom]) };
    edits.push(Edit::Replace { place, items: item..item + 1, atoms: vec![make::symbol(&name)] });
    edits.push(Edit::AddRule(make::rule(name, operand.ty.clone(), vec![alternative])));
    Some(edits)
}

/// Gives the tokens of an infix operator a rule of their own, which takes `token` if it can.
fn name_operator(
    lowered: &Lowered,
    production: ProductionId,
    token: TerminalId,
) -> Option<Vec<Edit>> {
    let scope = lowered.scope;
    let place = Place::of(lowered.origin(production)?.site);
    let old = place.get(scope.source);
    let items = 1..old.items.len().checked_sub(1).filter(|&end| end > 1)?;
    let atoms = old.items[items.clone()].iter().map(|item| item.atom.clone()).collect();
    let alternative =
        Alternative { prefer_shift: vec![make::token(scope, token)], ..make::alternative(atoms) };
    let name = make::unused_name(scope, "operator", "_rule");

    let mut edits = Vec::new();
    // Without its tokens, the alternative needs an explicit level.
    if old.prec.is_none() && lowered.grammar.level(production).is_some() {
        let last = lowered.grammar.production(production).last_terminal()?;
        edits.push(Edit::Prec(place.clone(), make::token(scope, last)));
    }
    edits.push(Edit::Replace { place, items, atoms: vec![make::symbol(&name)] });
    edits.push(Edit::AddRule(make::rule(name, RuleType::Untyped, vec![alternative])));
    Some(edits)
}
