//! Rewrites for an operator whose end looks like another operator.
//!
//! `e "between" e "and" e` ends like `e "and" e`, and `e "is" "not" e` like `"not" e`. The parser
//! finds out only when both end, which is a reduce/reduce conflict, and precedence cannot settle
//! those. The longer one is meant. Each rewrite makes the parser choose earlier, with a shift.

use tightlr_tables::explain::{Fixity, Reading};
use tightlr_tables::grammar::{Associativity, Symbol};
use tightlr_tables::{ProductionId, TerminalId};

use super::trial::written_rule;
use super::{Case, Help};
use crate::conflicts::edit::{Edit, Place, make};
use crate::conflicts::subject::written;
use crate::conflicts::{names, sentence};
use crate::lower::Lowered;
use crate::syntax::{Alternative, AtomKind, Repeat, RuleType};

pub fn helps(case: &Case) -> Vec<Help> {
    let help = || {
        let (lowered, clash) = (case.lowered(), case.example.clash);
        let [one, other] =
            [clash.production, clash.rival?].map(|it| &lowered.grammar.production(it).symbols);
        let (index, long, short) =
            if one.len() > other.len() { (0, one, other) } else { (1, other, one) };
        let start = long.len() - short.len();
        let (true, [first, second, ..]) = (start > 0 && long.ends_with(short), &short[..]) else {
            return None;
        };
        let (longer, shorter) = (&case.example.readings[index], &case.example.readings[1 - index]);
        let edits = match (*first, *second) {
            (Symbol::Rule(_), Symbol::Terminal(end)) => {
                end_operand(lowered, longer.production, start, end)
            }
            (Symbol::Terminal(token), _) if start == 1 => {
                atoms_as_arguments(lowered, outer(lowered, shorter)?)
                    .filter(|_| token != TerminalId::END)
            }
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

/// In `e e+`, no attribute can keep an argument from taking the arguments after it.
pub fn repeated_arguments(case: &Case) -> Vec<Help> {
    let lowered = case.lowered();
    let is_application = |clash| {
        case.subject
            .explainer
            .operators(clash)
            .is_some_and(|[it, _]| it.fixity == Fixity::Juxtaposition)
    };
    let help = || {
        let site =
            case.subject.site_of(case.cause.clashes.iter().find(|it| is_application(it))?)?;
        let [_, arguments] = &site.alternative()?.items[..] else { return None };
        let AtomKind::Repeat(_, Repeat::Plus) = arguments.atom.kind else { return None };
        let is_written = |&id: &ProductionId| {
            lowered.origin(id).is_some_and(|it| it.site.order() == site.order())
                && written_rule(lowered, lowered.grammar.production(id).rule).is_some()
        };
        let production = ProductionId::all(lowered.productions.len()).find(is_written)?;
        let edits = atoms_as_arguments(lowered, production)?;
        let effect = "an argument that is not one of these then needs brackets, and the next build \
                      shows any conflicts that are left";
        let is_fewer = |changed: crate::conflicts::subject::Built| {
            let cured = case.subject.explainer.cured_by(changed.variant());
            (changed.resolution.conflicts.len() < case.subject.built.resolution.conflicts.len()
                || cured.is_some())
                && case.subject.explainer.keeps_examples(case.example, &[], changed.variant())
        };
        super::trial::build(case.subject, case.budget, &edits, |changed| {
            is_fewer(changed).then(|| case.help(&edits, vec![effect.into()]))
        })
    };
    Vec::from_iter(help())
}

/// The production around the one that a reading reduces.
fn outer(lowered: &Lowered, reading: &Reading) -> Option<ProductionId> {
    let mut productions = written(lowered, reading).into_iter().skip(1);
    productions.find(|&it| lowered.grammar.production(it).symbols.len() > 1)
}

/// The index of the item that has the symbol at `position` of a production.
fn item_at(lowered: &Lowered, production: ProductionId, position: usize) -> Option<usize> {
    let items = lowered.origin(production)?.items();
    let mut ends = items.iter().scan(0, |end, symbols| {
        *end += symbols.len();
        Some(*end)
    });
    ends.position(|end| end > position)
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
    // Without its tokens, the alternative has to be told its level.
    if old.prec.is_none() && lowered.grammar.level(production).is_some() {
        let last = lowered.grammar.production(production).last_terminal()?;
        edits.push(Edit::Prec(place.clone(), make::token(scope, last)));
    }
    edits.push(Edit::Replace { place, items, atoms: vec![make::symbol(&name)] });
    edits.push(Edit::AddRule(make::rule(name, RuleType::Untyped, vec![alternative])));
    Some(edits)
}

/// Lets the application `e e` take only atoms as arguments, so that `a - b` is a subtraction.
fn atoms_as_arguments(lowered: &Lowered, application: ProductionId) -> Option<Vec<Edit>> {
    let (scope, site) = (lowered.scope, lowered.origin(application)?.site);
    let [_, argument] = &site.alternative()?.items[..] else { return None };
    let is_operand = |item: Option<&crate::syntax::Item>| {
        item.is_none_or(|it| it.atom.to_string() == site.rule.head())
    };
    let alternatives = &site.rule.alternatives;
    let is_atom = |&at: &usize| {
        !is_operand(alternatives[at].items.first()) && !is_operand(alternatives[at].items.last())
    };
    let atoms: Vec<_> = (0..alternatives.len()).filter(is_atom).collect();
    // `f a.b` would change its meaning.
    let has_postfix = alternatives.iter().enumerate().any(|(at, it)| {
        at != site.alternative && is_operand(it.items.first()) && !is_operand(it.items.last())
    });
    if atoms.is_empty() || has_postfix || !site.rule.parameters.is_empty() {
        return None;
    }
    let name = make::unused_name(scope, "atom", "_rule");
    let atom = match argument.atom.kind {
        AtomKind::Repeat(_, repeat) => make::repeat(vec![make::symbol(&name)], repeat),
        _ => make::symbol(&name),
    };
    let replace = Edit::Replace { place: Place::of(site), items: 1..2, atoms: vec![atom] };
    Some(vec![Edit::Split(site.index, atoms, name), replace])
}
