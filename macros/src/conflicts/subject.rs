//! A grammar with its automaton, as the user wrote it or as it would be after a fix.

use std::cell::OnceCell;

use proc_macro2::Group;
use tightlr_tables::ProductionId;
use tightlr_tables::automaton::Automaton;
use tightlr_tables::explain::{Clash, Contest, Explainer, Reading, Variant};
use tightlr_tables::resolve::Resolution;

use crate::lower::{Lowered, Site, Term};
use crate::syntax::{AtomKind, Source};

#[derive(Clone, Copy)]
pub struct Built<'a, 's> {
    pub lowered: &'a Lowered<'s>,
    /// For each production, a number for its alternative that a fix does not change.
    pub origins: &'a [usize],
    pub automaton: &'a Automaton,
    pub resolution: &'a Resolution,
}

impl Built<'_, '_> {
    pub fn variant(&self) -> Variant<'_> {
        Variant {
            grammar: &self.lowered.grammar,
            origins: self.origins,
            resolution: self.resolution,
        }
    }
}

/// A grammar whose conflicts are being explained.
pub struct Subject<'a, 's> {
    pub built: Built<'a, 's>,
    pub explainer: Explainer<'a>,
    contests: OnceCell<Vec<Contest>>,
}

impl<'a, 's> Subject<'a, 's> {
    pub fn new(built: Built<'a, 's>) -> Self {
        let Built { lowered, origins, automaton, resolution } = built;
        let explainer = Explainer::new(&lowered.grammar, origins, automaton, resolution);
        Self { built, explainer, contests: OnceCell::new() }
    }

    pub fn contests(&self) -> &[Contest] {
        self.contests.get_or_init(|| self.explainer.contests())
    }

    /// The alternative that a clash's production is part of.
    pub fn site_of(&self, clash: &Clash) -> Option<Site<'s>> {
        let lowered = self.built.lowered;
        match is_of_helper(lowered, clash.production) {
            true => site(lowered, &self.explainer.quick_example(*clash).readings[0]),
            false => Some(lowered.origin(clash.production)?.site),
        }
    }
}

/// For each rule of the source, a number for each of its alternatives. None of them is 0.
pub fn numbers(source: &Source) -> Vec<Vec<usize>> {
    let mut numbers = 1..;
    source.rules.iter().map(|it| numbers.by_ref().take(it.alternatives.len()).collect()).collect()
}

/// For each production, the number of its alternative, or 0 for an entry point's production.
pub fn numbered_origins(lowered: &Lowered, numbers: &[Vec<usize>]) -> Vec<usize> {
    let number = |production| {
        let site = lowered.origin(production)?.site;
        numbers[site.index].get(site.alternative).copied()
    };
    ProductionId::all(lowered.grammar.productions.len()).map(|it| number(it).unwrap_or(0)).collect()
}

/// The origins of a grammar that has not been edited.
pub fn origins(lowered: &Lowered) -> Vec<usize> {
    numbered_origins(lowered, &numbers(lowered.scope.source))
}

/// Whether the production is of a rule that lowering made, as for `x+`.
pub fn is_of_helper(lowered: &Lowered, production: ProductionId) -> bool {
    let term = lowered.term(lowered.grammar.production(production).rule);
    term.is_some_and(|term| lowered.terms.is_helper(term))
}

/// The productions around the point of a reading that the user wrote, the innermost first.
pub fn written(lowered: &Lowered, reading: &Reading) -> Vec<ProductionId> {
    let outwards = reading.derivation.spine().into_iter().rev();
    let productions = outwards.filter_map(|(node, _)| node.production());
    productions.filter(|&it| !is_of_helper(lowered, it) && lowered.origin(it).is_some()).collect()
}

/// The alternative that a reading is in. A helper rule is shared, so the example tells whose it is.
pub fn site<'s>(lowered: &Lowered<'s>, reading: &Reading) -> Option<Site<'s>> {
    Some(lowered.origin(*written(lowered, reading).first()?)?.site)
}

/// The block of a mid-rule action, if this production is the one that runs it.
pub fn midrule<'s>(lowered: &Lowered<'s>, production: ProductionId) -> Option<&'s Group> {
    match lowered.terms[lowered.term(lowered.grammar.production(production).rule)?].term {
        Term::MidRule(action) => Some(lowered.actions[action].block),
        _ => None,
    }
}

/// The index of that block among the items of its alternative. `None` if it is inside a group.
pub fn midrule_item(lowered: &Lowered, production: ProductionId) -> Option<usize> {
    let block = midrule(lowered, production)?;
    let mut items = lowered.origin(production)?.site.alternative()?.items.iter();
    items.position(
        |it| matches!(&it.atom.kind, AtomKind::MidRule(it) if std::ptr::eq(&it.block, block)),
    )
}
