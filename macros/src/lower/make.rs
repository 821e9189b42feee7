//! How an alternative makes its value: by its block, or by passing one on.

use super::action::{Binding, Bound, SemanticAction};
use super::advice::{self, Valued};
use super::site::Site;
use super::step::Blame;
use super::term::{Branch, Facts, Term, TermId, Terms};
use super::tree::Make;
use super::types::TypeId;
use crate::diagnostic::Diagnostics;
use crate::syntax::Alternative;

/// What makes the value of an alternative of the rule or instance `term`.
pub fn of_alternative<'s>(
    term: TermId,
    (site, alternative): (Site<'s>, &'s Alternative),
    branch: &Branch,
    terms: &mut Terms<'s>,
    diagnostics: &mut Diagnostics,
) -> Make {
    let Some(action) = &alternative.action else {
        return passed_on(term, (site, alternative), branch, terms, diagnostics);
    };
    let mut bindings = Vec::new();
    let blocks: Vec<_> = alternative.items.iter().map(|it| it.atom.blocks_in_scope()).collect();
    let (all_blocks, mut passed) = (blocks.concat(), 0);
    for (index, (item, &term)) in alternative.items.iter().zip(&branch.items).enumerate() {
        passed += blocks[index].len();
        let (ty, later_blocks) = (terms[term].ty, &all_blocks[passed..]);
        bindings.extend(Binding::of_item(item, index, ty).map(|it| it.used_by(later_blocks)));
        // The block uses a name that was meant as a binding, which is not a second mistake.
        let late = terms.scope.late_binding(&alternative.items, index, &site.rule.parameters);
        if let Some(name) = late.and_then(|[name, _]| name.as_raw()) {
            bindings.pop_if(|last| last.bound == Bound::Value(index, ty));
            bindings.push(Binding::new(name, Bound::Value(index, ty)));
        }
    }
    let (whole, ty) = (Bound::Span(0, branch.items.len()), terms[term].ty);
    bindings.extend(action.span.as_ref().map(|name| Binding::new(name, whole)));
    terms.actions.push(SemanticAction {
        site,
        block: &action.block,
        bindings,
        ty,
        is_midrule: false,
    });
    Make::Action(terms.actions.len() - 1)
}

/// The default action, for an alternative without a block.
fn passed_on<'s>(
    term: TermId,
    (site, alternative): (Site<'s>, &'s Alternative),
    branch: &Branch,
    terms: &mut Terms<'s>,
    diagnostics: &mut Diagnostics,
) -> Make {
    let ty = terms[term].ty;
    let type_of = |index: usize| terms[branch.items[index]].ty;
    let mut kept = branch.valued.clone();
    // `list<X>: Vec<X> = X*` must work for every argument, even one without a value.
    if kept.is_empty() && !site.rule.parameters.is_empty() {
        kept.extend((0..branch.items.len()).filter(|&index| type_of(index) != TypeId::UNIT));
    }
    let is_unknown = ty == TypeId::UNKNOWN || kept.iter().any(|&it| type_of(it) == TypeId::UNKNOWN);
    if ty == TypeId::UNIT || is_unknown {
        return Make::Select { kept: Vec::new(), ty, check: None };
    }

    let valued = Valued { terms, term, site, alternative, branch, kept: &kept };
    if let [only] = kept[..] {
        let item = branch.items[only];
        let blame =
            || Blame { span: valued.location_of(only).first, has_tuple: has_tuple(item, terms) };
        return Make::Select { check: (type_of(only) != ty).then(blame), kept, ty };
    }
    match advice::lacks_type(&branch.items, ty, terms).filter(|_| kept.is_empty()) {
        Some((rule, _)) if terms.untyped.contains(&rule) => {}
        Some((rule, error)) => {
            terms.untyped.push(rule);
            diagnostics.error(error);
        }
        None => diagnostics.error(valued.error()),
    }
    Make::None
}

/// What makes the value of the branch of a group that has this index.
pub fn of_branch(group: TermId, index: usize, branch: &Branch, terms: &mut Terms) -> Make {
    let Facts { ty, ref branches, location, .. } = terms[group];
    let span = branches.get(index).map_or(location.first, |it| it.span);
    if branch.valued.is_empty() && ty != TypeId::UNIT && ty != TypeId::UNKNOWN {
        return match advice::lacks_type(&branch.items, ty, terms) {
            Some((rule, error)) => Make::Valueless(error, Some(rule)),
            None => Make::Valueless(advice::valueless_branch(group, span, terms), None),
        };
    }
    let types: Vec<_> = branch.valued.iter().map(|&index| terms[branch.items[index]].ty).collect();
    let blame = Blame { span, has_tuple: has_tuple(group, terms) };
    let check = (terms.types.tuple(&types) != ty).then_some(blame);
    Make::Select { kept: branch.valued.clone(), ty, check }
}

/// Whether a group within this term puts several values in a tuple.
fn has_tuple(term: TermId, terms: &Terms) -> bool {
    match terms[term].term {
        Term::Group(ref branches) => {
            let first = branches.iter().find(|branch| !branch.valued.is_empty());
            first.is_some_and(|it| it.valued.len() > 1 || has_tuple(it.items[it.valued[0]], terms))
        }
        Term::Optional(item) | Term::List { item, .. } | Term::ListOrNothing { list: item, .. } => {
            has_tuple(item, terms)
        }
        _ => false,
    }
}
