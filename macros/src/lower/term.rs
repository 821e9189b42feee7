//! Terms: atoms with their parameters resolved. Equal atoms are one term wherever they stand, so
//! that `x+` in two places is one helper rule and brings no conflict of its own.

use std::collections::HashMap;

use proc_macro2::Span;
use tightlr_tables::TerminalId;

use super::action::{Action, ActionId, Binding, Bound};
use super::preference::{Preference, PreferenceId};
use super::site::Site;
use super::types::{TypeId, Types};
use crate::check::{BuiltIn, Meaning, Scope};
use crate::diagnostic::{Diagnostic, Location};
use crate::limits;
use crate::syntax::{Alternative, Atom, AtomKind, Item, MidRule, Repeat, Rule};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TermId(pub u32);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Terminal(TerminalId),
    /// A rule by its index in the source, with its arguments.
    Rule(usize, Vec<TermId>),
    Group(Vec<Branch>),
    Optional(TermId),
    /// `item+`, or `separated1<item, separator>`.
    List {
        item: TermId,
        separator: Option<TermId>,
    },
    /// A list or nothing: `item*` or `separated`; `punctuated` if a separator may trail.
    ListOrNothing {
        list: TermId,
        trailing: Option<TermId>,
    },
    /// A mid-rule action. No two are equal.
    MidRule(ActionId),
    /// What stands for an atom with a mistake in it.
    Broken,
}

/// An alternative, as far as the language goes.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Branch {
    pub items: Vec<TermId>,
    /// The indices of the items that have a value.
    pub valued: Vec<usize>,
    /// What its items bind for the mid-rule actions after them.
    pub lent: Vec<Bound>,
    /// If it has a `#[prec]`, the level of that.
    pub prec: Option<Option<u32>>,
    pub prefer_shift: Vec<TerminalId>,
}

/// What is known of a term.
pub struct Facts<'s> {
    pub term: Term,
    pub ty: TypeId,
    /// Whether it has a value when it is not bound.
    pub valued: bool,
    /// Where it first stands.
    pub site: Site<'s>,
    pub location: Location,
    /// The instance of a parameterised rule that it first appears in, if any.
    pub within: Option<TermId>,
    /// For a group, its branches there.
    pub branches: Vec<BranchFacts>,
    pub need: Need,
    /// How deeply instances nest in it.
    depth: usize,
    /// The `#[prefer_shift]` of each alternative that it is part of.
    pub(super) inherited: Vec<PreferenceId>,
}

#[derive(Clone, Copy)]
pub struct BranchFacts {
    pub span: Span,
    pub prefer_shift: Option<PreferenceId>,
}

/// Why a term must be substituted, because of what is in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    /// It accepts the same input and runs the same actions as a rule of its own.
    None,
    Inline,
    /// A mid-rule action sees the names before the term.
    MidRule,
}

pub struct Terms<'s> {
    pub scope: &'s Scope<'s>,
    pub types: Types,
    /// The first limit that was passed. No instance is made after it.
    pub(super) excess: Option<Diagnostic>,
    /// The blocks so far.
    pub(super) actions: Vec<Action<'s>>,
    pub preferences: Vec<Preference<'s>>,
    /// The indices of the rules that have been reported for lacking a type.
    pub(super) untyped: Vec<usize>,
    /// The instance whose alternatives are being read.
    pub(super) reading: Option<TermId>,
    payloads: Vec<TypeId>,
    facts: Vec<Facts<'s>>,
    ids: HashMap<Term, TermId>,
    instances: usize,
}

/// An alternative that is being read, and the arguments of its rule.
#[derive(Clone, Copy)]
pub struct Context<'a, 's> {
    pub site: Site<'s>,
    pub arguments: &'a [TermId],
    /// The bindings that a mid-rule action would see here.
    pub seen: &'a [Binding],
}

impl<'s> std::ops::Index<TermId> for Terms<'s> {
    type Output = Facts<'s>;

    fn index(&self, id: TermId) -> &Facts<'s> {
        &self.facts[id.0 as usize]
    }
}

