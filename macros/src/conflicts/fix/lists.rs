//! Writes lists in one way. The parser must know from the first item which list it is in, unless
//! both are spelled alike and so share a rule.

use std::ops::Range;

use tightlr_tables::{ProductionId, ascending};

use super::{Case, Help};
use crate::conflicts::edit::{Edit, Place, make};
use crate::conflicts::subject::written;
use crate::syntax::{Alternative, Atom, AtomKind, Repeat, Rule, RuleType};
use crate::words::joined;

/// How many alternatives around the point of each reading are looked at.
const REACH: usize = 3;

pub fn helps(case: &Case) -> Vec<Help> {
    let (lowered, source) = (case.lowered(), case.source());
    let around = |reading| written(lowered, reading).into_iter().take(REACH);
    let productions = case.example.readings.iter().flat_map(around);
    let site = |production: ProductionId| Some(lowered.origin(production)?.site.order());
    let sites = ascending(productions.filter_map(site));

    let mut edits = Vec::new();
    for rule in ascending(sites.iter().map(|&(rule, _)| rule)) {
        if let Some(list) = as_built_in(&source.rules[rule]) {
            edits.push(Edit::ReplaceRule(rule, list));
            continue;
        }
        for &(_, alternative) in sites.iter().filter(|site| site.0 == rule) {
            let place = Place { rule, alternative, group: None };
            let rewrite = |(items, atoms)| Edit::Replace { place: place.clone(), items, atoms };
            edits.extend(respelled(place.get(source)).into_iter().map(rewrite));
        }
    }
    let singles = edits.iter().map(|edit| vec![edit.clone()]);
    let mut candidates = singles.chain((edits.len() > 1).then(|| edits.clone()));
    Vec::from_iter(candidates.find_map(|edits| {
        let has_values = edits.iter().any(|edit| match edit {
            Edit::Replace { place, .. } => has_value(&source.rules[place.rule], place.get(source)),
            Edit::ReplaceRule(rule, _) => {
                let rule = &source.rules[*rule];
                rule.alternatives.iter().any(|alternative| has_value(rule, alternative))
            }
            _ => false,
        });
        let values = has_values
            .then(|| "the list is then one `Vec`, so the actions must change to suit".into());
        case.rewrite(edits, |_| {
            let language =
                "this keeps the language, and lets the parser read the list before it chooses";
            [language.into()].into_iter().chain(values).collect()
        })
    }))
}

fn has_value(rule: &Rule, alternative: &Alternative) -> bool {
    !matches!(rule.ty, RuleType::Untyped)
        || alternative.action.as_ref().is_some_and(|action| !action.block.stream().is_empty())
}

fn atoms(alternative: &Alternative) -> Vec<Atom> {
    alternative.items.iter().map(|item| item.atom.clone()).collect()
}

fn are_equal(one: &[Atom], other: &[Atom]) -> bool {
    joined(one, " ") == joined(other, " ")
}

fn built_in(name: &str, item: &[Atom], separator: &Atom) -> Atom {
    let arguments = vec![make::sequence(item.to_vec()), separator.clone()];
    make::atom(AtomKind::Instance(make::name(name), arguments))
}

/// The lists of an alternative that have a separator, each as a built-in list.
fn respelled(alternative: &Alternative) -> Vec<(Range<usize>, Vec<Atom>)> {
    let all = atoms(alternative);
    let respell = |at: usize| {
        let AtomKind::Repeat(group, repeat @ (Repeat::Star | Repeat::Plus)) = &all[at].kind else {
            return None;
        };
        let AtomKind::Group(branches) = &group.kind else { return None };
        let [branch] = &branches[..] else { return None };
        let (inner, is_star) = (atoms(branch), *repeat == Repeat::Star);
        let (length, before, after) =
            (inner.len().checked_sub(1).filter(|&it| it > 0)?, &all[..at], &all[at + 1..]);

        // `x (s x)*`
        let (separator, item) = (&inner[0], &inner[1..]);
        if let Some(start) = at.checked_sub(length).filter(|&it| are_equal(&before[it..], item)) {
            let list = built_in("separated1", item, separator);
            let longer = [vec![list.clone()], inner.clone()].concat();
            return Some((start..at + 1, if is_star { vec![list] } else { longer }));
        }
        let (item, separator) = (&inner[..length], &inner[length]);
        let optional = [make::repeat(item.to_vec(), Repeat::Optional)];
        let list = vec![built_in("separated1", item, separator), separator.clone()];
        Some(match after {
            // `(x s)* x?`
            [next, ..] if is_star && are_equal(std::slice::from_ref(next), &optional) => {
                (at..at + 2, vec![built_in("punctuated", item, separator)])
            }
            // `(x s)* x`
            _ if is_star && are_equal(after, item) => (at..all.len(), list[..1].to_vec()),
            _ if is_star => (at..at + 1, vec![make::repeat(list, Repeat::Optional)]),
            _ => (at..at + 1, list),
        })
    };
    let mut found: Vec<(Range<usize>, _)> = (0..all.len()).filter_map(respell).collect();
    found.dedup_by(|later, earlier| later.0.start < earlier.0.end);
    found
}

/// A recursive rule that is a list, as an inline rule for the built-in list.
fn as_built_in(rule: &Rule) -> Option<Rule> {
    let is_itself = |atom: &Atom| atom.to_string() == rule.head();
    let mut alternatives: Vec<_> = rule.alternatives.iter().map(atoms).collect();
    // `x (s list)?` is `x | x s list`.
    if let [only] = &alternatives[..]
        && let [start @ .., Atom { kind: AtomKind::Repeat(tail, Repeat::Optional), .. }] = &only[..]
    {
        let tail = match &tail.kind {
            AtomKind::Group(branches) if branches.len() == 1 => atoms(&branches[0]),
            _ => vec![(**tail).clone()],
        };
        alternatives = vec![start.to_vec(), [start, &tail].concat()];
    }
    let [one, other] = &alternatives[..] else { return None };
    let (base, step) = if one.len() < other.len() { (one, other) } else { (other, one) };
    let (item, separator) = match &step[..] {
        [first, rest @ ..]
            if is_itself(first) && rest.len() == base.len() + 1 && !base.is_empty() =>
        {
            (&rest[1..], Some(&rest[0]))
        }
        [rest @ .., last]
            if is_itself(last) && rest.len() == base.len() + 1 && !base.is_empty() =>
        {
            (&rest[..base.len()], rest.last())
        }
        [first, rest @ ..] if is_itself(first) => (rest, None),
        [rest @ .., last] if is_itself(last) => (rest, None),
        _ => return None,
    };
    let list = match separator {
        _ if item.is_empty() || item.iter().any(is_itself) => return None,
        None if base.is_empty() => make::repeat(item.to_vec(), Repeat::Star),
        _ if !are_equal(base, item) => return None,
        None => make::repeat(item.to_vec(), Repeat::Plus),
        Some(separator) => built_in("separated1", item, separator),
    };
    let inline = rule.visibility.is_none();
    Some(Rule { inline, alternatives: vec![make::alternative(vec![list])], ..rule.clone() })
}
