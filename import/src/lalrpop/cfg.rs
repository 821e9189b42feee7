//! `#[cfg]`. A procedural macro cannot see the features of its crate, so the file is converted once
//! for each set of features that gives a different grammar.

use std::collections::{BTreeSet, HashSet};

use super::syntax::{Attribute, File, Kind, Rule};
use crate::notes::Note;
use crate::rust;
use crate::source::Span;

/// The most features that one grammar can depend on.
const FEATURES: usize = 6;

/// The features that the grammar depends on. A *choice* has a bit for each that is on.
pub struct Features {
    names: Vec<String>,
    /// A condition that tests one of them.
    pub first: Option<Span>,
    /// Entry points that stay in the grammar under any choice, with a condition on their wrapper.
    harmless: HashSet<usize>,
}

impl Features {
    pub fn new(file: &File) -> Result<Self, Note> {
        let harmless = harmless_entries(file);
        let (mut names, mut first) = (BTreeSet::new(), None);
        let rules = file.rules.iter().filter(|rule| !harmless.contains(&rule.span.start));
        let lists = rules.flat_map(|rule| {
            rule.alternatives.iter().map(|it| &it.attributes).chain([&rule.attributes])
        });
        let conversions = file.externs.iter().flat_map(|block| &block.conversions);
        for predicate in
            lists.chain(conversions.map(|it| &it.attributes)).flat_map(|it| predicates(it))
        {
            collect(predicate, &mut names)?;
            first.get_or_insert(predicate.span.clone());
            if names.len() > FEATURES {
                let message = format!("the grammar depends on more than {FEATURES} features");
                return Err(Note::error(predicate.span.clone(), message).help(
                    "test `cfg!(feature = \"…\")` in the actions instead of using `#[cfg]`",
                ));
            }
        }
        Ok(Self { names: names.into_iter().collect(), first, harmless })
    }

    pub fn choices(&self) -> std::ops::Range<usize> {
        0..1 << self.names.len()
    }

    /// The file without what `choice` turns off.
    pub fn select(&self, file: &File, choice: usize) -> File {
        // Returns whether the conditions hold, and removes them.
        let keep = |attributes: &mut Vec<Attribute>| {
            let holds = predicates(attributes).all(|it| self.holds(it, choice));
            attributes.retain(|attribute| attribute.name != "cfg");
            holds
        };
        let mut file = file.clone();
        file.externs
            .iter_mut()
            .for_each(|it| it.conversions.retain_mut(|it| keep(&mut it.attributes)));
        file.rules.retain_mut(|rule| {
            rule.alternatives.retain_mut(|alternative| keep(&mut alternative.attributes));
            self.harmless.contains(&rule.span.start) || keep(&mut rule.attributes)
        });
        file
    }

    fn holds(&self, predicate: &Attribute, choice: usize) -> bool {
        let mut parts = predicate.arguments.iter().map(|part| self.holds(part, choice));
        match predicate.name.as_str() {
            "all" => parts.all(|holds| holds),
            "any" => parts.any(|holds| holds),
            "not" => !parts.any(|holds| holds),
            _ => (self.names.iter().position(|name| Some(name) == predicate.value.as_ref()))
                .is_some_and(|index| choice >> index & 1 == 1),
        }
    }

    /// The attribute that holds for just these choices, unless they are all.
    pub fn attribute(&self, choices: &[usize]) -> Option<String> {
        let matters = |bit: usize| choices.iter().any(|it| !choices.contains(&(it ^ 1 << bit)));
        let bits: Vec<_> = (0..self.names.len()).filter(|&bit| matters(bit)).collect();
        let case = |choice: &usize| {
            let tests = bits.iter().map(|&bit| {
                let test = format!("feature = {}", rust::quoted(&self.names[bit]));
                if choice >> bit & 1 == 1 { test } else { format!("not({test})") }
            });
            combined("all", tests.collect())
        };
        let cases: BTreeSet<_> = choices.iter().map(case).collect();
        (!bits.is_empty()).then(|| format!("#[cfg({})]", combined("any", Vec::from_iter(cases))))
    }
}

/// The conditions of `rule`, as lines of Rust.
pub fn conditions(rule: &Rule, text: &str) -> String {
    let line = |it: &Attribute| format!("#[cfg({})]\n", rust::one_line(&text[it.span.clone()]));
    predicates(&rule.attributes).map(line).collect()
}

fn predicates(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|it| it.name == "cfg").flat_map(|it| &it.arguments)
}

fn combined(operator: &str, parts: Vec<String>) -> String {
    if parts.len() == 1 { parts.concat() } else { format!("{operator}({})", parts.join(", ")) }
}

fn collect(predicate: &Attribute, names: &mut BTreeSet<String>) -> Result<(), Note> {
    match (predicate.name.as_str(), &predicate.value) {
        ("feature", Some(name)) => names.extend([name.clone()]),
        ("all" | "any" | "not", None) => {
            predicate.arguments.iter().try_for_each(|part| collect(part, names))?;
        }
        _ => {
            let message = "expected `feature = \"…\"`, `not(…)`, `any(…)` or `all(…)`";
            return Err(Note::error(predicate.span.clone(), message));
        }
    }
    Ok(())
}

/// The start of each rule like `#[cfg(…)] pub Expr = expr;`. It has no code or type of its own, so
/// it compiles under any features.
fn harmless_entries(file: &File) -> HashSet<usize> {
    let (mut always, mut used, mut twice) = (HashSet::new(), HashSet::new(), HashSet::new());
    let mut seen = HashSet::new();
    for rule in &file.rules {
        always.extend(predicates(&rule.attributes).next().is_none().then_some(&rule.name));
        twice.extend((!seen.insert(&rule.name)).then_some(&rule.name));
        rule.visit(&mut |symbol| {
            if let Kind::Name(name) = &symbol.kind {
                used.insert(name);
            }
        });
    }
    let is_harmless = |rule: &&Rule| {
        let [only] = &rule.alternatives[..] else { return false };
        let [item] = &only.items[..] else { return false };
        matches!(&item.symbol.kind, Kind::Name(name) if always.contains(name))
            && (only.action.is_none() && only.attributes.is_empty())
            && (rule.visibility.is_some() && rule.ty.is_none())
            && (!used.contains(&rule.name) && !twice.contains(&rule.name))
    };
    file.rules.iter().filter(is_harmless).map(|rule| rule.span.start).collect()
}
