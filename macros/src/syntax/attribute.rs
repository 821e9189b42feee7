//! Attributes, and where each may be written.

use proc_macro2::{Delimiter, Group, TokenTree};
use quote::quote;

use super::cursor::{Cursor, Parsed, Trees};
use super::habits;
use super::tree::{Name, Notes};
use crate::diagnostic::{Diagnostic, Diagnostics, Location};
use crate::suggest;

/// What an attribute is written on.
#[derive(Clone, Copy, PartialEq)]
pub enum Attached {
    Parser,
    Rule,
    Alternative,
    Other,
}

/// Each of our attributes, its place, and an example of it.
const KNOWN: &[(&str, Attached, &str)] = &[
    ("algorithm", Attached::Parser, "#[algorithm(ielr)]"),
    ("layout", Attached::Parser, "#[layout(small)]"),
    ("conflicts", Attached::Parser, "#[conflicts(shift_reduce = 1, reduce_reduce = 0)]"),
    ("crate_path", Attached::Parser, "#[crate_path(::tightlr)]"),
    ("report", Attached::Parser, "#[report(\"target/grammar.html\")]"),
    ("recovery", Attached::Parser, "#[recovery(nested, lexer_errors)]"),
    ("trace", Attached::Parser, "#[trace]"),
    ("narrow_expected", Attached::Parser, "#[narrow_expected]"),
    ("read_ahead", Attached::Parser, "#[read_ahead]"),
    ("inline", Attached::Rule, "#[inline]"),
    ("prec", Attached::Alternative, "#[prec(Name)]"),
    ("prefer_shift", Attached::Alternative, "#[prefer_shift(\"else\")]"),
    ("errok", Attached::Alternative, "#[errok]"),
];

/// Allowing any of these lints silences our warnings. To rustc, those are uses of a deprecated
/// item.
const SILENCERS: [&str; 4] = ["unused", "dead_code", "deprecated", "warnings"];

pub struct Attribute {
    pub name: Name,
    pub location: Location,
    tokens: [TokenTree; 2],
    body: Trees,
}

impl Attribute {
    /// The group in `#[name(...)]`. As in Rust, braces or brackets work too.
    pub fn arguments(&self) -> Option<&Group> {
        let mut cursor = self.body.cursor().after(1);
        let delimiters = [Delimiter::Parenthesis, Delimiter::Brace, Delimiter::Bracket];
        delimiters.into_iter().find_map(|it| cursor.eat_group(it)).filter(|_| cursor.is_empty())
    }

    /// Reads the arguments of one of our attributes, which must have some.
    pub fn read<T>(&self, read: impl FnOnce(Cursor) -> Parsed<T>) -> Parsed<T> {
        match self.arguments().map(Trees::within) {
            Some(trees) if !trees.cursor().is_empty() => read(trees.cursor()),
            _ => Err(self.malformed()),
        }
    }

    /// Checks that one of our attributes has no arguments.
    pub fn bare(&self) -> Parsed<()> {
        if self.body.cursor().after(1).is_empty() { Ok(()) } else { Err(self.malformed()) }
    }

    pub fn malformed(&self) -> Diagnostic {
        let error = Diagnostic::new(self.location, format!("malformed `#[{}]`", self.name));
        match KNOWN.iter().find(|(name, ..)| *name == self.name.text) {
            Some((.., example)) => error.help(format!("write it like `{example}`")),
            None => error,
        }
    }

    /// The refusal of a `#[cfg]` or a `#[cfg_attr]`.
    pub fn conditional(&self) -> Diagnostic {
        let message = format!("`#[{}]` cannot be evaluated within a grammar", self.name);
        Diagnostic::new(self.location, message).help(
            "keep this in every configuration and test `cfg!(…)` in the action, or write one \
             grammar for each",
        )
    }

