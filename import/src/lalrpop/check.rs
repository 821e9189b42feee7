//! Refuses what LALRPOP refuses, as far as the later stages depend on it.

use std::collections::{HashMap, HashSet};

use super::syntax::{Attribute, Binding, File, Item, Kind, Rule, Symbol};
use crate::notes::Note;
use crate::source::Span;

/// The macro's limit on groups and arguments within each other.
pub const ITEM_NESTING: usize = 32;

/// The most parameters of one macro.
const PARAMETERS: usize = 64;

pub fn check(file: &File) -> Result<(), Note> {
    check_blocks(file)?;
    let known = ["LALR", "table_driven", "recursive_ascent", "test_all"];
    check_attributes(&file.header.attributes, &known)?;
    let mut arities = HashMap::new();
    for rule in &file.rules {
        if arities.insert(rule.name.as_str(), rule.parameters.len()).is_some() {
            return error(&rule.head, format!("there is already a rule called `{}`", rule.name));
        }
    }
    let has_locations = file.token_type().is_none() || file.associated_type("Location").is_some();
    for rule in &file.rules {
        Scope { rule, arities: &arities, has_locations }.check_rule()?;
    }
    if file.rules.iter().all(|rule| rule.visibility.is_none()) {
        return Err(Note::error(file.header.span.clone(), "this grammar has no public rule")
            .help("write `pub` before a rule"));
    }
    Ok(())
}

fn error(span: &Span, message: impl Into<String>) -> Result<(), Note> {
    Err(Note::error(span.clone(), message))
}

fn check_blocks(file: &File) -> Result<(), Note> {
    if let Some(second) = file.externs.get(1) {
        return error(&second.span, "a grammar can have only one `extern` block");
    } else if let Some(second) = file.matches.get(1) {
        return error(&second.span, "a grammar can have only one `match` block");
    } else if let (Some(block), Some(_)) = (file.matches.first(), file.token_type()) {
        return error(&block.span, "a grammar with its own tokens cannot have a `match` block");
    }
    let mut allowed = HashSet::from(["Location", "Error"]);
    for block in &file.externs {
        if let Some(ty) = block.types.iter().find(|ty| !allowed.remove(ty.name.as_str())) {
            return error(&ty.span, "expected `Location` or `Error`, and each at most once");
        }
        block.conversions.iter().try_for_each(|it| check_attributes(&it.attributes, &[]))?;
    }
    Ok(())
}

fn check_attributes(attributes: &[Attribute], known: &[&str]) -> Result<(), Note> {
    match attributes.iter().find(|attribute| !known.contains(&attribute.name.as_str())) {
        Some(it) => error(&it.span, format!("LALRPOP has no attribute `{}` here", it.name)),
        None => Ok(()),
    }
}

struct Scope<'a> {
    rule: &'a Rule,
    arities: &'a HashMap<&'a str, usize>,
    has_locations: bool,
}

impl Scope<'_> {
    fn check_rule(&self) -> Result<(), Note> {
        let rule = self.rule;
        check_attributes(&rule.attributes, &["inline", "cfg"])?;
        if rule.visibility.is_some() && (rule.is_inline() || !rule.parameters.is_empty()) {
            return error(&rule.head, "a macro or an inline rule cannot be public");
        } else if rule.parameters.len() > PARAMETERS {
            return error(&rule.head, format!("this has more than {PARAMETERS} parameters"));
        } else if HashSet::<&String>::from_iter(&rule.parameters).len() < rule.parameters.len() {
            return error(&rule.head, "two parameters have the same name");
        }
        rule.type_symbols().try_for_each(|symbol| self.check_symbol(symbol, 0))?;
        for alternative in &rule.alternatives {
            check_attributes(&alternative.attributes, &["precedence", "assoc"])?;
            let items = &alternative.items;
            if let Some(condition) = &alternative.condition
                && !rule.parameters.contains(&condition.parameter)
            {
                let message = format!("`{}` is not a parameter of this rule", condition.parameter);
                return error(&condition.span, message);
            } else if let Some(chosen) = items.iter().find(|item| item.binding == Binding::Chosen)
                && items.iter().any(is_named)
            {
                return error(&chosen.symbol.span, "this needs a name, since other items have one");
            } else if alternative.action.is_none() && items.iter().any(is_named) {
                return error(&alternative.span, "an alternative with names needs an action");
            } else if alternative.action.as_ref().is_some_and(|action| action.code.is_empty()) {
                return error(&alternative.span, "expected Rust code after `=>`");
            }
            items.iter().try_for_each(|item| self.check_symbol(&item.symbol, 0))?;
        }
        Ok(())
    }

    fn check_symbol(&self, symbol: &Symbol, depth: usize) -> Result<(), Note> {
        let span = &symbol.span;
        let check_arity = |name: &str, given: usize| match self.arities.get(name) {
            Some(&wanted) if wanted != given => {
                error(span, format!("`{name}` has {wanted} parameters, and this gives it {given}"))
            }
            _ => Ok(()),
        };
        match &symbol.kind {
            _ if depth > ITEM_NESTING => {
                error(span, format!("this is nested deeper than tightlr's limit of {ITEM_NESTING}"))
            }
            Kind::Name(name) if self.rule.parameter(symbol).is_none() => check_arity(name, 0),
            Kind::Instance(name, arguments)
                if arguments.is_empty() || !self.arities.contains_key(name.as_str()) =>
            {
                error(span, format!("there is no macro called `{name}`"))
            }
            Kind::Instance(name, arguments) => check_arity(name, arguments.len()),
            Kind::Group(items) if items.iter().any(is_named) => {
                error(span, "an item in parentheses cannot have a name")
            }
            Kind::Marker(_) if !self.has_locations => {
                error(span, "`@L` and `@R` need `type Location` in the `extern` block")
            }
            _ => Ok(()),
        }?;
        symbol.parts().into_iter().try_for_each(|part| self.check_symbol(part, depth + 1))
    }
}

fn is_named(item: &Item) -> bool {
    matches!(item.binding, Binding::Pattern(_))
}
