//! The address of an alternative, which stays valid in a copy of the source.

use tightlr_tables::ProductionId;
use tightlr_tables::grammar::Symbol;

use crate::check::{Meaning, Scope};
use crate::lower::{Lowered, Site};
use crate::syntax::{Alternative, Atom, AtomKind, Repeat, Source};

#[derive(Clone, PartialEq)]
pub struct Place {
    pub rule: usize,
    pub alternative: usize,
    /// For an alternative of a group, the index of the item, and of the alternative in it.
    pub group: Option<(usize, usize)>,
}

impl Place {
    pub fn of(site: Site) -> Self {
        Self { rule: site.index, alternative: site.alternative, group: None }
    }

    /// The alternative that a production took in its first group or inline rule: `"not" "in"` in
    /// `e ("+" | "not" "in") e`. Only one that consists of tokens is found.
    pub fn of_choice(lowered: &Lowered, production: ProductionId) -> Option<Self> {
        let origin = lowered.origin(production)?;
        let place = Self::of(origin.site);
        let mut items = origin.items().into_iter().enumerate();
        items.find_map(|(item, symbols)| place.choice(lowered.scope, item, &symbols, 4))
    }

    fn choice(&self, scope: &Scope, item: usize, symbols: &[Symbol], depth: usize) -> Option<Self> {
        let rules = &scope.source.rules;
        let choices: Vec<_> = match &self.get(scope.source).items.get(item)?.atom.kind {
            AtomKind::Group(branches) if self.group.is_none() => {
                (0..branches.len()).map(|at| Self { group: Some((item, at)), ..*self }).collect()
            }
            AtomKind::Symbol(name) => match scope.meaning(name, &rules[self.rule].parameters)? {
                Meaning::Rule(rule) if rules[rule].inline => {
                    let alternatives = 0..rules[rule].alternatives.len();
                    alternatives
                        .map(|alternative| Self { rule, alternative, group: None })
                        .collect()
                }
                _ => return None,
            },
            _ => return None,
        };
        choices.into_iter().find_map(|choice| match &choice.get(scope.source).items[..] {
            items if matches(scope, items.iter().map(|it| &it.atom), symbols) => Some(choice),
            [_] if depth > 0 => choice.choice(scope, 0, symbols, depth - 1),
            _ => None,
        })
    }

    /// The alternative of the rule, even if the place is within one of its groups.
    pub fn site<'s>(&self, source: &'s Source) -> Site<'s> {
        Site { rule: &source.rules[self.rule], index: self.rule, alternative: self.alternative }
    }

    pub fn get<'s>(&self, source: &'s Source) -> &'s Alternative {
        let outer = &source.rules[self.rule].alternatives[self.alternative];
        match self.group.map(|(item, branch)| (&outer.items[item].atom.kind, branch)) {
            Some((AtomKind::Group(branches), branch)) => &branches[branch],
            _ => outer,
        }
    }

    pub fn get_mut<'s>(&self, source: &'s mut Source) -> &'s mut Alternative {
        let outer = &mut source.rules[self.rule].alternatives[self.alternative];
        let Some((item, branch)) = self.group else { return outer };
        match &mut outer.items[item].atom.kind {
            AtomKind::Group(branches) => &mut branches[branch],
            _ => unreachable!("the place was made for a group"),
        }
    }
}

/// Whether `atoms`, which are tokens and optional tokens, match all of `symbols`.
fn matches<'a>(scope: &Scope, atoms: impl Iterator<Item = &'a Atom>, symbols: &[Symbol]) -> bool {
    let mut rest = symbols;
    for atom in atoms {
        let (atom, is_optional) = match &atom.kind {
            AtomKind::Repeat(inner, Repeat::Optional) => (&**inner, true),
            _ => (atom, false),
        };
        let AtomKind::Symbol(reference) = &atom.kind else { return false };
        match (scope.meaning(reference, &[]), rest) {
            (Some(Meaning::Terminal(token)), [first, after @ ..])
                if *first == Symbol::Terminal(token) =>
            {
                rest = after;
            }
            _ if is_optional => {}
            _ => return false,
        }
    }
    rest.is_empty() && !symbols.is_empty()
}
