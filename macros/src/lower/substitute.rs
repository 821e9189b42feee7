//! The right sides of terms.
//!
//! Groups, `?`, the empty case of `*` and inline rules are substituted where they stand, so that
//! the parser need not decide about them before the whole alternative is read. A list gets a helper
//! rule, which is left-recursive so that it takes constant stack.

use std::rc::Rc;

use tightlr_tables::grammar::Symbol;
use tightlr_tables::{RuleId, TerminalId};

use super::Edits;
use super::make::make;
use super::site::Site;
use super::step::Blame;
use super::term::{Branch, Context, Facts, Term, TermId, Terms};
use super::tree::{Form, Make, Tree};
use super::types::TypeId;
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
    edits: &Edits<'s>,
    diagnostics: &mut Diagnostics,
) -> Substituted<'s> {
    let made = Substituted {
        terms: Terms::new(scope),
        rules: Vec::new(),
        productions: Vec::new(),
        entries: Vec::new(),
    };
    let mut this =
        Substitution { made, edits, known: Vec::new(), open: Vec::new(), size: 0, diagnostics };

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
    edits: &'a Edits<'s>,
    /// By [`TermId`].
    known: Vec<Known<'s>>,
    /// The terms whose right sides are being made, outermost first.
    open: Vec<TermId>,
    /// That of all trees so far.
    size: usize,
    diagnostics: &'a mut Diagnostics,
}

impl<'s> Substitution<'_, 's> {
    fn is_substituted(&self, term: TermId) -> bool {
        match self.made.terms[term].term {
            Term::Rule(index, _) => {
                self.made.terms.scope.source.rules[index].inline
                    || self.edits.inline.contains(&index)
            }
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
            Term::Rule(index, arguments) => return self.alternatives(index, &arguments, ty),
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
        let Branch { items, valued: kept, lent, level, prefer_shift } = branch;
        let terms = &mut self.made.terms;
        let Facts { ty, ref branches, location, .. } = terms[group];
        let span = branches.get(index).copied().unwrap_or(location.first);
        let types: Vec<_> = kept.iter().map(|&index| terms[items[index]].ty).collect();
        let make = if kept.is_empty() && ty != TypeId::UNIT && ty != TypeId::UNKNOWN {
            Make::Valueless(span)
        } else {
            Make::Select {
                kept,
                ty,
                check: (terms.types.tuple(&types) != ty).then_some(Blame { span }),
            }
        };
        (Form { make, is_alternative: false, lent, level, prefer_shift }, items)
    }

    fn alternatives(
        &mut self,
        index: usize,
        arguments: &[TermId],
        ty: TypeId,
    ) -> Vec<(Site<'s>, Tree)> {
        let rule = &self.made.terms.scope.source.rules[index];
        let mut variants = Vec::new();
        for (position, alternative) in rule.alternatives.iter().enumerate() {
            if self.size > limits::SYMBOLS {
                break;
            }
            let site = Site { rule, index, alternative: position };
            let terms = &mut self.made.terms;
            let mut branch = terms.branch(alternative, Context { site, arguments, seen: &[] });
            let added = self.edits.prefer_shift.iter().filter(|(at, _)| at.order() == site.order());
            for &token in added.flat_map(|(_, tokens)| tokens) {
                terms.prefer_shift(&mut branch, token);
            }
            let make = make((site, alternative), (&branch, ty), terms, self.diagnostics);
            let Branch { items, lent, level, prefer_shift, .. } = branch;
            let form = Form { make, is_alternative: true, lent, level, prefer_shift };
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
        let choices = self.choices(items);
        let (form, count) =
            (Rc::new(form), choices.iter().map(Vec::len).fold(1, usize::saturating_mul));
        for mut number in 0..count {
            let mut children = Vec::with_capacity(items.len());
            for choices in choices.iter().rev() {
                children.push(choices[number % choices.len()].clone());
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

    /// What may stand for each item. Past the limits, items become rules of their own.
    fn choices(&mut self, items: &[TermId]) -> Vec<Vec<Tree>> {
        let mut choices = Vec::with_capacity(items.len());
        let (mut count, mut size) = (1_usize, 0);
        for &item in items {
            if self.is_substituted(item) {
                let variants = self.variants(item);
                count = count.saturating_mul(variants.len());
                size += variants.iter().map(|(_, tree)| tree.size()).max().unwrap_or(0);
                let most =
                    if self.made.terms[item].has_midrule { usize::MAX } else { limits::VARIANTS };
                let kept = variants.iter().take(most);
                choices.push(kept.map(|(_, tree)| tree.clone()).collect());
            } else {
                choices.push(vec![self.leaf(item)]);
            }
        }
        for (choices, &item) in choices.iter_mut().zip(items) {
            let is_over =
                size > limits::VARIANT_SIZE || count > limits::VARIANTS && choices.len() > 1;
            if is_over && !self.made.terms[item].has_midrule {
                *choices = vec![self.leaf(item)];
            }
        }
        choices
    }
}
