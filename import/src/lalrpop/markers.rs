//! Finds the span that gives the same location as an `@L` or an `@R`.
//!
//! In LALRPOP a marker is an empty inline rule. Inline rules are substituted one after the other.
//! One that leaves no symbol gets the gap between the neighbours that are still there at its turn:
//! `@L` is the end of that gap, and `@R` is its start. So beside an optional item, the location
//! depends on whether that item is present, and on which of the two has the earlier turn.
//!
//! In tightlr, under `#[read_ahead]`, an item that leaves no symbol gets the gap between the
//! symbols that remain in the end. This module tries each span nearby against LALRPOP's answer,
//! for every choice of the optional items around the marker, and takes the first that always agrees.
//! If none does, the action tests which items are present.

use std::collections::BTreeSet;
use std::ops::Range;

use super::graph::{Facts, Graph, NodeId};
use super::syntax::Marker;

/// How far to look on each side of a marker, and how many optional items are tried both ways.
const REACH: usize = 15;
const CHOICES: usize = 8;

/// How many tests of optional items can be within each other.
const TESTS: usize = 2;

/// What a span is taken from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    /// The whole alternative.
    All,
    /// The item with this index. For a marker, that is an empty item in its place.
    Item(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Start,
    End,
}

pub enum Location {
    At(Owner, End),
    /// The first location if the item with this index is present, and the second if it is absent.
    If(usize, Box<[Self; 2]>),
}

/// What can be done with an item of the new grammar.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    /// It is left out.
    None,
    Span,
    /// Its value also tells whether it is present.
    SpanAndPresence,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// An end of an item that leaves symbols.
    Of(usize, End),
    /// An end of the gap that the whole alternative gets if it leaves no symbol.
    Gap(End),
    /// Somewhere in the alternative that this one is substituted into.
    Outside,
}

/// An alternative, with the nodes of its items in each instance of its rule.
pub struct Site<'a> {
    pub graph: &'a Graph<'a>,
    pub rows: &'a [Vec<NodeId>],
    pub is_inline: bool,
}

/// One instance, with one choice of the optional items in `window`. Those outside it are present.
struct Case<'a> {
    facts: &'a dyn Fn(usize) -> &'a Facts,
    length: usize,
    is_inline: bool,
    window: Range<usize>,
    /// A bit for each item of the window that leaves no symbol.
    vanished: usize,
}

impl Site<'_> {
    /// The location of the marker at `index`, and whether that is the same as LALRPOP's in all cases.
    pub fn locate(&self, index: usize, marker: Marker, access: &[Access]) -> (Location, bool) {
        let is_item = |it: &usize| access[*it] != Access::None;
        let after: Vec<_> = (index + 1..access.len()).take(REACH).filter(is_item).collect();
        let before: Vec<_> = (0..index).rev().take(REACH).filter(is_item).collect();
        let (end, other, first, second) = match marker {
            Marker::Left => (End::Start, End::End, &after, &before),
            Marker::Right => (End::End, End::Start, &before, &after),
        };
        let ends =
            |items: &[usize], end| Vec::from_iter(items.iter().map(|&it| (Owner::Item(it), end)));
        let candidates = [
            vec![(Owner::All, end)],
            ends(first, end),
            vec![(Owner::All, other)],
            ends(second, other),
            ends(&[index], other),
            ends(&[index], end),
        ]
        .concat();
        let can_tell = |&it: &usize| {
            let tells = |row: &Vec<NodeId>| {
                let sides = self.graph.nodes[row[it]].sides.iter();
                sides.filter(|side| self.graph.can_be_empty(side)).count() == 1
            };
            access[it] == Access::SpanAndPresence && self.rows.iter().all(tells)
        };
        let tests: Vec<_> = first.iter().chain(second).copied().filter(can_tell).collect();

        let mut outcomes = BTreeSet::new();
        let is_complete = self.for_each_case(index, |case| {
            let wanted = case.in_lalrpop(index, other);
            let right =
                candidates.iter().map(|&(owner, end)| case.in_tightlr(owner, end) == wanted);
            let present = tests.iter().map(|&item| case.stays(item));
            outcomes.insert(Outcome { right: right.collect(), present: present.collect() });
        });
        let choice = Choice { candidates: &candidates, tests: &tests };
        let outcomes = Vec::from_iter(&outcomes);
        match (0..=TESTS).find_map(|depth| choice.decide(&outcomes, depth)) {
            Some(location) => (location, is_complete),
            None => (Location::At(Owner::Item(index), other), false),
        }
    }

    /// Whether the span of `owner` can be one that has no symbols.
    pub fn can_vanish(&self, owner: Owner) -> bool {
        self.rows.iter().any(|row| match owner {
            Owner::All => self.graph.can_be_empty(row),
            Owner::Item(item) => self.graph.nodes[row[item]].can_vanish,
        })
    }

    /// Whether the markers inside the inline item at `index` see the same gap as in LALRPOP.
    pub fn has_same_gap(&self, index: usize) -> bool {
        let facts = |row: &Vec<NodeId>| &self.graph.nodes[row[index]];
        if !self.rows.iter().map(facts).any(|it| it.has_marker) {
            return true;
        }
        let mut is_same = true;
        let is_complete = self.for_each_case(index, |case| {
            let agrees =
                |end| case.in_lalrpop(index, end) == case.in_tightlr(Owner::Item(index), end);
            is_same &= agrees(End::Start) && agrees(End::End);
        });
        is_same && is_complete
    }

    /// Returns whether the cases that it tried are all that matter for the item at `index`.
    fn for_each_case(&self, index: usize, mut visit: impl FnMut(&Case)) -> bool {
        let mut is_complete = true;
        for row in self.rows {
            let facts = |item: usize| &self.graph.nodes[row[item]];
            let can_vanish = |item: &usize| facts(*item).can_vanish;
            let before = (0..index).rev().take(REACH).take_while(can_vanish).count();
            let after = (index + 1..row.len()).take(REACH).take_while(can_vanish).count();
            let window = index - before..index + 1 + after;
            let bit = |item: usize| 1 << (item - window.start);
            let vanishing = window.clone().filter(can_vanish);
            let (optional, always): (Vec<_>, Vec<_>) =
                vanishing.partition(|&it| facts(it).can_stay);
            is_complete &= before.max(after) < REACH && optional.len() <= CHOICES;
            for choice in 0..1 << optional.len().min(CHOICES) {
                let absent = (0..).zip(&optional).filter(|(number, _)| choice >> number & 1 == 1);
                let vanished = absent.map(|(_, item)| item).chain(&always).map(|&it| bit(it)).sum();
                let (length, is_inline, window) = (row.len(), self.is_inline, window.clone());
                visit(&Case { facts: &facts, length, is_inline, window, vanished });
            }
        }
        is_complete
    }
}

