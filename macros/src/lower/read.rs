//! From the items of an alternative to their terms.

use super::action::{Binding, SemanticAction};
use super::preference::{Preference, PreferenceId};
use super::site::Site;
use super::term::{Branch, BranchFacts, Facts, Term, TermId, Terms};
use super::types::TypeId;
use crate::check::{BuiltIn, Meaning};
use crate::diagnostic::Location;
use crate::syntax::{Alternative, Atom, AtomKind, Item, MidRule, Repeat};

/// An alternative that is being read, and the arguments of its rule.
#[derive(Clone, Copy)]
pub struct Context<'a, 's> {
    pub site: Site<'s>,
    pub arguments: &'a [TermId],
    /// The bindings that a mid-rule action would see here.
    pub seen: &'a [Binding],
}

impl<'s> Terms<'s> {
    pub(super) fn branch(
        &mut self,
        alternative: &'s Alternative,
        context: Context<'_, 's>,
    ) -> Branch {
        let has_midrule = |item: &Item| !item.atom.blocks_in_scope().is_empty();
        let last_midrule = alternative.items.iter().rposition(has_midrule);
        let (mut items, mut seen) = (Vec::new(), context.seen.to_vec());
        for (index, item) in alternative.items.iter().enumerate() {
            let term = self.atom(&item.atom, Context { seen: &seen, ..context });
            if Some(index) < last_midrule {
                seen.extend(Binding::of_item(item, index, self[term].ty));
            }
            items.push(term);
        }
        let has_value = |&index: &usize| {
            let Facts { valued, ty, .. } = self[items[index]];
            valued || ty != TypeId::UNIT && alternative.items[index].pattern.is_some()
        };
        let terminal = |token| match self.scope.meaning(token, &context.site.rule.parameters)? {
            Meaning::Terminal(terminal) => Some(terminal),
            _ => None,
        };
        Branch {
            valued: (0..items.len()).filter(has_value).collect(),
            items,
            lent: seen[context.seen.len()..].iter().map(|binding| binding.bound).collect(),
            prec: alternative.prec.as_ref().map(|name| self.scope.level(name)),
            prefer_shift: alternative.prefer_shift.iter().filter_map(terminal).collect(),
        }
    }

    /// Records the `#[prefer_shift]` of a branch, if it has one, and passes it on to the items.
    pub(super) fn preference(&mut self, branch: &Branch) -> Option<PreferenceId> {
        branch.prefer_shift.first()?;
        self.preferences.push(Preference::new(&branch.prefer_shift));
        let id = self.preferences.len() - 1;
        branch.items.iter().for_each(|&item| self.inherit(item, id));
        Some(id)
    }

    /// The sugar within an alternative is part of it, even where it has a rule of its own.
    fn inherit(&mut self, term: TermId, preference: PreferenceId) {
        let is_sugar =
            !matches!(self[term].term, Term::Rule(..) | Term::Terminal(_) | Term::MidRule(_));
        if is_sugar && self[term].inherited.last() != Some(&preference) {
            self.facts[term.0 as usize].inherited.push(preference);
            self[term].term.parts().into_iter().for_each(|part| self.inherit(part, preference));
        }
    }

    fn atom(&mut self, atom: &'s Atom, context: Context<'_, 's>) -> TermId {
        let (site, scope) = (context.site, self.scope);
        let intern = |terms: &mut Self, term| terms.intern(term, site, atom.location);
        let apart = Context { seen: &[], ..context };
        let (meaning, arguments) = match &atom.kind {
            AtomKind::Symbol(symbol) => (scope.meaning(symbol, &site.rule.parameters), Vec::new()),
            AtomKind::Instance(name, arguments) => {
                let arguments = arguments.iter().map(|it| self.atom(it, apart)).collect();
                (scope.named(name, &site.rule.parameters), arguments)
            }
            AtomKind::Group(alternatives) => {
                return self.group(alternatives, atom.location, context);
            }
            AtomKind::MidRule(action) => {
                let term = self.midrule(action, context);
                return intern(self, term);
            }
            AtomKind::Repeat(item, repeat) => {
                let item =
                    self.atom(item, if *repeat == Repeat::Optional { context } else { apart });
                let list = Term::List { item, separator: None };
                let term = match repeat {
                    Repeat::Optional => Term::Optional(item),
                    Repeat::Plus => list,
                    Repeat::Star => {
                        Term::ListOrNothing { list: intern(self, list), trailing: None }
                    }
                };
                return intern(self, term);
            }
        };
        let term = match (meaning, arguments.as_slice()) {
            (Some(Meaning::Parameter(index)), []) => return context.arguments[index],
            (Some(Meaning::Terminal(terminal)), []) => Term::Terminal(terminal),
            (Some(Meaning::Rule(index)), _)
                if scope.source.rules[index].parameters.len() == arguments.len() =>
            {
                Term::Rule(index, arguments)
            }
            (Some(Meaning::BuiltIn(BuiltIn::Drop)), &[item]) => {
                Term::Group(vec![Branch { items: vec![item], ..Branch::default() }])
            }
            (Some(Meaning::BuiltIn(BuiltIn::Drop)), _) => Term::Broken,
            (Some(Meaning::BuiltIn(built_in)), &[item, separator]) => {
                let list = Term::List { item, separator: Some(separator) };
                let trailing = (built_in == BuiltIn::Punctuated).then_some(separator);
                match built_in {
                    BuiltIn::Separated1 => list,
                    _ => Term::ListOrNothing { list: intern(self, list), trailing },
                }
            }
            _ => Term::Broken,
        };
        intern(self, term)
    }

    fn midrule(&mut self, MidRule { ty, block }: &'s MidRule, context: Context<'_, 's>) -> Term {
        let Context { site, arguments, seen } = context;
        let ty = self.written_type(ty, site.rule, arguments);
        self.actions.push(SemanticAction {
            site,
            block,
            bindings: seen.to_vec(),
            ty,
            is_midrule: true,
        });
        Term::MidRule(self.actions.len() - 1)
    }

    fn group(
        &mut self,
        alternatives: &'s [Alternative],
        location: Location,
        context: Context<'_, 's>,
    ) -> TermId {
        let branches: Vec<_> = alternatives.iter().map(|it| self.branch(it, context)).collect();
        // Parentheses around one item change nothing, unless they keep a binding from giving it a
        // value.
        if let [Branch { items, prec: None, prefer_shift, .. }] = branches.as_slice()
            && let ([item], []) = (items.as_slice(), prefer_shift.as_slice())
            && (self[*item].valued || self[*item].ty == TypeId::UNIT)
        {
            return *item;
        }
        let id = self.intern(Term::Group(branches.clone()), context.site, location);
        for (index, (branch, alternative)) in branches.iter().zip(alternatives).enumerate() {
            if index == self[id].branches.len() {
                let facts = BranchFacts {
                    span: alternative.location.first,
                    prefer_shift: self.preference(branch),
                };
                self.facts[id.0 as usize].branches.push(facts);
            }
            if let Some(preference) = self[id].branches[index].prefer_shift {
                self.preferences[preference].written.push((alternative, context.site));
            }
        }
        id
    }
}
