//! Rewrites for two parts of a grammar that match the same input.

use tightlr_tables::ProductionId;
use tightlr_tables::explain::{Derivation, Reading};
use tightlr_tables::grammar::Symbol;

use super::{Case, Help};
use crate::conflicts::edit::{Edit, Place, make};
use crate::conflicts::names;
use crate::conflicts::subject::{is_of_helper, written};
use crate::syntax::{Atom, AtomKind, Repeat};

/// How many alternatives around the point of each reading are looked at.
const REACH: usize = 3;

/// The most pairs of items that are compared for one cause.
const COMPARISONS: usize = 12;

/// Removes a case that the rest of the grammar also matches. Either reading may be the one to go.
pub fn remove_duplicate(case: &Case) -> Vec<Help> {
    let without = |dropped: usize| {
        let productions = written(case.lowered(), &case.example.readings[dropped]);
        let mut candidates = productions.into_iter().take(REACH).flat_map(|it| removals(case, it));
        candidates.find_map(|(edit, removed)| {
            let is_redundant = case.subject.explainer.are_redundant(&removed);
            let kept = &case.example.readings[1 - dropped];
            is_redundant.then(|| case.rewrite(vec![edit], |_| effects(case, 1 - dropped, kept)))?
        })
    };
    if !case.example.ambiguous {
        return Vec::new();
    }
    let mut helps: Vec<_> = [1, 0].into_iter().filter_map(without).collect();
    helps.dedup_by(|a, b| a.steps == b.steps);
    if helps.is_empty() {
        helps.extend(nest_optionals(case));
    }
    helps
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
        if let Some(atoms) = required(&item.atom).filter(|_| lacks(&production, index)) {
            let edit = Edit::Replace { place: place.clone(), items: index..index + 1, atoms };
            removals.push((edit, cases.iter().copied().filter(|it| lacks(it, index)).collect()));
        }
    }
    if origin.site.rule.alternatives.len() > 1 {
        removals.push((Edit::Remove(place.rule, vec![place.alternative]), cases));
    }
    removals
}

/// An optional item without its empty case.
fn required(atom: &Atom) -> Option<Vec<Atom>> {
    let kind = match &atom.kind {
        AtomKind::Repeat(item, Repeat::Optional) => item.kind.clone(),
        AtomKind::Repeat(item, Repeat::Star) => AtomKind::Repeat(item.clone(), Repeat::Plus),
        AtomKind::Instance(name, arguments) if name.text == "separated" => {
            AtomKind::Instance(make::name("separated1"), arguments.clone())
        }
        _ => return None,
    };
    Some(vec![make::atom(kind)])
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

/// An item of an alternative around the point.
struct Use {
    place: Place,
    item: usize,
    symbol: Symbol,
    /// How many leaves of the example come before it.
    offset: usize,
}

/// Where the parser must choose between two rules before it can tell them apart, uses one rule for
/// both. If that rule matches more, the action has to check.
pub fn use_one_rule(case: &Case) -> Vec<Help> {
    let [ones, others] = case.example.readings.each_ref().map(|reading| uses(case, reading));
    let pairs = ones.iter().flat_map(|one| others.iter().map(move |other| (one, other)));
    let pairs =
        pairs.filter(|(one, other)| one.offset == other.offset && one.symbol != other.symbol);
    let explainer = &case.subject.explainer;
    let mut candidates = Vec::new();
    for (one, other) in pairs.take(COMPARISONS) {
        let covers = [
            explainer.covers(one.symbol, other.symbol),
            explainer.covers(other.symbol, one.symbol),
        ];
        let is_equal = covers == [true; 2];
        candidates.extend(covers[0].then_some((one, other, is_equal)));
        candidates.extend(covers[1].then_some((other, one, is_equal)));
    }
    let equal_first =
        [true, false].map(|wanted| candidates.iter().filter(move |it| it.2 == wanted));
    Vec::from_iter(equal_first.into_iter().flatten().find_map(|&(wide, narrow, is_equal)| {
        let atom = |it: &Use| &it.place.get(case.source()).items[it.item].atom;
        let (old, mut new) = (atom(narrow), atom(wide).clone());
        // A list that may be empty stays so.
        if required(old).is_some() && required(&new).is_none() {
            new = make::repeat(vec![new], Repeat::Optional);
        }
        let is_equal = is_equal && required(old).is_some() == required(&new).is_some();
        let effect = match is_equal {
            true => format!("this keeps the language, since `{new}` matches the same input as `{old}`"),
            false => format!("this accepts more input: the action must check that the `{new}` is a valid `{old}`"),
        };
        let actions = format!("the value there then comes from `{new}`, and its actions run in place of those of `{old}`");
        let has_actions = !case.lowered().actions.is_empty();
        let (place, items) = (narrow.place.clone(), narrow.item..narrow.item + 1);
        let edit = Edit::Replace { place, items, atoms: vec![new] };
        case.rewrite(vec![edit], |_| [effect].into_iter().chain(has_actions.then_some(actions)).collect())
    }))
}

/// The items that hold the point or end at it, the innermost first.
fn uses(case: &Case, reading: &Reading) -> Vec<Use> {
    let lowered = case.lowered();
    let size = |trees: &[Derivation]| trees.iter().map(|it| it.leaves().len()).sum::<usize>();
    let (mut uses, mut start) = (Vec::new(), 0);
    for (node, at) in reading.derivation.spine() {
        let children = node.children();
        let child = if children[at] == Derivation::Point { at.checked_sub(1) } else { Some(at) };
        let origin = node
            .production()
            .filter(|&it| !is_of_helper(lowered, it))
            .and_then(|it| lowered.origin(it));
        if let Some((origin, child)) =
            origin.zip(child).filter(|it| it.0.site.rule.parameters.is_empty())
        {
            let mut before = 0;
            for (item, symbols) in origin.items().into_iter().enumerate() {
                if let ([symbol], true) = (&symbols[..], before == child) {
                    let offset = start + size(&children[..child]);
                    uses.push(Use { place: Place::of(origin.site), item, symbol: *symbol, offset });
                }
                before += symbols.len();
            }
        }
        start += size(&children[..at]);
    }
    uses.reverse();
    uses
}
