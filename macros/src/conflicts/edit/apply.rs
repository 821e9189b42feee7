//! Applies edits to a copy of the source.

use std::cmp::Reverse;

use tightlr_tables::Sort;

use super::{Edit, make};
use crate::conflicts::subject::numbers;
use crate::syntax::{Alternative, Source};

/// An edited copy of the source.
pub struct Draft {
    pub source: Source,
    /// For each rule, the number that each alternative had before, or a new one.
    pub numbers: Vec<Vec<usize>>,
    next_number: usize,
}

impl Draft {
    pub fn new(source: &Source, edits: &[Edit]) -> Self {
        let numbers = numbers(source);
        let next_number = 1 + numbers.iter().map(Vec::len).sum::<usize>();
        let mut draft = Self { source: source.clone(), numbers, next_number };
        // An edit that changes indices waits for those that use them.
        let mut edits: Vec<_> = edits.iter().collect();
        edits.order_by(|edit| match edit {
            Edit::AddLevels { before, .. } => (2, Reverse(*before)),
            Edit::Remove(..) | Edit::Split(..) => (2, Reverse(0)),
            Edit::Replace { items, .. } => (1, Reverse(items.start)),
            _ => (0, Reverse(0)),
        });
        edits.into_iter().for_each(|edit| draft.apply(edit.clone()));
        draft
    }

    fn apply(&mut self, edit: Edit) {
        let source = &mut self.source;
        match edit {
            Edit::Inline(rules) => rules.iter().for_each(|&rule| source.rules[rule].inline = true),
            Edit::AddLevels { before, lines } => drop(source.levels.splice(before..before, lines)),
            Edit::ChangeLevel(index, line) => source.levels[index] = line,
            Edit::Prec(place, level) => place.get_mut(source).prec = Some(level),
            Edit::PreferShift(place, tokens) => place.get_mut(source).prefer_shift.extend(tokens),
            Edit::Replace { place, items, atoms } => {
                let alternative = place.get_mut(source);
                alternative.items.splice(items, atoms.into_iter().map(make::item));
                alternative.action.get_or_insert_with(make::action);
            }
            Edit::MoveItem { place, item, after } => {
                place.get_mut(source).items[item..=after].rotate_left(1);
            }
            Edit::Extend(rule, alternatives) => {
                let numbers = self.new_numbers(alternatives.len());
                self.numbers[rule].extend(numbers);
                let with_block = |it| Alternative { action: Some(make::action()), ..it };
                self.source.rules[rule]
                    .alternatives
                    .extend(alternatives.into_iter().map(with_block));
            }
            Edit::Remove(rule, alternatives) => {
                for &alternative in alternatives.iter().rev() {
                    source.rules[rule].alternatives.remove(alternative);
                    self.numbers[rule].remove(alternative);
                }
            }
            Edit::Split(rule, alternatives, name) => {
                let old = &source.rules[rule];
                let moved = alternatives.iter().map(|&it| old.alternatives[it].clone()).collect();
                let numbers = alternatives.iter().map(|&it| self.numbers[rule][it]).collect();
                source.rules.push(make::rule(name.clone(), old.ty.clone(), moved));
                self.numbers.push(numbers);
                self.apply(Edit::Extend(rule, vec![make::alternative(vec![make::symbol(&name)])]));
                self.apply(Edit::Remove(rule, alternatives));
            }
            Edit::AddRule(rule) => {
                let numbers = self.new_numbers(rule.alternatives.len());
                self.numbers.push(numbers);
                self.source.rules.push(rule);
            }
            Edit::ReplaceRule(index, rule) => {
                self.numbers[index] = self.new_numbers(rule.alternatives.len());
                self.source.rules[index] = rule;
            }
            // What has no use does not change the table, and the indices stay valid with it.
            Edit::RemoveRules(_) | Edit::RemoveLevel(_) => {}
            Edit::Fallback(fallback) => source.fallbacks.push(fallback),
        }
    }

    fn new_numbers(&mut self, count: usize) -> Vec<usize> {
        let first = self.next_number;
        self.next_number += count;
        (first..self.next_number).collect()
    }
}
