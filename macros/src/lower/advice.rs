//! The errors for an alternative or a group that does not give the value that it should.

use proc_macro2::{Delimiter, Span, TokenTree};

use super::site::Site;
use super::term::{Branch, Term, TermId, Terms};
use super::types::TypeId;
use crate::check::{Meaning, Scope};
use crate::diagnostic::{Diagnostic, Location, line};
use crate::syntax::{Alternative, Atom, AtomKind, Item, Name, Reference, Rule, RuleType};
use crate::words::{joined, list};

/// An alternative without a block, in the rule or instance `term`.
pub struct Valued<'a, 's> {
    pub terms: &'a Terms<'s>,
    pub term: TermId,
    pub site: Site<'s>,
    pub alternative: &'s Alternative,
    pub branch: &'a Branch,
    /// The indices of the items that have a value.
    pub kept: &'a [usize],
}

impl Valued<'_, '_> {
    /// Where to report the type of an item. If an argument decides it, that is the use of the rule.
    pub fn location_of(&self, index: usize) -> Location {
        let atom = &self.alternative.items[index].atom;
        match has_parameter(atom, self.site.rule) {
            true => self.terms[self.terms.outermost_use(self.term)].location,
            false => atom.location,
        }
    }

    /// The error for having no value, or several.
    pub fn error(&self) -> Diagnostic {
        let Self { terms, term, site: Site { rule, .. }, alternative, kept, .. } = *self;
        let (found, advice) = match kept {
            [] => ("none of its items has one".into(), self.advice_for_none()),
            _ => {
                let items =
                    kept.iter().map(|&index| format!("`{}`", alternative.items[index].atom));
                (format!("{} each have one", list(items, "and")), self.advice_for_several())
            }
        };
        let is_fixed = |&index: &usize| !has_parameter(&alternative.items[index].atom, rule);
        let is_always_wrong = match kept {
            [] => (0..alternative.items.len()).all(|index| is_fixed(&index)),
            _ => kept.iter().copied().filter(is_fixed).count() > 1,
        };
        if is_always_wrong {
            let name = &rule.name;
            let message = format!(
                "`{name}` has a type, so this alternative must give one value, but {found}"
            );
            return Diagnostic::new(alternative.location, message).help(advice);
        }
        let message = format!(
            "{} must give one value, but with these arguments {found} in `{} = {alternative}` (line {})",
            named_use(term, terms),
            rule.head(),
            line(alternative.location.first),
        );
        Diagnostic::new(terms[terms.outermost_use(term)].location, message).help(advice)
    }

    fn advice_for_none(&self) -> String {
        let (scope, parameters) = (self.terms.scope, &self.site.rule.parameters);
        let other_way = self.alternative.items.iter().find_map(|item| {
            let AtomKind::Symbol(Reference::Name(name)) = &item.atom.kind else { return None };
            match scope.named(name, parameters)? {
                Meaning::Rule(_) => Some(format!(", or give `{name}` a type")),
                Meaning::Parameter(_) => {
                    Some(format!(", or pass an item with a value as `{name}`"))
                }
                Meaning::Terminal(id) if scope.token(id)?.spellings.is_empty() => {
                    Some(format!(", or declare a payload, as in `{name}(Type)`"))
                }
                _ => None,
            }
        });
        format!("add a block, as in `=> {{ value }}`{}", other_way.unwrap_or_default())
    }

    fn advice_for_several(&self) -> String {
        let Self { terms, branch, kept, .. } = *self;
        let (ty, term_of) = (terms[self.term].ty, |index: usize| &terms[branch.items[index]]);
        let is_block = |index: usize| matches!(term_of(index).term, Term::MidRule(_));
        let unbound = |index, atom: String| match term_of(index).valued && !is_block(index) {
            true => atom,
            false => format!("_:{atom}"),
        };
        let mut names = ('a'..='z').cycle();
        let bound = self.rewritten(|_, atom| format!("{}:{atom}", names.next().unwrap_or('a')));
        let with_block = format!("bind them and add a block: `{bound} => {{ … }}`");

        let fitting: Vec<_> = kept.iter().filter(|&&index| term_of(index).ty == ty).collect();
        let is_drop = |name: &Name| name.text == "drop";
        let can_drop = !terms.scope.source.rules.iter().any(|rule| is_drop(&rule.name));
        let shorter = match fitting[..] {
            _ if tuple_length(ty, terms) == Some(kept.len()) => {
                format!(
                    "to give their tuple, put them in parentheses: `({})`",
                    self.rewritten(unbound)
                )
            }
            [&only] if can_drop && !kept.iter().any(|&it| it != only && is_block(it)) => {
                let items = self.rewritten(|index, atom| match index == only {
                    true => unbound(index, atom),
                    false => format!("drop<{atom}>"),
                });
                format!(
                    "to pass on the value of `{}`, write `{items}`",
                    self.alternative.items[only].atom
                )
            }
            _ => return with_block,
        };
        format!("{shorter}\n      or {with_block}")
    }