impl<'s> Terms<'s> {
    pub(super) fn new(scope: &'s Scope<'s>) -> Self {
        let mut types = Types::default();
        let payloads = types.payloads(scope);
        Self {
            scope,
            types,
            excess: None,
            actions: Vec::new(),
            preferences: Vec::new(),
            untyped: Vec::new(),
            reading: None,
            payloads,
            facts: Vec::new(),
            ids: HashMap::new(),
            instances: 0,
        }
    }

    pub fn payload(&self, terminal: TerminalId) -> TypeId {
        self.payloads[terminal.index()]
    }

    /// Whether a rule for this term is one that the user did not write.
    pub fn is_helper(&self, term: TermId) -> bool {
        !matches!(self[term].term, Term::Rule(..))
    }

    /// The instance, written in a rule without parameters, that this one comes from.
    pub(super) fn outermost_use(&self, mut instance: TermId) -> TermId {
        while let Some(outer) = self[instance].within {
            instance = outer;
        }
        instance
    }

    /// The term of a rule without parameters.
    pub(super) fn plain_rule(&mut self, site: Site<'s>) -> TermId {
        self.intern(Term::Rule(site.index, Vec::new()), site, site.rule.name.span().into())
    }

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
        self.actions.push(Action { site, block, bindings: seen.to_vec(), ty, is_midrule: true });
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

    fn intern(&mut self, term: Term, site: Site<'s>, location: Location) -> TermId {
        if let Some(&id) = self.ids.get(&term) {
            return id;
        }
        let mut depth = term.parts().iter().map(|&part| self[part].depth).max().unwrap_or(0);
        if let Term::Rule(index, arguments) = &term
            && !arguments.is_empty()
        {
            (depth, self.instances) = (depth + 1, self.instances + 1);
            self.check_instance(&self.scope.source.rules[*index], depth, site);
            if self.excess.is_some() {
                return self.intern(Term::Broken, site, location);
            }
        }
        let (ty, valued) = self.value_of(&term);
        if self.types.overflowed {
            let message =
                format!("the type of this grows past the limit of {} bytes", limits::TYPE_BYTES);
            self.excess.get_or_insert(
                Diagnostic::new(location, message).help("name a struct for a part of it"),
            );
        }
        let id = TermId(self.facts.len() as u32);
        self.ids.insert(term.clone(), id);
        let need = match term {
            Term::Rule(index, _) if self.scope.source.rules[index].inline => Need::Inline,
            Term::MidRule(_) => Need::MidRule,
            Term::Group(_) | Term::Optional(_) => {
                term.parts().iter().map(|&part| self[part].need).max().unwrap_or(Need::None)
            }
            _ => Need::None,
        };
        let (within, branches, inherited) = (self.reading, Vec::new(), Vec::new());
        self.facts.push(Facts {
            term,
            ty,
            valued,
            site,
            location,
            within,
            branches,
            need,
            depth,
            inherited,
        });
        id
    }

    fn check_instance(&mut self, rule: &Rule, depth: usize, site: Site) {
        let limit = if depth > limits::NESTING {
            format!(
                "instances of `{}` nest deeper than the limit of {}",
                rule.name,
                limits::NESTING
            )
        } else if self.instances > limits::INSTANCES {
            format!("there are more instances than the limit of {}", limits::INSTANCES)
        } else {
            return;
        };
        let name = &site.rule.name;
        self.excess.get_or_insert_with(|| {
            Diagnostic::new(name.span(), format!("`{name}` expands too far: {limit}"))
                .help("a rule that uses itself with a larger argument never stops expanding")
        });
    }
}

impl Term {
    fn parts(&self) -> Vec<TermId> {
        match *self {
            Self::Terminal(_) | Self::MidRule(_) | Self::Broken => Vec::new(),
            Self::Rule(_, ref arguments) => arguments.clone(),
            Self::Group(ref branches) => {
                branches.iter().flat_map(|it| &it.items).copied().collect()
            }
            Self::Optional(item) => vec![item],
            Self::List { item: first, separator: second }
            | Self::ListOrNothing { list: first, trailing: second } => {
                [first].into_iter().chain(second).collect()
            }
        }
    }
}
