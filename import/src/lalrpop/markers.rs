//! Finds the span that gives the same location as an `@L` or an `@R`.
//!
//! In LALRPOP a marker is an empty inline rule. Inline rules are substituted one after the other.
//! One that leaves no symbol gets the gap between the neighbours that are still there at its turn:
//! `@L` is the end of that gap, and `@R` is its start. So beside an optional item, the location
//! depends on whether that item is present, and on which of the two has the earlier turn.
//!
//! In tightlr, under `#[read_ahead]`, an item that leaves no symbol gets the gap between the
//! symbols that remain in the end. This module tries each span nearby against LALRPOP's answer, for
//! every choice of the optional items around the marker, and takes the first that always agrees.

use std::ops::Range;

use super::graph::{Facts, Graph, NodeId};
use super::syntax::Marker;

/// How far to look on each side of a marker, and how many optional items are tried both ways.
const REACH: usize = 8;
const CHOICES: usize = 8;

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

pub struct Located {
    pub owner: Owner,
    pub end: End,
    pub is_exact: bool,
    /// Whether the span can be one that has no symbols.
    pub can_vanish: bool,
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
    /// The span for the marker at `index`. `is_item` tells which items can have a span bound.
    pub fn locate(&self, index: usize, marker: Marker, is_item: &[bool]) -> Located {
        let near = |it: &usize| is_item[*it];
        let next = (index + 1..is_item.len()).take(REACH).find(near).map(Owner::Item);
        let previous = (0..index).rev().take(REACH).find(near).map(Owner::Item);
        let (end, other, first, second) = match marker {
            Marker::Left => (End::Start, End::End, next, previous),
            Marker::Right => (End::End, End::Start, previous, next),
        };
        let (all, gap) = (Some(Owner::All), Some(Owner::Item(index)));
        let candidates =
            [(all, end), (first, end), (all, other), (second, other), (gap, other), (gap, end)];
        let candidates: Vec<_> = candidates.iter().filter_map(|it| Some((it.0?, it.1))).collect();

        let mut misses = vec![0; candidates.len()];
        let is_complete = self.for_each_case(index, |case| {
            let wanted = case.in_lalrpop(index, other);
            for (misses, &(owner, end)) in misses.iter_mut().zip(&candidates) {
                *misses += usize::from(case.in_tightlr(owner, end) != wanted);
            }
        });
        let best = (0..misses.len()).min_by_key(|&it| misses[it]).unwrap_or(0);
        let (owner, end) = candidates[best];
        let can_vanish = self.rows.iter().any(|row| match owner {
            Owner::All => self.graph.can_be_empty(row),
            Owner::Item(item) => self.graph.nodes[row[item]].can_vanish,
        });
        Located { owner, end, is_exact: is_complete && misses[best] == 0, can_vanish }
    }

    /// Whether the markers inside the inline item at `index` see the same gap as in LALRPOP.
    pub fn has_same_gap(&self, index: usize) -> bool {
        let facts = |row: &Vec<NodeId>| &self.graph.nodes[row[index]];
        if !self.rows.iter().map(facts).any(|it| it.has_marker && it.can_vanish) {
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
