//! The right sides of terms.
//!
//! Groups, `?`, the empty case of `*` and inline rules are substituted where they are used, so that
//! the parser need not decide about them before the whole alternative is read. A list gets a helper
//! rule, which is left-recursive so that it needs a constant amount of stack.

use std::rc::Rc;

use tightlr_tables::grammar::Symbol;
use tightlr_tables::{RuleId, TerminalId};

use super::budget::{Candidate, Policy, Selection, Withheld};
use super::make;
use super::read::Context;
use super::site::Site;
use super::term::{Branch, Term, TermId, Terms};
use super::tree::{Form, Make, Tree};
use crate::check::Scope;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::syntax::Rule;

pub struct Substituted<'s> {
    pub terms: Terms<'s>,
    /// By [`RuleId`].
    pub rules: Vec<TermId>,
    pub productions: Vec<Lowering<'s>>,
    pub entries: Vec<(&'s Rule, RuleId)>,
    /// The items that were not substituted, since their alternative has too many cases.
    pub withheld: Vec<Withheld<'s>>,
    /// Whether an alternative exceeds the usual limit because of an inline rule.
    pub is_stretched: bool,
}

/// A production on its way.
pub struct Lowering<'s> {
    pub rule: RuleId,
    pub site: Site<'s>,
    pub tree: Tree,
}

/// The right sides of a term, each with the alternative that it comes from.
type Variants<'s> = Rc<[(Site<'s>, Tree)]>;

const BROKEN: Tree = Tree::Leaf(Symbol::Terminal(TerminalId::UNKNOWN));

pub fn substitute<'s>(
    scope: &'s Scope<'s>,
    policy: &Policy,
    diagnostics: &mut Diagnostics,
) -> Substituted<'s> {
    let made = Substituted {
        terms: Terms::new(scope),
        rules: Vec::new(),
        productions: Vec::new(),
        entries: Vec::new(),
        withheld: Vec::new(),
        is_stretched: false,
    };
    let mut this =
        Substitution { made, policy, known: Vec::new(), open: Vec::new(), size: 0, diagnostics };

    let mut plain = Vec::new();
    let rules = scope.source.rules.iter().enumerate();
    for (index, rule) in rules.filter(|(_, it)| it.parameters.is_empty()) {
        let term = this.made.terms.plain_rule(Site { rule, index, alternative: usize::MAX });
        if rule.visibility.is_some() {
            let id = this.rule_id(term);
            this.made.entries.push((rule, id));
        } else if !this.is_substituted(term) {
            this.rule_id(term);
        }
        plain.push(term);
    }
    // Even an inline rule that nothing uses has its actions checked.
    for term in plain {
        this.variants(term);
    }
    let mut next = 0;
    while let Some(&term) = this.made.rules.get(next) {
        for (site, tree) in this.variants(term).iter().cloned() {
            this.made.productions.push(Lowering { rule: RuleId::new(next), site, tree });
        }
        next += 1;
    }
    if let Some(excess) = this.made.terms.excess.take() {
        this.diagnostics.error(excess);
    }
    this.made
}

/// What has been made of a term so far.
#[derive(Clone, Default)]
struct Known<'s> {
    rule: Option<RuleId>,
    variants: Option<Variants<'s>>,
}

struct Substitution<'a, 's> {
    made: Substituted<'s>,
    policy: &'a Policy,
    /// By [`TermId`].
    known: Vec<Known<'s>>,
    /// The terms whose right sides are being made, outermost first.
    open: Vec<TermId>,
    /// The size of all trees so far.
    size: usize,
    diagnostics: &'a mut Diagnostics,
}

