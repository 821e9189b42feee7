//! Which items of an alternative are substituted, if it has too many cases to write them all out.
//!
//! An item that is *withheld* becomes a rule of its own. That accepts the same input with a far
//! smaller table, but the parser then has to decide about the item before it reads on, which can
//! cause a conflict. An inline rule would also run its action too early. So the items that need
//! substitution least are withheld first.

use std::collections::HashSet;

use super::site::Site;
use super::term::{Need, TermId};
use crate::limits;

/// An item, by the order of its alternative and its index there. It is the same in every attempt.
pub type ItemKey = ((usize, usize), usize);

/// What earlier attempts at lowering have found out.
pub struct Policy {
    /// Whether inline rules are substituted even where optional parts are not.
    pub keeps_inline: bool,
    /// The items that cause a conflict if they are withheld.
    pub conflicting: HashSet<ItemKey>,
}

/// An item that could be substituted.
pub struct Candidate {
    pub place: ItemKey,
    pub need: Need,
    pub variants: usize,
    /// The size of its largest variant.
    pub size: usize,
    /// Whether it comes right after a candidate that can be empty.
    pub follows_empty: bool,
}

pub struct Withheld<'s> {
    pub place: ItemKey,
    pub site: Site<'s>,
    pub term: TermId,
    /// The limit that keeps it from being substituted.
    pub limit: Limit,
}

#[derive(Clone, Copy)]
pub enum Limit {
    Variants,
    VariantSize,
}

pub struct Selection {
    /// For each candidate, whether it is substituted.
    pub substituted: Vec<bool>,
    pub limit: Limit,
    /// Whether the alternative exceeds the usual limit because of an inline rule.
    pub is_stretched: bool,
}

/// How much it matters that an item is substituted.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Urgency {
    Optional,
    /// It would probably conflict in the next attempt, as `B?` does once `A?` in `A? B?` is gone.
    Likely,
    Inline,
    Conflicting,
    MidRule,
}

/// The most variants to spend on the items of each rank and above.
const BUDGETS: [(Urgency, usize); 4] = [
    (Urgency::Optional, limits::VARIANTS),
    (Urgency::Likely, 8 * limits::VARIANTS),
    (Urgency::Inline, limits::NEEDED_VARIANTS),
    (Urgency::Conflicting, limits::NEEDED_VARIANTS),
];

impl Policy {
    pub fn choose(&self, candidates: &[Candidate]) -> Selection {
        let ranks = self.ranks(candidates);
        let is_short = candidates.iter().map(|it| it.size).sum::<usize>() <= limits::VARIANT_SIZE;
        let from = |lowest: Urgency| {
            let ranked = candidates.iter().zip(&ranks);
            Vec::from_iter(ranked.map(|(it, &rank)| rank >= lowest || is_short && it.variants == 1))
        };
        let mut limit = Limit::Variants;
        for (lowest, budget) in BUDGETS {
            let substituted = from(lowest);
            let chosen = candidates.iter().zip(&substituted).filter(|(_, chosen)| **chosen);
            let (variants, size) = chosen.fold((1_usize, 0), |(variants, size), (it, _)| {
                (variants.saturating_mul(it.variants), size + it.size)
            });
            if variants <= budget && size <= limits::VARIANT_SIZE {
                let is_stretched = lowest > Urgency::Optional && ranks.contains(&Urgency::Inline);
                return Selection { substituted, limit, is_stretched };
            }
            limit = if variants > budget { Limit::Variants } else { Limit::VariantSize };
        }
        Selection { substituted: from(Urgency::MidRule), limit, is_stretched: false }
    }

    fn ranks(&self, candidates: &[Candidate]) -> Vec<Urgency> {
        let mut in_run = false;
        let rank = |candidate: &Candidate| {
            let conflicts = self.conflicting.contains(&candidate.place);
            in_run = conflicts || in_run && candidate.follows_empty;
            match candidate.need {
                Need::MidRule => Urgency::MidRule,
                _ if conflicts => Urgency::Conflicting,
                Need::Inline if self.keeps_inline => Urgency::Inline,
                _ if in_run => Urgency::Likely,
                _ => Urgency::Optional,
            }
        };
        candidates.iter().map(rank).collect()
    }
}

impl Limit {
    /// Why an item is withheld, if it is for this limit.
    pub fn passed(self) -> String {
        match self {
            Self::Variants => format!(
                "this alternative has more cases than the limit of {}",
                limits::NEEDED_VARIANTS
            ),
            Self::VariantSize => format!(
                "a case of this alternative is longer than the limit of {} symbols",
                limits::VARIANT_SIZE
            ),
        }
    }
}

/// Why an item is withheld, if the grammar as a whole fails once it is substituted.
pub fn too_large() -> String {
    format!(
        "this alternative has more cases than the limit of {}, and the grammar does not build with all \
         of them written out",
        limits::VARIANTS
    )
}
