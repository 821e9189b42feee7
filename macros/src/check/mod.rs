//! Makes the checks that need only the syntax tree, and resolves each name.

mod annotations;
mod bindings;
mod effect;
mod resolved;
mod scope;
mod unknown;

use std::collections::HashSet;

pub use self::resolved::{
    Declared, Labelled, ResolvedFallback, ResolvedLabel, ResolvedPlaceholder,
};
pub use self::scope::{BUILT_IN, BuiltIn, Meaning, Scope};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{Alternative, Atom, AtomKind, Item, Name, Reference, Rule, Source};
use crate::words::{count, joined};

pub fn check<'s>(source: &'s Source, diagnostics: &mut Diagnostics) -> Scope<'s> {
    let mut scope = Scope::new(source, diagnostics);
    annotations::resolve(&mut scope, diagnostics);
    check_entry_points(source, diagnostics);
    let arguments: Vec<Name> =
        source.header.arguments.iter().map(|it| it.name.clone().into()).collect();
    check_distinct(&arguments, "an argument", diagnostics);

    let mut uses = Vec::new();
    for rule in &source.rules {
        check_distinct(&rule.parameters, "a parameter", diagnostics);
        let mut walk = Walk { scope: &scope, rule, uses: Vec::new(), diagnostics };
        for alternative in &rule.alternatives {
            check_distinct(&bindings(alternative), "bound in this alternative", walk.diagnostics);
            if !rule.notes.quiet && !alternative.notes.quiet {
                bindings::check(&scope, rule, alternative, walk.diagnostics);
            }
            walk.alternative(alternative);
        }
        uses.push(walk.uses);
    }
    check_reachable(source, &uses, diagnostics);
    effect::check(&scope, diagnostics);
    scope
}

fn check_entry_points(source: &Source, diagnostics: &mut Diagnostics) {
    let mut entries = source.rules.iter().filter(|rule| rule.visibility.is_some()).peekable();
    if entries.peek().is_none() && !diagnostics.has_errors() {
        let span = source.rules.first().map_or(source.header.name.span(), |rule| rule.name.span());
        let error = Diagnostic::new(span, "this grammar has no entry point");
        diagnostics.error(error.help("write `pub` before a rule"));
    }
    for rule @ Rule { name, .. } in entries {
        let error = |why| Diagnostic::new(name.span(), format!("`{name}` cannot be `pub`: {why}"));
        if !rule.parameters.is_empty() {
            let advice = format!("add a `pub` rule that uses `{name}<…>`");
            diagnostics.error(error("it has parameters").help(advice));
        } else if name.as_raw().is_none() || name.text == "STATS" {
            diagnostics
                .error(error("the parser cannot have a function of that name").help("rename it"));
        }
    }
}

fn check_distinct(names: &[Name], what: &str, diagnostics: &mut Diagnostics) {
    let mut seen = HashSet::new();
    for name in names.iter().filter(|name| names.len() > 1 && !seen.insert(name.text.as_str())) {
        let message = format!("`{name}` is already {what}: rename one");
        diagnostics.error(Diagnostic::new(name.span(), message));
    }
}

/// The names that an alternative binds, outside its groups.
fn bindings(alternative: &Alternative) -> Vec<Name> {
    let mut names: Vec<_> = alternative.items.iter().flat_map(Item::names).collect();
    names.extend(alternative.action.as_ref().and_then(|it| it.span.clone()).map(Name::from));
    names.retain(|name| name.text != "_");
    names
}

fn check_reachable(source: &Source, uses: &[Vec<usize>], diagnostics: &mut Diagnostics) {
    let rules = &source.rules;
    let mut reached = vec![false; rules.len()];
    // As in rustc, a rule that is used by a rule with `#[allow(unused)]` is not reported.
    let is_root = |rule: &Rule| {
        rule.visibility.is_some() || rule.notes.quiet || rule.name.text.starts_with('_')
    };
    let mut pending: Vec<_> = (0..rules.len()).filter(|&index| is_root(&rules[index])).collect();
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut reached[index], true) {
            pending.extend(&uses[index]);
        }
    }
    for (rule, _) in rules.iter().zip(reached).filter(|(_, reached)| !reached) {
        let message = format!(
            "no entry point leads to `{}`: use it, remove it, or mark it `#[allow(unused)]`",
            rule.name
        );
        diagnostics.warn(rule.name.span(), "unreachable_rule", message);
    }
}

