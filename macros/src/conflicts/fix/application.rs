//! Lets the application `e e` take only atoms as arguments, as ML and Haskell do. Then `a - b` is a
//! subtraction, and not `a` applied to `-b`.

use tightlr_tables::explain::{Clash, Fixity};

use super::trial::build;
use super::{Case, Help};
use crate::check::Scope;
use crate::conflicts::edit::{Edit, Place, make};
use crate::lower::Site;
use crate::syntax::{AtomKind, Item, Repeat};

/// In `e e+`, no attribute can keep an argument from taking the arguments after it.
pub fn helps(case: &Case) -> Vec<Help> {
    let explainer = &case.subject.explainer;
    let is_application = |clash: &&Clash| {
        explainer.operators(clash).is_some_and(|[it, _]| it.fixity == Fixity::Juxtaposition)
    };
    let help = || {
        let site = case.subject.site_of(case.cause.clashes.iter().find(is_application)?)?;
        let arguments = &site.alternative()?.items.last()?.atom;
        let AtomKind::Repeat(_, Repeat::Plus) = arguments.kind else { return None };
        let edits = with_atoms(case.lowered().scope, site)?;
        build(case.subject, case.budget, &edits, |changed| {
            let cured = explainer.cured_by(changed.variant()).filter(|it| !it.is_empty())?;
            let mut effects =
                vec!["an argument that is not one of these then needs brackets".into()];
            if !explainer.left_in(changed.variant(), &case.cause.clashes).is_empty() {
                effects.push(
                    "it leaves conflicts between operators, which the next build shows".into(),
                );
            }
            let passes = explainer.keeps_examples(case.example, &cured, changed.variant());
            passes.then(|| Help::new(case.source(), &edits, effects, changed))
        })
    };
    Vec::from_iter(help())
}

/// The edits for the application at `site`. Postfix operators go with the atoms, so that `f a.b`
/// stays `f (a.b)`.
pub fn with_atoms(scope: &Scope, site: Site) -> Option<Vec<Edit>> {
    let [_, argument] = &site.alternative()?.items[..] else { return None };
    let is_operand =
        |item: Option<&Item>| item.is_none_or(|it| it.atom.to_string() == site.rule.head());
    let alternatives = &site.rule.alternatives;
    let is_closed =
        |&at: &usize| at != site.alternative && !is_operand(alternatives[at].items.last());
    let closed: Vec<_> = (0..alternatives.len()).filter(is_closed).collect();
    if closed.is_empty() || !site.rule.parameters.is_empty() {
        return None;
    }

    // The grammar may have a rule for atoms already.
    let existing = match (&closed[..], &alternatives[closed[0]].items[..]) {
        ([_], [only]) if matches!(only.atom.kind, AtomKind::Symbol(_)) => Some(only.atom.clone()),
        _ => None,
    };
    let name = make::unused_name(scope, "atom", "_rule");
    let atom = existing.clone().unwrap_or_else(|| make::symbol(&name));
    let atoms = match argument.atom.kind {
        AtomKind::Repeat(_, repeat) => vec![make::repeat(vec![atom.clone()], repeat)],
        _ => vec![atom.clone()],
    };
    let mut edits = vec![Edit::Replace { place: Place::of(site), items: 1..2, atoms }];
    if existing.is_none() {
        let postfix = closed.iter().filter(|&&at| is_operand(alternatives[at].items.first()));
        edits.push(Edit::Split(site.index, closed.clone(), name));
        edits.extend(postfix.map(|&alternative| Edit::Replace {
            place: Place { alternative, ..Place::of(site) },
            items: 0..1,
            atoms: vec![atom.clone()],
        }));
    }
    Some(edits)
}
