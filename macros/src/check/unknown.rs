//! The errors for names and spellings that stand for nothing, with what was likely meant.

use super::scope::{BUILT_IN, Scope};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::suggest::nearest;
use crate::syntax::{Alternative, AtomKind, Item, Name, Origin, Reference, Spelling};

impl Scope<'_> {
    /// Reports a `#[prec]` that names no precedence.
    pub(super) fn report_without_level(
        &self,
        reference: &Reference,
        diagnostics: &mut Diagnostics,
    ) {
        let error = Diagnostic::new(reference.span(), format!("`{reference}` has no precedence"));
        if diagnostics.is_full() {
            return diagnostics.error(error);
        }
        let members = self.source.levels.iter().flat_map(|line| &line.members);
        let members: Vec<_> = members.map(Reference::to_string).collect();
        let near = nearest(&reference.to_string(), members.iter().map(String::as_str));
        diagnostics.error(match near.filter(|_| self.meaning(reference, &[]).is_none()) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None => error.help(format!("give it one, as in `precedence {reference};`")),
        });
    }

    /// The `e` and the `expr` of `expr:e`, where `e:expr` is meant.
    fn swapped<'i>(&self, item: &'i Item, parameters: &[Name]) -> Option<[&'i Name; 2]> {
        let name = plain_name(item)?;
        let [symbol] = item.pattern.as_ref()?.names.as_slice() else { return None };
        let is_known = |name| self.named(name, parameters).is_some();
        let is_typo = || nearest(&name.text, [symbol.text.as_str()]).is_some();
        (!is_known(name) && is_known(symbol) && !is_typo()).then_some([name, symbol])
    }

    /// The `e` and the `expr` of `expr(e)`, as Lemon and Rust's patterns have it.
    fn trailing<'i>(
        &self,
        (before, item): (&'i Item, &'i Item),
        parameters: &[Name],
    ) -> Option<[&'i Name; 2]> {
        let AtomKind::Group(branches) = &item.atom.kind else { return None };
        let [Alternative { items, .. }] = branches.as_slice() else { return None };
        let [within] = items.as_slice() else { return None };
        let (name, symbol) = (plain_name(within)?, plain_name(before)?);
        let is_known = |name| self.named(name, parameters).is_some();
        let is_bound = [before, item, within].iter().any(|it| it.pattern.is_some());
        (!is_bound && !is_known(name) && is_known(symbol)).then_some([name, symbol])
    }

    /// If the item with this index is a binding that stands after its symbol, the two names.
    pub fn late_binding<'i>(
        &self,
        items: &'i [Item],
        index: usize,
        parameters: &[Name],
    ) -> Option<[&'i Name; 2]> {
        let item = &items[index];
        let trailing = || self.trailing((items[..index].last()?, item), parameters);
        self.swapped(item, parameters).or_else(trailing)
    }

    /// Reports a name or a spelling that stands for nothing.
    pub(super) fn report_unknown(
        &self,
        reference: &Reference,
        parameters: &[Name],
        diagnostics: &mut Diagnostics,
    ) {
        if self.source.tokens.broken {
            return;
        }
        let error = |message| Diagnostic::new(reference.span(), message);
        let error = match reference {
            Reference::Name(name) => {
                let error = error(format!("no token or rule is named `{name}`"));
                if !diagnostics.is_full()
                    && let Some(advice) = self.name_advice(name, parameters)
                {
                    error.help(advice)
                } else {
                    error
                }
            }
            Reference::Spelling(text, _) => match self.spelt(text).next() {
                Some(token) => error(format!("several tokens are spelt `{reference}`"))
                    .help(format!("write the name of one, such as `{}`", token.name)),
                None => {
                    let error = error(format!("no token is spelt `{reference}`"));
                    if diagnostics.is_full() {
                        error
                    } else {
                        error.help(self.spelling_advice(text))
                    }
                }
            },
        };
        diagnostics.error(error);
    }

    fn token_names(&self) -> impl Iterator<Item = &str> {
        self.source.tokens.tokens.iter().map(|token| token.name.text.as_str())
    }

    fn name_advice(&self, name: &Name, parameters: &[Name]) -> Option<String> {
        if self.level(&Reference::Name(name.clone())).is_some() {
            return Some(format!("`{name}` names a precedence, for use in `#[prec({name})]`"));
        }
        if self.spelt(&name.text).next().is_some() {
            return Some(format!("did you mean `{}`?", Spelling(&name.text)));
        }
        let rules = self.source.rules.iter().map(|rule| &rule.name).chain(parameters);
        let names = rules.map(|name| name.text.as_str()).chain(self.token_names());
        let names = names.chain(BUILT_IN.map(|(name, _)| name)).chain(["error"]);
        let advice = match name.text.as_str() {
            "ε" | "empty" | "epsilon" => "write an empty alternative as `=> {}`",
            "left" | "right" | "nonassoc" | "precedence" => {
                "if a precedence line begins here, put a `;` ahead of it"
            }
            "label" | "pair" | "placeholder" | "fallback" => {
                "if a declaration begins here, put a `;` before it"
            }
            "EOF" | "EOI" | "Eof" => "remove it: every entry point reads to the end of the input",
            text => match (nearest(text, names), self.source.origin) {
                (Some(near), _) => return Some(format!("did you mean `{near}`?")),
                _ if !text.starts_with(char::is_uppercase) => return None,
                (_, Origin::Macro) => "if it is a token, declare it in the `tokens` block",
                (_, Origin::Derive) => {
                    "if it is a token, it must be a variant of the enum in every configuration"
                }
            },
        };
        Some(advice.into())
    }

    fn spelling_advice(&self, text: &str) -> String {
        let spellings = self.source.tokens.tokens.iter().flat_map(|token| &token.spellings);
        let near = nearest(text, spellings.map(String::as_str)).map(|it| Spelling(it).to_string());
        let spelling = Spelling(text);
        match (near.as_deref().or_else(|| nearest(text, self.token_names())), self.source.origin) {
            (Some(near), _) => format!("did you mean `{near}`?"),
            (_, Origin::Derive) => format!("put `#[token({spelling})]` on its variant"),
            (_, Origin::Macro) => format!("write `Name = {spelling}` in the `tokens` block"),
        }
    }
}

fn plain_name(item: &Item) -> Option<&Name> {
    let AtomKind::Symbol(Reference::Name(name)) = &item.atom.kind else { return None };
    Some(name)
}

/// The error for a [late binding](Scope::late_binding).
pub(super) fn binding_is_late([name, symbol]: [&Name; 2]) -> Diagnostic {
    Diagnostic::new(name.span(), format!("no token or rule is named `{name}`"))
        .help(format!("a binding stands ahead of its item: did you mean `{name}:{symbol}`?"))
}