/// Checks every name within one rule, and notes the rules that it uses.
struct Walk<'a, 's> {
    scope: &'a Scope<'s>,
    rule: &'s Rule,
    uses: Vec<usize>,
    diagnostics: &'a mut Diagnostics,
}

impl Walk<'_, '_> {
    fn alternative(&mut self, alternative: &Alternative) {
        if let Some(name) = &alternative.prec
            && self.scope.level(name).is_none()
        {
            if !matches!(self.scope.meaning(name, &[]), Some(Meaning::Terminal(_))) {
                self.scope.report_without_level(name, self.diagnostics);
            } else if !self.rule.notes.quiet && !alternative.notes.quiet {
                let message = format!(
                    "`{name}` has no precedence, so this alternative has none either: give it one, \
                     as in `precedence {name};`"
                );
                self.diagnostics.warn(name.span(), "missing_precedence", message);
            }
        }
        if let Some(errok) = alternative.errok
            && self.scope.source.header.options.recovery.is_some_and(|it| it.nested)
        {
            let error = Diagnostic::new(errok, "`#[errok]` cannot be used with `nested` recovery");
            self.diagnostics.error(error.help("remove it: `nested` already reports every error"));
        }
        for token in &alternative.prefer_shift {
            match self.scope.meaning(token, &self.rule.parameters) {
                Some(Meaning::Terminal(_)) => {}
                Some(_) => {
                    let message = format!("`{token}` is not a token, so it is never shifted");
                    let error = Diagnostic::new(token.span(), message);
                    self.diagnostics.error(error.help("name the tokens that it can begin with"));
                }
                None => self.unknown(token),
            }
        }
        for (index, item) in alternative.items.iter().enumerate() {
            match self.scope.late_binding(&alternative.items, index, &self.rule.parameters) {
                Some(names) => self.diagnostics.error(unknown::binding_is_late(names)),
                None => self.atom(&item.atom),
            }
        }
    }

    fn atom(&mut self, atom: &Atom) {
        match &atom.kind {
            AtomKind::Symbol(symbol) => self.symbol(symbol, 0, atom),
            AtomKind::Instance(name, arguments) => {
                self.symbol(&Reference::Name(name.clone()), arguments.len(), atom);
                arguments.iter().for_each(|argument| self.atom(argument));
            }
            AtomKind::Group(branches) => branches.iter().for_each(|it| self.alternative(it)),
            AtomKind::Repeat(atom, _) => self.atom(atom),
            AtomKind::MidRule(_) => {}
        }
    }

    fn symbol(&mut self, symbol: &Reference, arguments: usize, atom: &Atom) {
        let parameters = match self.scope.meaning(symbol, &self.rule.parameters) {
            None => return self.unknown(symbol),
            Some(Meaning::Rule(index)) => {
                self.uses.push(index);
                let rule = &self.scope.source.rules[index];
                if rule.broken && rule.alternatives.is_empty() {
                    return;
                }
                rule.parameters.iter().map(|name| name.text.as_str()).collect()
            }
            Some(Meaning::BuiltIn(BuiltIn::Drop)) => vec!["item"],
            Some(Meaning::BuiltIn(_)) => vec!["item", "separator"],
            Some(Meaning::Terminal(_) | Meaning::Parameter(_)) => Vec::new(),
        };
        if parameters.len() != arguments {
            let takes = count(parameters.len(), "argument");
            let has = if arguments == 0 { "none".into() } else { arguments.to_string() };
            let error =
                Diagnostic::new(atom.location, format!("`{symbol}` takes {takes}, but has {has}"));
            self.diagnostics.error(error.help(match parameters.as_slice() {
                [] => format!("write `{symbol}`"),
                names => format!("write `{symbol}<{}>`", joined(names, ", ")),
            }));
        }
    }

    fn unknown(&mut self, symbol: &Reference) {
        self.scope.report_unknown(symbol, &self.rule.parameters, self.diagnostics);
    }
}