/// For one case, which candidates give LALRPOP's location, and which tested items are present.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Outcome {
    right: Vec<bool>,
    present: Vec<bool>,
}

struct Choice<'a> {
    candidates: &'a [(Owner, End)],
    tests: &'a [usize],
}

impl Choice<'_> {
    /// A location that is right in all these outcomes, with at most `depth` tests within each other.
    fn decide(&self, outcomes: &[&Outcome], depth: usize) -> Option<Location> {
        let is_right = |candidate: &usize| outcomes.iter().all(|it| it.right[*candidate]);
        if let Some(candidate) = (0..self.candidates.len()).find(is_right) {
            let (owner, end) = self.candidates[candidate];
            return Some(Location::At(owner, end));
        }
        let depth = depth.checked_sub(1)?;
        self.tests.iter().enumerate().find_map(|(test, &item)| {
            let (with, without): (Vec<_>, Vec<_>) =
                outcomes.iter().partition(|it| it.present[test]);
            let decide =
                |part: &[_]| (part.len() < outcomes.len()).then(|| self.decide(part, depth))?;
            Some(Location::If(item, [decide(&with)?, decide(&without)?].into()))
        })
    }
}

impl Case<'_> {
    fn stays(&self, item: usize) -> bool {
        !self.window.contains(&item) || self.vanished >> (item - self.window.start) & 1 == 0
    }

    fn gap(&self, end: End) -> Place {
        // Both ends of an empty production are at the next token.
        Place::Gap(if self.is_inline { end } else { End::Start })
    }

    /// The neighbours of `item` that pass the test, each with its end that faces the item. The one
    /// on the side of `end` comes first.
    fn neighbours(
        &self,
        item: usize,
        end: End,
        test: impl Fn(usize) -> bool,
    ) -> [Option<(usize, End)>; 2] {
        let previous = (0..item).rev().find(|&it| test(it)).map(|it| (it, End::End));
        let next = (item + 1..self.length).find(|&it| test(it)).map(|it| (it, End::Start));
        if end == End::Start { [previous, next] } else { [next, previous] }
    }

    fn in_lalrpop(&self, item: usize, end: End) -> Place {
        if self.stays(item) {
            return Place::Of(item, end);
        }
        let is_there =
            |other| self.stays(other) || (self.facts)(other).turn > (self.facts)(item).turn;
        let [near, far] = self.neighbours(item, end, is_there);
        near.or(far).map_or(self.gap(end), |(other, end)| self.in_lalrpop(other, end))
    }

    fn in_tightlr(&self, owner: Owner, end: End) -> Place {
        let mut staying = (0..self.length).filter(|&item| self.stays(item));
        match owner {
            Owner::All => {
                let item = if end == End::Start { staying.next() } else { staying.next_back() };
                item.map_or(self.gap(end), |item| Place::Of(item, end))
            }
            Owner::Item(item) if self.stays(item) => Place::Of(item, end),
            Owner::Item(item) => match self.neighbours(item, end, |other| self.stays(other)) {
                [None, None] => self.gap(end),
                [None, Some(_)] if self.is_inline => Place::Outside,
                [Some((other, end)), _] | [None, Some((other, end))] => Place::Of(other, end),
            },
        }
    }
}
