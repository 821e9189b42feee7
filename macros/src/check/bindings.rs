//! Warnings about bindings that do not do what they seem to do.

use tightlr_tables::TerminalId;

use super::scope::{BuiltIn, Meaning, Scope};
use crate::diagnostic::Diagnostics;
use crate::syntax::{
    Alternative, Atom, AtomKind, Item, Matcher, Name, Reference, Repeat, Rule, RuleType,
};
use crate::words::{joined, list};

/// Checks the bindings of one of a rule's own alternatives, and the bindings within its items.
pub fn check(scope: &Scope, rule: &Rule, alternative: &Alternative, diagnostics: &mut Diagnostics) {
    let mut checker = BindingChecker { scope, rule, diagnostics };
    for (index, item) in alternative.items.iter().enumerate() {
        checker.check_has_value(item);
        checker.check_lost_names(item);
        checker.check_within(&item.atom, &alternative.items[..index], true);
    }
}

struct BindingChecker<'a> {
    scope: &'a Scope<'a>,
    rule: &'a Rule,
    diagnostics: &'a mut Diagnostics,
}

impl BindingChecker<'_> {
    fn check_has_value(&mut self, Item { pattern, atom, .. }: &Item) {
        let Some(name) = pattern.iter().flat_map(|it| &it.names).find(|it| is_used(it)) else {
            return;
        };
        if self.has_value(atom) || matches!(atom.kind, AtomKind::Repeat(..)) {
            return;
        }
        let for_span = format!("write `{name} @ {atom}` for its span");
        let advice = match self.meaning(atom) {
            Some(Meaning::Terminal(TerminalId::ERROR)) => {
                if self.scope.source.header.options.recovery.is_some() {
                    return;
                }
                format!("put `#[recovery(yacc)]` on the parser to bind the error, or {for_span}")
            }
            Some(Meaning::Terminal(_)) => format!("give the token a payload, or {for_span}"),
            Some(Meaning::Rule(_)) => format!("give the rule a type, or {for_span}"),
            Some(_) => "remove the name".into(),
            None => format!("move the group to a rule that has a type, or {for_span}"),
        };
        let message = format!("`{atom}` has no value, so `{name}` is `()`: {advice}");
        self.diagnostics.warn(name.span(), "valueless_binding", message);
    }

    /// One warning for all the names within an item that no action sees.
    fn check_lost_names(&mut self, item @ Item { atom, .. }: &Item) {
        let mut lost = Vec::new();
        add_lost_names(atom, &mut lost);
        let Some(first) = lost.first() else { return };
        let names = list(lost.iter().map(|name| format!("`{name}`")), "and");
        let (verb, them) = if lost.len() == 1 { ("is", "it") } else { ("are", "them") };
        let advice = match (&item.pattern, self.hoisted_pattern(atom)) {
            (None, Some(pattern)) => {
                format!("bind the whole group, as in `{pattern}:{}`", self.without_names(atom))
            }
            _ => format!("remove {them}, or move the group to a rule of its own"),
        };
        let message =
            format!("no action sees {names}, which {verb} bound within a group: {advice}");
        self.diagnostics.warn(first.span(), "unused_binding", message);
    }

    /// A pattern for the value of an atom, with the names that are bound to its parts.
    fn hoisted_pattern(&self, atom: &Atom) -> Option<String> {
        // An `Option` or a `Vec` cannot be taken apart, so it gets one name.
        let whole = |pattern: String| if pattern.starts_with('(') { "all".into() } else { pattern };
        match &atom.kind {
            AtomKind::Group(branches) => branches.iter().find_map(|branch| {
                let own = |item: &Item| {
                    let pattern = item.pattern.as_ref().filter(|it| !it.names.is_empty());
                    let written = pattern.map(|it| it.tokens.to_string());
                    written.or_else(|| self.hoisted_pattern(&item.atom))
                };
                let parts = branch.items.iter().filter(|item| self.gives_value(item));
                let parts: Vec<_> = parts.map(own).collect();
                parts.iter().flatten().next()?;
                let text = joined(parts.iter().map(|it| it.as_deref().unwrap_or("_")), ", ");
                Some(if parts.len() == 1 { text } else { format!("({text})") })
            }),
            AtomKind::Repeat(atom, _) => self.hoisted_pattern(atom).map(whole),
            AtomKind::Instance(_, atoms) => {
                atoms.iter().find_map(|atom| self.hoisted_pattern(atom)).map(whole)
            }
            AtomKind::Symbol(_) | AtomKind::MidRule(_) => None,
        }
    }

    /// An atom with the same value and no names. An item that has a value only if it is bound keeps
    /// a `_:`.
    fn without_names(&self, atom: &Atom) -> String {
        let item = |item: &Item| {
            let needs_binding = self.gives_value(item) && !self.has_value(&item.atom);
            format!("{}{}", if needs_binding { "_:" } else { "" }, self.without_names(&item.atom))
        };
        match &atom.kind {
            AtomKind::Group(branches) => {
                let branches = branches.iter().map(|it| joined(it.items.iter().map(item), " "));
                format!("({})", joined(branches, " | "))
            }
            AtomKind::Repeat(atom, repeat) => format!("{}{repeat}", self.without_names(atom)),
            AtomKind::Instance(name, atoms) => {
                format!("{name}<{}>", joined(atoms.iter().map(|it| self.without_names(it)), ", "))
            }
            AtomKind::Symbol(_) | AtomKind::MidRule(_) => atom.to_string(),
        }
    }

    /// Checks the groups and blocks within an atom. `before` are the items of the alternative that
    /// come before it, and `in_scope` tells whether a block here sees their names.
    fn check_within(&mut self, atom: &Atom, before: &[Item], in_scope: bool) {
        match &atom.kind {
            AtomKind::Symbol(_) => {}
            AtomKind::Group(branches) => {
                for item in branches.iter().flat_map(|branch| &branch.items) {
                    self.check_kept_value(item);
                    self.check_within(&item.atom, before, in_scope);
                }
            }
            AtomKind::Repeat(atom, repeat) => {
                self.check_within(atom, before, in_scope && *repeat == Repeat::Optional);
            }
            AtomKind::Instance(_, atoms) => {
                atoms.iter().for_each(|atom| self.check_within(atom, before, false));
            }
            AtomKind::MidRule(_) if in_scope => {}
            AtomKind::MidRule(action) => {
                let mut names = before.iter().flat_map(Item::names);
                let Some(name) = names.find(|name| name.occurs_in(&action.block)) else { return };
                let message = format!(
                    "an action within a list or an argument does not see the `{name}` that is bound \
                     outside it: pass the value through an argument of the parser"
                );
                self.diagnostics.warn(action.block.span(), "unseen_binding", message);
            }
        }
    }

    fn check_kept_value(&mut self, item @ Item { atom, .. }: &Item) {
        let is_parameter = matches!(self.meaning(atom), Some(Meaning::Parameter(_)));
        if item.is_bound_to_nothing() && self.has_value(atom) && !is_parameter {
            let message = format!(
                "`_:` does not take the value of `{atom}` out of its group: write `drop<{atom}>` \
                 for that, or remove the `_:`"
            );
            self.diagnostics.warn(atom.location.first, "kept_value", message);
        }
    }

    /// Whether an item of a group adds to the group's value.
    fn gives_value(&self, Item { pattern, atom, .. }: &Item) -> bool {
        self.has_value(atom) || pattern.is_some() && matches!(atom.kind, AtomKind::Repeat(..))
    }

    /// Whether an atom may have a value when it is not bound. For a parameter, this is not known
    /// yet.
    fn has_value(&self, atom: &Atom) -> bool {
        let is_typed = |ty: &RuleType| !matches!(ty, RuleType::Untyped);
        match (&atom.kind, self.meaning(atom)) {
            (AtomKind::Group(branches), _) => {
                branches.iter().flat_map(|it| &it.items).any(|item| self.gives_value(item))
            }
            (AtomKind::Repeat(atom, _), _) => self.has_value(atom),
            (AtomKind::MidRule(action), _) => is_typed(&action.ty),
            (_, Some(Meaning::Terminal(id))) => self.scope.token(id).is_some_and(|token| {
                !token.fields.is_empty() || matches!(token.matcher, Matcher::Broken)
            }),
            (_, Some(Meaning::Rule(index))) => is_typed(&self.scope.source.rules[index].ty),
            (_, meaning) => meaning != Some(Meaning::BuiltIn(BuiltIn::Drop)),
        }
    }

    fn meaning(&self, atom: &Atom) -> Option<Meaning> {
        match &atom.kind {
            AtomKind::Symbol(Reference::Name(name)) | AtomKind::Instance(name, _) => {
                self.scope.named(name, &self.rule.parameters)
            }
            AtomKind::Symbol(spelling) => self.scope.meaning(spelling, &[]),
            _ => None,
        }
    }
}

/// As in Rust, a name that starts with `_` causes no warning.
fn is_used(name: &Name) -> bool {
    !name.text.starts_with('_')
}

/// Adds the names that are bound within an atom, and that no mid-rule action there uses.
fn add_lost_names(atom: &Atom, lost: &mut Vec<Name>) {
    match &atom.kind {
        AtomKind::Symbol(_) | AtomKind::MidRule(_) => {}
        AtomKind::Repeat(atom, _) => add_lost_names(atom, lost),
        AtomKind::Instance(_, atoms) => atoms.iter().for_each(|atom| add_lost_names(atom, lost)),
        AtomKind::Group(branches) => {
            for Alternative { items, .. } in branches {
                for (index, item) in items.iter().enumerate() {
                    let blocks = items[index + 1..].iter().flat_map(|it| it.atom.blocks_in_scope());
                    let is_seen = |name: &Name| blocks.clone().any(|block| name.occurs_in(block));
                    lost.extend(item.names().filter(|name| is_used(name) && !is_seen(name)));
                    add_lost_names(&item.atom, lost);
                }
            }
        }
    }
}