impl<'s> Substitution<'_, 's> {
    fn is_substituted(&self, term: TermId) -> bool {
        match self.made.terms[term].term {
            Term::Rule(index, _) => self.made.terms.scope.source.rules[index].inline,
            Term::Group(_) | Term::Optional(_) | Term::ListOrNothing { .. } => true,
            Term::Terminal(_) | Term::List { .. } | Term::MidRule(_) | Term::Broken => false,
        }
    }

    fn known(&mut self, term: TermId) -> &mut Known<'s> {
        let index = term.0 as usize;
        if index >= self.known.len() {
            self.known.resize(index + 1, Known::default());
        }
        &mut self.known[index]
    }

    fn rule_id(&mut self, term: TermId) -> RuleId {
        let next = RuleId::new(self.made.rules.len());
        let id = *self.known(term).rule.get_or_insert(next);
        if id == next {
            self.made.rules.push(term);
        }
        id
    }

    /// The term as one symbol.
    fn leaf(&mut self, term: TermId) -> Tree {
        match self.made.terms[term].term {
            Term::Terminal(terminal) => Tree::Leaf(Symbol::Terminal(terminal)),
            Term::MidRule(action) => Tree::MidRule(term, action),
            Term::Broken => BROKEN,
            _ => Tree::Leaf(Symbol::Rule(self.rule_id(term))),
        }
    }

    fn variants(&mut self, term: TermId) -> Variants<'s> {
        if let Some(known) = &self.known(term).variants {
            return known.clone();
        }
        let variants: Variants = match self.refusal(term) {
            Some(error) => {
                // A long chain passes the limit again and again.
                if self.open.len() > limits::SUBSTITUTION_DEPTH {
                    self.made.terms.excess.get_or_insert(error);
                } else {
                    self.diagnostics.error(error);
                }
                [(self.made.terms[term].site, BROKEN)].into()
            }
            None => {
                self.open.push(term);
                let variants = self.right_sides(term);
                self.open.pop();
                variants.into()
            }
        };
        self.known(term).variants = Some(variants.clone());
        variants
    }

    /// Why a term cannot be substituted into those that are open.
    fn refusal(&self, term: TermId) -> Option<Diagnostic> {
        let terms = &self.made.terms;
        let Some(start) = self.open.iter().position(|&open| open == term) else {
            let limit = limits::SUBSTITUTION_DEPTH;
            return (self.open.len() > limit).then(|| {
                let message =
                    format!("inline rules and groups nest deeper than the limit of {limit}");
                Diagnostic::new(terms[term].location, message).help("remove an `#[inline]`")
            });
        };
        let rule = self.open[start..].iter().find_map(|&open| match terms[open].term {
            Term::Rule(index, _) => Some(&terms.scope.source.rules[index].name),
            _ => None,
        })?;
        let error =
            Diagnostic::new(rule.span(), format!("`{rule}` uses itself, so it cannot be inline"));
        Some(error.help("remove its `#[inline]`"))
    }

    fn right_sides(&mut self, term: TermId) -> Vec<(Site<'s>, Tree)> {
        let facts = &self.made.terms[term];
        let (site, ty, span) = (facts.site, facts.ty, facts.location.first);
        let first = || Make::Select { kept: vec![0], ty, check: None };
        let forms: Vec<(Form, Vec<TermId>)> = match facts.term.clone() {
            Term::Rule(index, arguments) => return self.alternatives(term, index, &arguments),
            Term::Group(branches) => {
                (0..).zip(branches).map(|(at, it)| self.group_form(term, at, it)).collect()
            }
            Term::Optional(item) => {
                vec![(Make::None.into(), vec![]), (Make::Some.into(), vec![item])]
            }
            Term::List { item, separator } => {
                let longer = [term].into_iter().chain(separator).chain([item]).collect();
                vec![(Make::Append(span).into(), vec![item]), (Make::Append(span).into(), longer)]
            }
            Term::ListOrNothing { list, trailing } => {
                let trailing = trailing.map(|separator| (first().into(), vec![list, separator]));
                let forms = [(Make::Empty.into(), vec![]), (first().into(), vec![list])];
                forms.into_iter().chain(trailing).collect()
            }
            Term::Terminal(_) | Term::MidRule(_) | Term::Broken => {
                vec![(first().into(), vec![term])]
            }
        };
        let mut variants = Vec::new();
        for (form, items) in forms {
            self.sequence(site, form, &items, &mut variants);
        }
        variants
    }

    fn group_form(&mut self, group: TermId, index: usize, branch: Branch) -> (Form, Vec<TermId>) {
        let terms = &mut self.made.terms;
        let make = make::of_branch(group, index, &branch, terms);
        let prefer_shift = terms[group].branches.get(index).and_then(|it| it.prefer_shift);
        let Branch { items, lent, prec, .. } = branch;
        (Form { lent, prec, prefer_shift, ..make.into() }, items)
    }

    /// The right sides of `term`, which is the rule with this index and these arguments.
    fn alternatives(
        &mut self,
        term: TermId,
        index: usize,
        arguments: &[TermId],
    ) -> Vec<(Site<'s>, Tree)> {
        let rule = &self.made.terms.scope.source.rules[index];
        let mut variants = Vec::new();
        for (position, alternative) in rule.alternatives.iter().enumerate() {
            if self.size > limits::SYMBOLS {
                break;
            }
            let site = Site { rule, index, alternative: position };
            let terms = &mut self.made.terms;
            terms.reading = (!arguments.is_empty()).then_some(term);
            let branch = terms.branch(alternative, Context { site, arguments, seen: &[] });
            let prefer_shift = terms.preference(&branch);
            if let Some(preference) = prefer_shift {
                terms.preferences[preference].written.push((alternative, site));
            }
            let make =
                make::of_alternative(term, (site, alternative), &branch, terms, self.diagnostics);
            let (Branch { items, lent, prec, .. }, errok) = (branch, alternative.errok.is_some());
            let form =
                Form { make, alternative: Some(site.order()), lent, prec, prefer_shift, errok };
            self.sequence(site, form, &items, &mut variants);
        }
        if rule.broken || self.size > limits::SYMBOLS {
            variants.push((Site { rule, index, alternative: usize::MAX }, BROKEN));
        }
        variants
    }

    /// Adds a tree for each way to choose among the variants of `items`.
    fn sequence(
        &mut self,
        site: Site<'s>,
        form: Form,
        items: &[TermId],
        into: &mut Vec<(Site<'s>, Tree)>,
    ) {
        let choices = self.choices(site, items);
        let (form, count) =
            (Rc::new(form), choices.iter().map(|it| it.len()).fold(1, usize::saturating_mul));
        for mut number in 0..count {
            let mut children = Vec::with_capacity(items.len());
            for choices in choices.iter().rev() {
                children.push(choices[number % choices.len()].1.clone());
                number /= choices.len();
            }
            children.reverse();
            let tree = Tree::node(form.clone(), children);
            self.size += tree.size();
            if self.size > limits::SYMBOLS {
                let message =
                    format!("the grammar grows past the limit of {} symbols here", limits::SYMBOLS);
                let error = Diagnostic::new(site.location(), message);
                self.made.terms.excess.get_or_insert(
                    error.help("name rules for optional parts, or remove an `#[inline]`"),
                );
                return into.push((site, BROKEN));
            }
            into.push((site, tree));
        }
    }

    /// The variants of each item. One that the budget withholds becomes a rule of its own.
    fn choices(&mut self, site: Site<'s>, items: &[TermId]) -> Vec<Variants<'s>> {
        let (mut choices, mut candidates) = (Vec::<Variants>::new(), Vec::new());
        for (index, &item) in items.iter().enumerate() {
            if !self.is_substituted(item) {
                choices.push([(site, self.leaf(item))].into());
                continue;
            }
            let variants = self.variants(item);
            let can_be_empty =
                |last: &Variants| last.iter().any(|(_, tree)| tree.symbols().is_empty());
            candidates.push(Candidate {
                place: (site.order(), index),
                need: self.made.terms[item].need,
                variants: variants.len(),
                size: variants.iter().map(|(_, tree)| tree.size()).max().unwrap_or(0),
                follows_empty: !self.policy.conflicting.is_empty()
                    && choices.last().is_some_and(can_be_empty),
            });
            choices.push(variants);
        }
        if candidates.is_empty() {
            return choices;
        }
        let Selection { substituted, limit, is_stretched } = self.policy.choose(&candidates);
        self.made.is_stretched |= is_stretched;
        for (Candidate { place, .. }, _) in
            candidates.into_iter().zip(substituted).filter(|it| !it.1)
        {
            let term = items[place.1];
            choices[place.1] = [(site, self.leaf(term))].into();
            self.made.withheld.push(Withheld { place, site, term, limit });
        }
        choices
    }
}
