//! The errors for unknown names and spellings, with suggestions.

use proc_macro2::Span;

use super::scope::{BUILT_IN, Scope};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::suggest::nearest;
use crate::syntax::{
    Alternative, AtomKind, Invocation, Item, Name, Reference, SPAN_ADVICE, Spelling,
};

impl Scope<'_> {
    /// Reports a `#[prec]` that names no precedence.
    pub(super) fn report_without_level(
        &self,
        reference: &Reference,
        diagnostics: &mut Diagnostics,
    ) {
        if let Reference::Spelling(text, _) = reference {
            // If it is in a precedence line, the error is there.
            let mut members = self.source.levels.iter().flat_map(|line| &line.members);
            if !members.any(|member| is_spelt(member, text)) {
                self.report_quoted_level(reference, text, diagnostics);
            }
            return;
        }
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

    /// Reports a spelling in a precedence line that means nothing.
    pub(super) fn report_unknown_level(&self, member: &Reference, diagnostics: &mut Diagnostics) {
        let Reference::Spelling(text, _) = member else { return };
        let (mut is_item, mut uses) = (false, 0);
        if !diagnostics.is_full() {
            self.source.for_each_reference(&mut |other, context| {
                is_item |= context.is_item && is_spelt(other, text);
                uses += usize::from(context.rule.is_some() && is_spelt(other, text));
            });
        }
        if uses > 0 && !is_item {
            self.report_quoted_level(member, text, diagnostics);
        } else {
            self.report_unknown(member, &[], diagnostics);
        }
    }

    /// Reports a spelling that no token has, and that is used as the name of a precedence.
    fn report_quoted_level(&self, level: &Reference, text: &str, diagnostics: &mut Diagnostics) {
        let is_word = text.starts_with(|it: char| it.is_ascii_alphabetic())
            && text.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
        if self.source.tokens.broken || self.spelt(text).next().is_some() {
            return self.report_unknown(level, &[], diagnostics);
        }
        let name = if is_word { text[..1].to_uppercase() + &text[1..] } else { "Name".into() };
        let error = Diagnostic::new(level.span(), format!("no token has the spelling `{level}`"));
        diagnostics.error(error.help(format!(
            "a level that is not a token is a plain name: write `precedence {name};` and \
             `#[prec({name})]`"
        )));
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

    /// If the item with this index is a binding that is written after its symbol, the two names.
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

    /// Reports a name or a spelling that means nothing.
    pub(super) fn report_unknown(
        &self,
        reference: &Reference,
        parameters: &[Name],
        diagnostics: &mut Diagnostics,
    ) {
        let is_disputed = matches!(reference, Reference::Name(name) if self.disputed.contains(name.text.as_str()));
        if self.source.tokens.broken || is_disputed {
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
                Some(token) => error(format!("several tokens have the spelling `{reference}`"))
                    .help(format!("write the name of one, such as `{}`", token.name)),
                None => {
                    let error = error(format!("no token has the spelling `{reference}`"));
                    if diagnostics.is_full() {
                        error
                    } else if is_regex(text, reference.span()) {
                        error.help(format!(
                            "a spelling is not a regular expression: declare a token for it, with \
                             logos as `#[regex({})] Name`, and write `Name` here",
                            Spelling(text)
                        ))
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
                "if a precedence line begins here, put a `;` before it"
            }
            "label" | "pair" | "placeholder" | "fallback" => {
                "if a declaration begins here, put a `;` before it"
            }
            "L" | "R" => SPAN_ADVICE,
            "EOF" | "EOI" | "Eof" => "remove it: every entry point reads to the end of the input",
            text => match (nearest(text, names), self.source.invocation) {
                (Some(near), _) => return Some(format!("did you mean `{near}`?")),
                _ if !text.starts_with(char::is_uppercase) => return None,
                (_, Invocation::Macro) => "if it is a token, declare it in the `tokens` block",
                (_, Invocation::Derive) => {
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
        match (
            near.as_deref().or_else(|| nearest(text, self.token_names())),
            self.source.invocation,
        ) {
            (Some(near), _) => format!("did you mean `{near}`?"),
            (_, Invocation::Derive) => format!("put `#[token({spelling})]` on its variant"),
            (_, Invocation::Macro) => format!("write `Name = {spelling}` in the `tokens` block"),
        }
    }
}

fn is_spelt(reference: &Reference, text: &str) -> bool {
    matches!(reference, Reference::Spelling(spelling, _) if spelling == text)
}

/// Whether a spelling looks like one of LALRPOP's regular expressions, which are raw strings.
fn is_regex(text: &str, span: Span) -> bool {
    let has_class = text.split_once('[').is_some_and(|(_, rest)| rest.find(']') > Some(0));
    let is_raw = || span.source_text().is_some_and(|source| source.starts_with('r'));
    has_class || text.len() > 1 && text.contains(['\\', '+', '*', '|']) && is_raw()
}

fn plain_name(item: &Item) -> Option<&Name> {
    let AtomKind::Symbol(Reference::Name(name)) = &item.atom.kind else { return None };
    Some(name)
}

/// The error for a [late binding](Scope::late_binding).
pub(super) fn binding_is_late([name, symbol]: [&Name; 2]) -> Diagnostic {
    Diagnostic::new(name.span(), format!("no token or rule is named `{name}`"))
        .help(format!("a binding comes before its item: did you mean `{name}:{symbol}`?"))
}
