//! How an alternative makes its value: by its block, or by passing one on.

use super::action::{Action, Binding, Bound};
use super::site::Site;
use super::step::Blame;
use super::term::{Branch, Terms};
use super::tree::Make;
use super::types::TypeId;
use crate::check::{Meaning, Scope};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{Alternative, AtomKind, Item, Reference};
use crate::words::{joined, list};

/// What makes the value of an alternative whose items are `terms`, for a rule of type `ty`.
pub fn make<'s>(
    (site, alternative): (Site<'s>, &'s Alternative),
    (branch, ty): (&Branch, TypeId),
    terms: &mut Terms<'s>,
    diagnostics: &mut Diagnostics,
) -> Make {
    let items = alternative.items.iter().zip(&branch.items).enumerate();
    let Some(action) = &alternative.action else {
        let typed = items.map(|(index, (item, &term))| (index, item, terms[term].ty));
        let has_value =
            |(index, ..): &(usize, &Item, TypeId)| branch.valued.binary_search(index).is_ok();
        let mut values: Vec<_> = typed.clone().filter(has_value).collect();
        // `list<X>: Vec<X> = X*` is to work for every argument, even one without a value.
        if values.is_empty() && ty != TypeId::UNIT && !site.rule.parameters.is_empty() {
            values.extend(typed.filter(|&(.., ty)| ty != TypeId::UNIT));
        }
        let passed = passed_on((site, alternative), &values, ty, terms);
        return diagnostics.ok(passed).unwrap_or(Make::None);
    };

    let mut bindings = Vec::new();
    let blocks: Vec<_> = alternative.items.iter().map(|it| it.atom.blocks_in_scope()).collect();
    let (all_blocks, mut passed) = (blocks.concat(), 0);
    for (index, (item, &term)) in items {
        passed += blocks[index].len();
        let (ty, later_blocks) = (terms[term].ty, &all_blocks[passed..]);
        // The block uses a name that was meant as a binding, which is not a second mistake.
        let late = terms.scope.late_binding(&alternative.items, index, &site.rule.parameters);
        let meant = late.and_then(|[name, _]| name.as_raw());
        bindings.extend(Binding::of_item(item, index, ty).map(|it| it.used_by(later_blocks)));
        if let Some(name) = meant {
            bindings.pop_if(|last| last.bound == Bound::Value(index, ty));
            bindings.push(Binding::new(name, Bound::Value(index, ty)));
        }
    }
    let whole = Bound::Span(0, branch.items.len());
    bindings.extend(action.span.as_ref().map(|name| Binding::new(name, whole)));
    terms.actions.push(Action { site, block: &action.block, bindings, ty, is_midrule: false });
    Make::Action(terms.actions.len() - 1)
}

/// The default action, given the index and the type of each item that has a value.
fn passed_on(
    (site, alternative): (Site, &Alternative),
    values: &[(usize, &Item, TypeId)],
    ty: TypeId,
    terms: &Terms,
) -> Result<Make, Diagnostic> {
    let nothing = Make::Select { kept: Vec::new(), ty, check: None };
    let name = &site.rule.name;
    let error = |found: &str| {
        let message =
            format!("`{name}` has a type, so this alternative must give one value, but {found}");
        Diagnostic::new(alternative.location, message)
    };
    match *values {
        _ if ty == TypeId::UNIT || ty == TypeId::UNKNOWN => Ok(nothing),
        _ if values.iter().any(|&(.., ty)| ty == TypeId::UNKNOWN) => Ok(nothing),
        [] => {
            let other_way = other_way(alternative, site, terms.scope).unwrap_or_default();
            Err(error("none of its items has one")
                .help(format!("add a block, as in `=> {{ value }}`{other_way}")))
        }
        [(index, item, found)] => {
            let check = (found != ty).then_some(Blame { span: item.atom.location.first });
            Ok(Make::Select { kept: vec![index], ty, check })
        }
        _ => {
            let items = list(values.iter().map(|(_, item, _)| format!("`{}`", item.atom)), "and");
            let mut names = ('a'..='z').cycle();
            let bound = alternative.items.iter().enumerate().map(|(index, Item { atom, .. })| {
                let has_value = values.iter().any(|value| value.0 == index);
                let name = has_value.then(|| names.next()).flatten();
                name.map_or(atom.to_string(), |name| format!("{name}:{atom}"))
            });
            let advice = format!("bind them and add a block: `{} => {{ … }}`", joined(bound, " "));
            Err(error(&format!("{items} each have one")).help(advice))
        }
    }
}

/// How to give a value to the first item that looks as if it had one.
fn other_way(alternative: &Alternative, site: Site, scope: &Scope) -> Option<String> {
    alternative.items.iter().find_map(|item| {
        let AtomKind::Symbol(Reference::Name(name)) = &item.atom.kind else { return None };
        match scope.named(name, &site.rule.parameters)? {
            Meaning::Rule(_) => Some(format!(", or give `{name}` a type")),
            Meaning::Terminal(id) if scope.token(id)?.spellings.is_empty() => {
                Some(format!(", or declare a payload, as in `{name}(Type)`"))
            }
            _ => None,
        }
    })
}
