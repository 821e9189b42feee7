//! Uses one rule in two places that the parser cannot tell apart until later, as with `(a)` and
//! `(a) => b`. If that rule matches more than the old one did, the action has to check.

use tightlr_tables::Sort;
use tightlr_tables::grammar::Symbol;

use super::trial::written_rule;
use super::uses::{Use, uses};
use super::{Case, Help};
use crate::conflicts::edit::{Edit, make};
use crate::syntax::{Atom, AtomKind, Repeat};

/// The most pairs of items that are compared for one cause.
const COMPARISONS: usize = 12;

/// How many items around the point of each reading are looked at.
const REACH: usize = 8;

struct Merge {
    edits: Vec<Edit>,
    /// What is written in both places afterwards.
    new: Atom,
    /// What it replaces.
    old: Atom,
    keeps_language: bool,
}

pub fn helps(case: &Case) -> Vec<Help> {
    let [ones, others] = case.example.readings.each_ref().map(|it| uses(case.lowered(), it));
    let pairs = ones
        .iter()
        .take(REACH)
        .flat_map(|one| others.iter().take(REACH).map(move |other| (one, other)));
    let pairs =
        pairs.filter(|(one, other)| one.offset == other.offset && one.symbol != other.symbol);
    let pairs: Vec<_> =
        pairs.take(COMPARISONS).flat_map(|(one, other)| [(one, other), (other, one)]).collect();
    let kinds = [use_wider, use_list_of_wider, use_list_of_both];
    let merges = kinds
        .iter()
        .flat_map(|kind| pairs.iter().filter_map(|(one, other)| kind(case, one, other)));
    let mut merges: Vec<_> = merges.collect();
    merges.order_by(|merge| !merge.keeps_language);
    Vec::from_iter(merges.into_iter().find_map(|Merge { edits, new, old, keeps_language }| {
        let mut effects = vec![match keeps_language {
            true => {
                format!("this keeps the language, since `{new}` matches the same input as `{old}`")
            }
            false => "this accepts more input, so the actions must check what they get".into(),
        }];
        if !case.lowered().actions.is_empty() {
            effects
                .push(format!("the actions of `{new}` then run instead of the actions of `{old}`"));
        }
        case.rewrite(edits, |changed| effects.into_iter().chain(case.loss(changed)).collect())
    }))
}

/// `e` for `Name`.
fn use_wider(case: &Case, wide: &Use, narrow: &Use) -> Option<Merge> {
    let explainer = &case.subject.explainer;
    if !explainer.covers(wide.symbol, narrow.symbol) {
        return None;
    }
    let (old, mut new) = (narrow.atom(case.source()).clone(), wide.atom(case.source()).clone());
    let is_optional = |atom: &Atom| make::required(atom).is_some();
    if is_optional(&old) && !is_optional(&new) {
        new = make::repeat(vec![new], Repeat::Optional);
    }
    // A group or an inline rule has other cases than the one symbol that was compared.
    let is_whole = |it: &Use| {
        let atom = it.atom(case.source());
        let name = case.lowered().name(it.symbol);
        atom.to_string() == name || make::required(atom).is_some_and(|it| it.to_string() == name)
    };
    let keeps_language = is_optional(&old) == is_optional(&new)
        && is_whole(wide)
        && explainer.covers(narrow.symbol, wide.symbol);
    is_whole(narrow).then(|| Merge {
        edits: vec![narrow.replaced_by(vec![new.clone()])],
        new,
        old,
        keeps_language,
    })
}

/// `separated<e, ",">` for both `e` and `separated<Name, ",">`.
fn use_list_of_wider(case: &Case, single: &Use, list: &Use) -> Option<Merge> {
    let (item, old) = (item_of(case, list)?, list.atom(case.source()).clone());
    let new = with_item(&old, single.atom(case.source()).clone())?;
    let edits = [list, single].map(|it| it.replaced_by(vec![new.clone()])).into();
    let is_plain = matches!(single.atom(case.source()).kind, AtomKind::Symbol(_));
    let is_wider =
        is_plain && item != single.symbol && case.subject.explainer.covers(single.symbol, item);
    is_wider.then_some(Merge { edits, new, old, keeps_language: false })
}

/// `a*` for `b*`, where `a` gains the alternatives of `b` that it lacks.
fn use_list_of_both(case: &Case, kept: &Use, dropped: &Use) -> Option<Merge> {
    let rule = |list| match item_of(case, list)? {
        Symbol::Rule(rule) => written_rule(case.lowered(), rule),
        Symbol::Terminal(_) => None,
    };
    let (into, from, rules) = (rule(kept)?, rule(dropped)?, &case.source().rules);
    let known: Vec<_> = rules[into].alternatives.iter().map(ToString::to_string).collect();
    let mut missing = rules[from].alternatives.clone();
    missing.retain(|alternative| !known.contains(&alternative.to_string()));
    let old = dropped.atom(case.source()).clone();
    let new = with_item(&old, make::symbol(&rules[into].name))?;
    let is_possible =
        !missing.is_empty() && [into, from].iter().all(|&it| rules[it].parameters.is_empty());
    let edits = vec![Edit::Extend(into, missing), dropped.replaced_by(vec![new.clone()])];
    is_possible.then_some(Merge { edits, new, old, keeps_language: false })
}

/// The item of a built-in list, if it is a single symbol.
fn item_of(case: &Case, list: &Use) -> Option<Symbol> {
    let Symbol::Rule(rule) = list.symbol else { return None };
    let own = case.lowered().grammar.productions.iter().filter(|it| it.rule == rule);
    match own.map(|production| &production.symbols[..]).collect::<Vec<_>>()[..] {
        [&[item], _] if written_rule(case.lowered(), rule).is_none() => Some(item),
        _ => None,
    }
}

/// The same kind of list, of another item.
fn with_item(list: &Atom, item: Atom) -> Option<Atom> {
    match &list.kind {
        AtomKind::Repeat(_, repeat @ (Repeat::Star | Repeat::Plus)) => {
            Some(make::repeat(vec![item], *repeat))
        }
        AtomKind::Instance(name, arguments) => {
            let arguments = vec![item, arguments.get(1)?.clone()];
            Some(make::atom(AtomKind::Instance(name.clone(), arguments)))
        }
        _ => None,
    }
}
