//! Moves a mid-rule action to where the parser knows which alternative it is in.

use tightlr_tables::ascending;

use super::{Case, Help};
use crate::conflicts::edit::{Edit, Place};
use crate::conflicts::subject::midrule_item;
use crate::syntax::AtomKind;
use crate::words::joined;

/// How many items a block may be moved past.
const FARTHEST: usize = 6;

pub fn helps(case: &Case) -> Vec<Help> {
    let (lowered, source) = (case.lowered(), case.source());
    let block = |production| {
        Some((lowered.origin(production)?.site.order(), midrule_item(lowered, production)?))
    };
    let blocks = ascending(case.cause.productions().into_iter().filter_map(block));
    let moved = |distance: usize| {
        let (mut edits, mut effects) = (Vec::new(), Vec::new());
        for &((rule, alternative), item) in &blocks {
            let place = Place { rule, alternative, group: None };
            let items = &place.get(source).items;
            let passed = &items[item + 1..items.len().min(item + 1 + distance)];
            if passed.is_empty()
                || passed.iter().any(|it| matches!(it.atom.kind, AtomKind::MidRule(_)))
            {
                return None;
            }
            let (after, text) =
                (item + passed.len(), joined(passed.iter().map(|it| &it.atom), " "));
            effects.push(format!("the block then runs later: only after `{text}` has been parsed"));
            if after + 1 == items.len() {
                effects.push(
                    "since it is then last, put its code at the start of the action after `=>`"
                        .into(),
                );
            }
            edits.push(Edit::MoveItem { place, item, after });
        }
        effects.dedup();
        case.rewrite(edits, |_| {
            ["this keeps the language".into()].into_iter().chain(effects).collect()
        })
    };
    let distances = 1..=if blocks.is_empty() { 0 } else { FARTHEST };
    Vec::from_iter(distances.into_iter().find_map(moved))
}
