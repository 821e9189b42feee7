//! What each name and spelling of a grammar means.

use std::collections::{HashMap, HashSet};

use tightlr_tables::TerminalId;

use super::resolved::{ResolvedFallback, ResolvedLabel, ResolvedPair, ResolvedPlaceholder};
use crate::diagnostic::{Diagnostic, Diagnostics, line};
use crate::syntax::{Name, Reference, Source, Token};

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Terminal(TerminalId),
    /// By its index in the source.
    Rule(usize),
    /// By its index in the rule that is being read.
    Parameter(usize),
    BuiltIn(BuiltIn),
}

#[derive(Clone, Copy, PartialEq)]
pub enum BuiltIn {
    Separated,
    Separated1,
    Punctuated,
    /// `drop<x>`: an `x` without its value.
    Drop,
}

pub const BUILT_IN: [(&str, BuiltIn); 4] = [
    ("separated", BuiltIn::Separated),
    ("separated1", BuiltIn::Separated1),
    ("punctuated", BuiltIn::Punctuated),
    ("drop", BuiltIn::Drop),
];

/// What can be in a precedence line.
#[derive(PartialEq, Eq, Hash)]
enum Ranked<'a> {
    Terminal(TerminalId),
    /// A name that exists only for `#[prec]`.
    Name(&'a str),
}

pub struct Scope<'s> {
    pub source: &'s Source,
    /// These four lists are in the order of the source.
    pub labels: Vec<ResolvedLabel<'s>>,
    pub pairs: Vec<ResolvedPair>,
    pub placeholders: Vec<ResolvedPlaceholder<'s>>,
    pub fallbacks: Vec<ResolvedFallback<'s>>,
    names: HashMap<&'s str, Meaning>,
    /// The names that are declared twice. They mean nothing, and their uses cause no further error.
    pub(super) disputed: HashSet<&'s str>,
    /// The tokens that have each spelling. A rule can use it only if there is one.
    spellings: HashMap<&'s str, Vec<TerminalId>>,
    levels: HashMap<Ranked<'s>, u32>,
}

impl<'s> Scope<'s> {
    pub(super) fn new(source: &'s Source, diagnostics: &mut Diagnostics) -> Self {
        let mut names = HashMap::from(BUILT_IN.map(|(name, it)| (name, Meaning::BuiltIn(it))));
        names.insert("error", Meaning::Terminal(TerminalId::ERROR));
        let mut scope = Self {
            source,
            labels: Vec::new(),
            pairs: Vec::new(),
            placeholders: Vec::new(),
            fallbacks: Vec::new(),
            names,
            disputed: HashSet::new(),
            spellings: HashMap::new(),
            levels: HashMap::new(),
        };
        for (terminal, token) in scope.tokens() {
            diagnostics.ok(scope.declare(&token.name, Meaning::Terminal(terminal)));
            for spelling in &token.spellings {
                let spelt = scope.spellings.entry(spelling).or_default();
                if spelt.last() != Some(&terminal) {
                    spelt.push(terminal);
                }
            }
        }
        for (index, rule) in source.rules.iter().enumerate() {
            diagnostics.ok(scope.declare(&rule.name, Meaning::Rule(index)));
        }
        scope.names.retain(|name, _| !scope.disputed.contains(name));
        for (level, line) in (0..).zip(&source.levels) {
            line.members.iter().for_each(|member| scope.rank(member, level, diagnostics));
        }
        scope
    }

    fn declare(&mut self, name: &'s Name, meaning: Meaning) -> Result<(), Diagnostic> {
        let (what, earlier) = match self.names.get(name.text.as_str()) {
            Some(&Meaning::Terminal(id)) => ("a token", self.token(id).map(|token| &token.name)),
            Some(&Meaning::Rule(index)) => ("a rule", Some(&self.source.rules[index].name)),
            _ => {
                self.names.insert(&name.text, meaning);
                return Ok(());
            }
        };
        let error = |what| Diagnostic::new(name.span(), format!("`{name}` is already {what}"));
        let Some(earlier) = earlier else {
            return Err(error("the token for recovery".into()).help("choose another name"));
        };
        self.disputed.insert(&name.text);
        let error = error(format!("{what}, declared on line {}", line(earlier.span())));
        Err(error.help(match (what, meaning) {
            ("a rule", _) => "write its alternatives together, with `|` between them",
            (_, Meaning::Rule(_)) => {
                "a rule cannot have the name of a token: rename one of the two"
            }
            _ => "rename or remove one of the two",
        }))
    }

    fn rank(&mut self, member: &'s Reference, level: u32, diagnostics: &mut Diagnostics) {
        let error = |what| Diagnostic::new(member.span(), format!("`{member}` {what}"));
        match self.ranked(member) {
            Some(ranked) if self.levels.contains_key(&ranked) => {
                diagnostics.error(error("already has a precedence").help("remove one of the two"));
            }
            Some(ranked) => {
                self.levels.insert(ranked, level);
            }
            None if self.meaning(member, &[]).is_some() => {
                let advice = "choose a new name here, and put `#[prec(Name)]` on its alternatives";
                diagnostics.error(error("is a rule, which has no precedence").help(advice));
            }
            None => self.report_unknown_level(member, diagnostics),
        }
    }

    fn ranked<'a>(&self, reference: &'a Reference) -> Option<Ranked<'a>> {
        match (self.meaning(reference, &[]), reference) {
            (Some(Meaning::Terminal(terminal)), _) => Some(Ranked::Terminal(terminal)),
            (None | Some(Meaning::BuiltIn(_)), Reference::Name(name)) => {
                Some(Ranked::Name(&name.text))
            }
            _ => None,
        }
    }

    /// The declared tokens, with their ids.
    pub fn tokens(&self) -> impl Iterator<Item = (TerminalId, &'s Token)> + Clone + use<'s> {
        (TerminalId::RESERVED..).map(TerminalId::new).zip(&self.source.tokens.tokens)
    }

    /// `None` for the reserved terminals.
    pub fn token(&self, terminal: TerminalId) -> Option<&'s Token> {
        self.source.tokens.tokens.get(terminal.index().checked_sub(TerminalId::RESERVED)?)
    }

    /// What `reference` means within a rule that has these parameters.
    pub fn meaning(&self, reference: &Reference, parameters: &[Name]) -> Option<Meaning> {
        match reference {
            Reference::Name(name) => self.named(name, parameters),
            Reference::Spelling(text, _) => match self.spellings.get(text.as_str())?.as_slice() {
                &[terminal] => Some(Meaning::Terminal(terminal)),
                _ => None,
            },
        }
    }

    pub fn named(&self, name: &Name, parameters: &[Name]) -> Option<Meaning> {
        let parameter = parameters.iter().position(|parameter| parameter.text == name.text);
        parameter.map(Meaning::Parameter).or_else(|| self.names.get(name.text.as_str()).copied())
    }

    /// The index of the precedence line that `reference` is in.
    pub fn level(&self, reference: &Reference) -> Option<u32> {
        let levels: &HashMap<Ranked, u32> = &self.levels;
        levels.get(&self.ranked(reference)?).copied()
    }

    pub fn terminal_level(&self, terminal: TerminalId) -> Option<u32> {
        self.levels.get(&Ranked::Terminal(terminal)).copied()
    }

    /// The tokens that have this spelling.
    pub(super) fn spelt(&self, text: &str) -> impl Iterator<Item = &'s Token> {
        self.spellings.get(text).into_iter().flatten().filter_map(|&terminal| self.token(terminal))
    }
}