    fn misplaced(&self, place: Attached) -> Option<Diagnostic> {
        let name = self.name.text.as_str();
        let error = |message| Diagnostic::new(self.location, message);
        let home = match KNOWN.iter().find(|(known, ..)| *known == name) {
            Some(&(_, home, _)) if home == place => return None,
            Some((_, Attached::Parser, _)) => "the `parser` line",
            Some((_, Attached::Rule, _)) => "a rule",
            Some(_) => "an alternative, before its items",
            None if matches!(name, "doc" | "allow" | "expect") => return None,
            None if matches!(name, "cfg" | "cfg_attr") => return Some(self.conditional()),
            None => {
                let error = error(format!("unknown attribute `{name}`"));
                if let Some(advice) = habits::attribute_advice(name) {
                    return Some(error.help(advice));
                }
                let here = KNOWN.iter().filter(|&&(_, home, _)| home == place);
                let choices = here.map(|&(name, ..)| name).chain(["allow"]);
                return Some(suggest::among(error, name, choices));
            }
        };
        Some(error(format!("`#[{name}]` belongs on {home}")))
    }
}

pub struct Attributes(pub Vec<Attribute>);

impl Attributes {
    pub fn parse(cursor: &mut Cursor) -> Parsed<Self> {
        let mut attributes = Vec::new();
        while let Some(pound) = cursor.peek().filter(|_| cursor.at("#")) {
            cursor.take();
            if cursor.at("!") {
                let error = Diagnostic::new(cursor.span(), "a grammar takes no inner attribute");
                return Err(error.help("write `#[…]` or `///` before the `parser` line"));
            }
            let group =
                cursor.eat_group(Delimiter::Bracket).ok_or_else(|| cursor.expected("`[`"))?;
            let body = Trees::within(group);
            let mut path = body.cursor();
            path.eat("::");
            attributes.push(Attribute {
                name: path.name("the name of an attribute")?,
                location: Location::from(pound.span()).to(group.span()),
                tokens: [pound.clone(), group.clone().into()],
                body,
            });
        }
        Ok(Self(attributes))
    }

    /// Reports the attributes that do not belong in `place`, and returns the ones that are passed
    /// on.
    pub fn check(&self, place: Attached, diagnostics: &mut Diagnostics) -> Notes {
        for error in self.0.iter().filter_map(|attribute| attribute.misplaced(place)) {
            diagnostics.error(error);
        }
        let mut notes = Notes::default();
        for doc in self.all("doc") {
            notes.docs.extend(doc.tokens.clone());
        }
        self.add_allows(&mut notes);
        notes
    }

    /// An `#[expect]` counts as an `#[allow]`: it is copied to several places, and the lint does
    /// not fire in all of them.
    pub fn add_allows(&self, notes: &mut Notes) {
        for allow in self.all("allow").chain(self.all("expect")) {
            match allow.arguments().filter(|_| allow.name.text == "expect") {
                Some(lints) => notes.allows.extend(quote!(#[allow #lints])),
                None => notes.allows.extend(allow.tokens.clone()),
            }
            let mut lints = allow.arguments().into_iter().flat_map(Group::stream);
            notes.quiet |= lints.any(|lint| SILENCERS.contains(&lint.to_string().as_str()));
        }
    }

    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &Attribute> {
        self.0.iter().filter(move |attribute| attribute.name.text == name)
    }

    pub fn has(&self, name: &'static str) -> bool {
        self.all(name).next().is_some()
    }

    /// An attribute that may appear once.
    pub fn first(&self, name: &'static str, diagnostics: &mut Diagnostics) -> Option<&Attribute> {
        for again in self.all(name).skip(1) {
            let message = format!("`#[{name}]` appears twice: remove one");
            diagnostics.error(Diagnostic::new(again.location, message));
        }
        self.all(name).next()
    }

    /// The meaning of an attribute that may appear once.
    pub fn one<T>(
        &self,
        name: &'static str,
        diagnostics: &mut Diagnostics,
        meaning: impl FnOnce(&Attribute) -> Parsed<T>,
    ) -> Option<T> {
        let first = self.first(name, diagnostics)?;
        diagnostics.ok(meaning(first))
    }
}
