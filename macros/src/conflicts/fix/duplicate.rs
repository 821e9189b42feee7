//! Removes a case that the rest of the grammar also matches, which keeps the language.

use tightlr_tables::ProductionId;
use tightlr_tables::explain::Reading;
use tightlr_tables::grammar::Symbol;

use super::trial::written_rule;
use super::uses::{Use, uses};
use super::{Case, Help, nesting};
use crate::conflicts::edit::{Edit, Place, make};
use crate::conflicts::names;
use crate::conflicts::subject::{is_of_helper, written};
use crate::syntax::{Atom, AtomKind, Repeat};

/// How many alternatives around the point of each reading are looked at.
const REACH: usize = 3;

/// The most cases of a rule that are written out where it is used.
const CASES: usize = 3;

/// Either reading may be the one to go.
pub fn helps(case: &Case) -> Vec<Help> {
    let without = |dropped: usize| {
        let (reading, kept) = (&case.example.readings[dropped], 1 - dropped);
        let productions = written(case.lowered(), reading).into_iter().take(REACH);
        let removals = productions.flat_map(|production| removals(case, production));
        let removals =
            removals.filter(|(_, removed)| case.subject.explainer.are_redundant(removed));
        let mut removals = removals.map(|(edit, _)| edit);
        let effects = || effects(case, kept, &case.example.readings[kept]);
        removals.find_map(|edit| case.rewrite(vec![edit], |_| effects())).or_else(|| {
            uses(case.lowered(), reading).iter().take(REACH).find_map(|it| {
                let skipped = format!(
                    "`{}` is written out there, so its actions do not run",
                    it.atom(case.source())
                );
                let skipped = (!case.lowered().actions.is_empty()).then_some(skipped);
                case.rewrite(vec![other_cases(case, it)?], |_| {
                    effects().into_iter().chain(skipped).collect()
                })
            })
        })
    };
    // Beside `e e` and `"-" e`, a subtraction adds no sentence, but it does add a meaning.
    if !case.example.ambiguous || nesting::overhang(case).is_some() {
        return Vec::new();
    }
    let mut helps: Vec<_> = [1, 0].into_iter().filter_map(without).collect();
    helps.dedup_by(|a, b| a.steps == b.steps);
    if helps.is_empty() {
        helps.extend(nest_optionals(case));
    }
    helps
}

/// If a case of a rule is a duplicate only where it is used here, writes its other cases there.
fn other_cases(case: &Case, used: &Use) -> Option<Edit> {
    let (lowered, dropped) = (case.lowered(), used.case?);
    let (grammar, origins) = (&lowered.grammar, case.subject.built.origins);
    let atom = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(token) => {
            Some(make::atom(AtomKind::Symbol(make::token(lowered.scope, token))))
        }
        Symbol::Rule(rule) => {
            let rule = &case.source().rules[written_rule(lowered, rule)?];
            rule.parameters.is_empty().then(|| make::symbol(&rule.name))
        }
    };
    let others = ProductionId::all(origins.len())
        .filter(|&it| it != dropped)
        .map(|it| grammar.production(it));
    let others = others.filter(|it| Symbol::Rule(it.rule) == used.symbol);
    let others = others.map(|it| it.symbols.iter().map(atom).collect::<Option<Vec<Atom>>>());
    let mut others = others.map(|it| it.filter(|it| !it.is_empty())).collect::<Option<Vec<_>>>()?;
    let is_plain = origins.iter().filter(|&&it| it == origins[used.production.index()]).count()
        == 1
        && matches!(used.atom(case.source()).kind, AtomKind::Symbol(_));
    let is_possible = is_plain && (1..=CASES).contains(&others.len());
    if !is_possible
        || !case.subject.explainer.is_redundant_within(used.production, used.position, dropped)
    {
        return None;
    }
    Some(used.replaced_by(if others.len() == 1 {
        others.remove(0)
    } else {
        vec![make::group(others)]
    }))
}

fn effects(case: &Case, index: usize, kept: &Reading) -> Vec<String> {
    let site = written(case.lowered(), kept).first().and_then(|&it| case.lowered().origin(it));
    let by = site.map(|origin| {
        format!("such input is then always parsed by {}", names::alternative(origin.site))
    });
    let picks =
        format!("this keeps the language, and picks the {} reading", ["first", "second"][index]);
    [picks].into_iter().chain(by).collect()
}

/// The edits that would remove `production`, the smallest first, each with all that it removes.
fn removals(case: &Case, production: ProductionId) -> Vec<(Edit, Vec<ProductionId>)> {
    let (lowered, origins) = (case.lowered(), case.subject.built.origins);
    let Some(origin) = lowered.origin(production) else { return Vec::new() };
    let is_case = |&it: &ProductionId| {
        origins[it.index()] == origins[production.index()] && !is_of_helper(lowered, it)
    };
    let cases: Vec<_> = ProductionId::all(origins.len()).filter(is_case).collect();
    let place = Place::of(origin.site);
    let lacks = |id: &ProductionId, item: usize| {
        lowered.origin(*id).is_some_and(|it| it.items().get(item).is_some_and(Vec::is_empty))
    };

    let mut removals = Vec::new();
    for (index, item) in place.get(case.source()).items.iter().enumerate() {
        if let Some(atom) = make::required(&item.atom).filter(|_| lacks(&production, index)) {
            let atoms = vec![atom];
            let edit = Edit::Replace { place: place.clone(), items: index..index + 1, atoms };
            removals.push((edit, cases.iter().copied().filter(|it| lacks(it, index)).collect()));
        }
    }
    if origin.site.rule.alternatives.len() > 1 {
        removals.push((Edit::Remove(place.rule, vec![place.alternative]), cases));
    }
    removals
}

/// `(x x?)?` for `x? x?`, in which a single `x` could be either.
fn nest_optionals(case: &Case) -> Option<Help> {
    let place = Place::of(case.lowered().origin(case.example.clash.production)?.site);
    let items = &place.get(case.source()).items;
    let runs = items.chunk_by(|a, b| a.atom.to_string() == b.atom.to_string());
    let mut runs =
        runs.scan(0, |start, run| Some((std::mem::replace(start, *start + run.len()), run)));
    runs.find_map(|(start, run)| {
        let (AtomKind::Repeat(item, Repeat::Optional), 2..=8) = (&run[0].atom.kind, run.len())
        else {
            return None;
        };
        let nest = |inner, _| make::repeat(vec![(**item).clone(), inner], Repeat::Optional);
        let atoms = vec![run[1..].iter().fold(run[0].atom.clone(), nest)];
        let edit = Edit::Replace { place: place.clone(), items: start..start + run.len(), atoms };
        case.rewrite(vec![edit], |_| {
            vec![format!("this keeps the language, and reads a single `{item}` as the first one")]
        })
    })
}