    /// The items, with those that have a value as `write` makes them.
    fn rewritten(&self, mut write: impl FnMut(usize, String) -> String) -> String {
        let item = |(index, Item { atom, .. }): (usize, &Item)| match atom.kind {
            _ if self.kept.binary_search(&index).is_err() => atom.to_string(),
            AtomKind::MidRule(_) => {
                let ty = self.terms.types.text(self.terms[self.branch.items[index]].ty);
                write(index, format!("<{ty}>{atom}"))
            }
            _ => write(index, atom.to_string()),
        };
        joined(self.alternative.items.iter().enumerate().map(item), " ")
    }
}

/// The error for a branch without a value, in a group that has one.
pub fn valueless_branch(group: TermId, span: Span, terms: &Terms) -> Diagnostic {
    let mut message =
        String::from("this alternative has no value, unlike another alternative of its group");
    if let Some(instance) = terms[group].within {
        message += &format!("\nnote: that is so in {}", named_use(instance, terms));
    }
    Diagnostic::new(span, message)
        .help("move the group to a rule of its own, with a block for each alternative")
}

/// If `items` should give a value of type `ty`, and just one of them is a rule that gives a value
/// but has no type: the index of that rule, and the error.
pub fn lacks_type(items: &[TermId], ty: TypeId, terms: &Terms) -> Option<(usize, Diagnostic)> {
    let rules = &terms.scope.source.rules;
    let mut untyped = items.iter().filter_map(|&item| match terms[item].term {
        Term::Rule(index, _) if wants_type(&rules[index], terms.scope) => Some(index),
        _ => None,
    });
    let index = untyped.next().filter(|_| untyped.next().is_none())?;
    let (rule, ty) = (&rules[index], terms.types.text(ty));
    let message = format!("`{}` has no type: write `{}: {ty} = …`", rule.name, rule.head());
    Some((index, Diagnostic::new(rule.name.span(), message)))
}

/// Whether a rule has no type, though each of its alternatives appears to give a value.
fn wants_type(rule: &Rule, scope: &Scope) -> bool {
    let has_value = |item: &Item| {
        let AtomKind::Symbol(symbol) = &item.atom.kind else { return false };
        match scope.meaning(symbol, &rule.parameters) {
            Some(Meaning::Terminal(id)) => scope.token(id).is_some_and(|it| !it.fields.is_empty()),
            Some(Meaning::Rule(index)) => {
                let used = &scope.source.rules[index];
                std::ptr::eq(used, rule) || !matches!(used.ty, RuleType::Untyped)
            }
            _ => false,
        }
    };
    let gives_value =
        |alternative: &Alternative| match &alternative.action {
            Some(action) => action.block.stream().into_iter().last().is_some_and(
                |last| !matches!(last, TokenTree::Punct(punct) if punct.as_char() == ';'),
            ),
            None => alternative.items.iter().filter(|item| has_value(item)).count() == 1,
        };
    matches!(rule.ty, RuleType::Untyped)
        && !rule.broken
        && rule.alternatives.iter().all(gives_value)
}

/// An instance with its line, and the use in a plain rule that it comes from.
fn named_use(instance: TermId, terms: &Terms) -> String {
    let named =
        |term| format!("`{}` (line {})", terms.name(term), line(terms[term].location.first));
    match terms.outermost_use(instance) {
        outermost if outermost == instance => named(instance),
        outermost => format!("{} within {}", named(instance), named(outermost)),
    }
}

fn has_parameter(atom: &Atom, rule: &Rule) -> bool {
    match &atom.kind {
        AtomKind::Symbol(Reference::Name(name)) => {
            rule.parameters.iter().any(|it| it.text == name.text)
        }
        AtomKind::Symbol(_) | AtomKind::MidRule(_) => false,
        AtomKind::Instance(_, atoms) => atoms.iter().any(|atom| has_parameter(atom, rule)),
        AtomKind::Group(branches) => {
            branches.iter().flat_map(|it| &it.items).any(|item| has_parameter(&item.atom, rule))
        }
        AtomKind::Repeat(atom, _) => has_parameter(atom, rule),
    }
}

/// The number of fields, if a type is written as a tuple.
fn tuple_length(ty: TypeId, terms: &Terms) -> Option<usize> {
    let tokens = terms.types.tokens(ty);
    let is_parenthesised = matches!(
        tokens.clone().into_iter().next()?,
        TokenTree::Group(group) if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None)
    );
    match is_parenthesised.then(|| syn::parse2(tokens.clone()))? {
        Ok(syn::Type::Tuple(tuple)) => Some(tuple.elems.len()),
        _ => None,
    }
}
