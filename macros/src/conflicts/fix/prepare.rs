//! Small changes to the rules, after which declarations can settle a conflict.

use tightlr_tables::ascending;
use tightlr_tables::explain::Fixity;
use tightlr_tables::grammar::Symbol;

use super::trial::written_rule;
use super::{Case, Help, declare, inline};
use crate::conflicts::edit::{Edit, Place, make};
use crate::conflicts::precedence::Survey;
use crate::syntax::{AtomKind, Repeat};

/// How deeply the rules of an operator may nest, as in `op = sum_op | product_op`.
const OPERATOR_DEPTH: usize = 3;

/// Lets precedence see the tokens of the operators.
pub fn show_operators(case: &Case) -> Vec<Help> {
    let has_operators =
        || case.cause.clashes.iter().any(|it| case.subject.explainer.operators(it).is_some());
    if !case.cause.is_shift_reduce() || !has_operators() {
        return Vec::new();
    }
    let rules = operator_rules(case, &Survey::new(case.subject, &case.cause.clashes));
    let inline = (!rules.is_empty()).then(|| Edit::Inline(rules.clone()));
    let edits: Vec<_> = inline.into_iter().chain(operand_lists(case)).collect();
    if edits.is_empty() {
        return Vec::new();
    }
    let mut helps = declare::helps_after(case, &edits);
    helps.iter_mut().for_each(|help| help.effects.extend(inline::delays(case.lowered(), &rules)));
    helps
}

/// With one of two rules inline, its reduction becomes a shift, which `#[prefer_shift]` can choose.
pub fn shift_for_reduction(case: &Case) -> Vec<Help> {
    let lowered = case.lowered();
    let help = |index: usize| {
        let production = lowered.grammar.production(case.example.readings[index].production);
        let rules = vec![written_rule(lowered, production.rule)?];
        let mut help =
            declare::helps_after(case, &[Edit::Inline(rules.clone())]).into_iter().next()?;
        help.effects.first().filter(|picks| picks.ends_with("the shift"))?;
        help.effects[0] =
            format!("this picks the {} reading, which reads on", ["first", "second"][index]);
        help.effects.extend(inline::delays(lowered, &rules));
        Some(help)
    };
    let readings = if case.example.clash.rival.is_some() { 0..2 } else { 0..0 };
    Vec::from_iter(readings.into_iter().find_map(help))
}

/// `e ("," e)+` for `e "," separated1<e, ",">`, whose first item has no token to give it a level.
fn operand_lists(case: &Case) -> Vec<Edit> {
    let sites = case.cause.productions().into_iter().filter_map(|it| case.lowered().origin(it));
    let respell = |(rule, alternative): (usize, usize)| {
        let place = Place { rule, alternative, group: None };
        let [first, operator, list] = &place.get(case.source()).items[..] else { return None };
        let AtomKind::Instance(name, arguments) = &list.atom.kind else { return None };
        let [item, separator] = &arguments[..] else { return None };
        let is_chain = name.text == "separated1"
            && [item, separator].map(ToString::to_string)
                == [&first.atom, &operator.atom].map(ToString::to_string);
        let atoms = vec![make::repeat(vec![separator.clone(), item.clone()], Repeat::Plus)];
        is_chain.then_some(Edit::Replace { place, items: 1..3, atoms })
    };
    ascending(sites.map(|origin| origin.site.order())).into_iter().filter_map(respell).collect()
}

/// The rules that hide the tokens of an operator from precedence, as `op` does in `e op e`. A
/// prefix operator can stay hidden if all its tokens bind equally.
fn operator_rules(case: &Case, survey: &Survey) -> Vec<usize> {
    let lowered = case.lowered();
    let targets = survey.choices.iter().filter(|choice| choice.is_target);
    let mut operators: Vec<_> =
        targets.filter_map(|it| Some(&it.operators.as_ref()?[0].0)).collect();
    operators.dedup_by_key(|operator| operator.production);
    let mut rules = Vec::new();
    for operator in
        operators.into_iter().filter(|it| lowered.grammar.level(it.production).is_none())
    {
        let (mut symbols, mut inner) = (operator.symbols.clone(), Vec::new());
        if symbols.iter().any(|symbol| matches!(symbol, Symbol::Terminal(_))) {
            continue;
        }
        for _ in 0..OPERATOR_DEPTH {
            let is_used = |rule| symbols.contains(&Symbol::Rule(rule));
            let productions = lowered.grammar.productions.iter().filter(|it| is_used(it.rule));
            let (used, parts): (Vec<_>, Vec<_>) =
                productions.map(|it| (it.rule, &it.symbols[..])).unzip();
            symbols.retain(|symbol| matches!(symbol, Symbol::Terminal(_)));
            symbols = ascending(symbols.into_iter().chain(parts.concat()));
            inner.extend(used);
        }
        let ranks = symbols.iter().map(|symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(survey.conventions.rank_as_prefix(terminal)),
            Symbol::Rule(_) => None,
        });
        let Some(ranks) = ranks.collect::<Option<Vec<_>>>() else { continue };
        if operator.fixity != Fixity::Prefix || ascending(ranks).len() > 1 {
            rules.extend(inner.into_iter().filter_map(|rule| written_rule(lowered, rule)));
        }
    }
    ascending(rules)
}
