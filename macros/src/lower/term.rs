//! Terms: atoms with their parameters resolved. Equal atoms are one term wherever they are, so
//! that `x+` in two places is one helper rule and causes no conflict of its own.

use std::collections::HashMap;

use proc_macro2::Span;
use tightlr_tables::TerminalId;

use super::action::{ActionId, Bound, SemanticAction};
use super::preference::{Preference, PreferenceId};
use super::site::Site;
use super::types::{TypeId, Types};
use crate::check::Scope;
use crate::diagnostic::{Diagnostic, Location};
use crate::limits;
use crate::syntax::Rule;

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
    /// An atom with a mistake in it.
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
    /// Where it first appears.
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
    /// The first limit that was exceeded. No instance is made after it.
    pub(super) excess: Option<Diagnostic>,
    /// The blocks so far.
    pub(super) actions: Vec<SemanticAction<'s>>,
    pub preferences: Vec<Preference<'s>>,
    /// The indices of the rules that have been reported for lacking a type.
    pub(super) untyped: Vec<usize>,
    /// The instance whose alternatives are being read.
    pub(super) reading: Option<TermId>,
    payloads: Vec<TypeId>,
    pub(super) facts: Vec<Facts<'s>>,
    ids: HashMap<Term, TermId>,
    instances: usize,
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

    pub(super) fn intern(&mut self, term: Term, site: Site<'s>, location: Location) -> TermId {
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
            let message = format!(
                "the type of this item is longer than the limit of {} bytes",
                limits::TYPE_BYTES
            );
            self.excess.get_or_insert(
                Diagnostic::new(location, message).help("define a struct for a part of it"),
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
    pub(super) fn parts(&self) -> Vec<TermId> {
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
