//! Checks the `label`, `pair`, `placeholder` and `fallback` declarations, and resolves their names.

use std::collections::{HashMap, HashSet};

use tightlr_tables::TerminalId;

use super::resolved::{
    Declared, Labelled, ResolvedFallback, ResolvedLabel, ResolvedPair, ResolvedPlaceholder,
};
use super::scope::{Meaning, Scope};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::{Fallback, Reference, Spelling};

pub fn resolve(scope: &mut Scope, diagnostics: &mut Diagnostics) {
    let mut resolver = Resolver { scope, diagnostics };
    (scope.labels, scope.pairs, scope.placeholders, scope.fallbacks) =
        (resolver.labels(), resolver.pairs(), resolver.placeholders(), resolver.fallbacks());
}

struct Resolver<'a, 's> {
    scope: &'a Scope<'s>,
    diagnostics: &'a mut Diagnostics,
}

impl<'s> Resolver<'_, 's> {
    /// Reports "`subject` `problem`", and returns `None`.
    fn refuse<T>(&mut self, subject: &Reference, problem: &str, advice: &str) -> Option<T> {
        let error = Diagnostic::new(subject.span(), format!("`{subject}` {problem}"));
        self.diagnostics.error(error.help(advice));
        None
    }

    fn declared(&mut self, name: &Reference, keyword: &str) -> Option<Declared> {
        let problem = format!("is built in, so it cannot be used in a `{keyword}` declaration");
        match self.scope.meaning(name, &[]) {
            Some(Meaning::Terminal(TerminalId::ERROR)) => self.refuse(name, &problem, "remove it"),
            Some(Meaning::Terminal(terminal)) => Some(Declared::Token(terminal)),
            Some(Meaning::Rule(index)) => Some(Declared::Rule(index)),
            Some(_) => self.refuse(name, &problem, "name a token or a rule of your own"),
            None => {
                self.scope.report_unknown(name, &[], self.diagnostics);
                None
            }
        }
    }

    fn token(&mut self, name: &Reference, keyword: &str) -> Option<TerminalId> {
        match self.declared(name, keyword)? {
            Declared::Token(terminal) => Some(terminal),
            Declared::Rule(_) => {
                let problem = format!("is a rule, but `{keyword}` takes only tokens");
                self.refuse(name, &problem, "write the name or the spelling of a token")
            }
        }
    }

    fn labels(&mut self) -> Vec<ResolvedLabel<'s>> {
        let mut labels = Vec::new();
        let (mut of_token, mut of_rule) = (HashMap::new(), HashMap::new());
        for label in &self.scope.source.labels {
            let (mut tokens, mut rules, mut listed) = (Vec::new(), Vec::new(), HashSet::new());
            let text = label.text.as_str();
            for member in &label.members {
                let earlier = match self.declared(member, "label") {
                    Some(Declared::Token(terminal)) if !listed.insert(terminal) => Some(text),
                    Some(Declared::Token(terminal)) => {
                        tokens.push(terminal);
                        (label.members.len() == 1)
                            .then(|| of_token.insert(terminal, text))
                            .flatten()
                    }
                    Some(Declared::Rule(index)) => {
                        let earlier = of_rule.insert(index, text);
                        rules.extend(earlier.is_none().then_some(index));
                        earlier
                    }
                    None => None,
                };
                if let Some(earlier) = earlier {
                    let problem = format!("already has the label {}", Spelling(earlier));
                    self.refuse::<()>(member, &problem, "remove one of the two");
                }
            }
            match (tokens.is_empty(), rules.is_empty()) {
                (false, true) => labels.push(ResolvedLabel { text, on: Labelled::Tokens(tokens) }),
                (true, false) => labels.push(ResolvedLabel { text, on: Labelled::Rules(rules) }),
                (true, true) => {}
                (false, false) => {
                    let error = Diagnostic::new(label.span, "this label mixes rules and tokens");
                    let advice = "write one `label` line for the rules and one for the tokens";
                    self.diagnostics.error(error.help(advice));
                }
            }
        }
        labels
    }

    fn pairs(&mut self) -> Vec<ResolvedPair> {
        let (mut pairs, mut seen) = (Vec::new(), HashSet::new());
        for line in &self.scope.source.pairs {
            let closer = self.token(&line.closer, "pair");
            for name in &line.openers {
                let Some((opener, closer)) = self.token(name, "pair").zip(closer) else { continue };
                let pair = ResolvedPair { opener, closer };
                if seen.insert(pair) {
                    pairs.push(pair);
                } else {
                    let problem = format!("is already paired with `{}`", line.closer);
                    self.refuse::<()>(name, &problem, "remove one of the two");
                }
            }
        }
        pairs
    }

    fn placeholders(&mut self) -> Vec<ResolvedPlaceholder<'s>> {
        let source = self.scope.source;
        let mut placeholders: Vec<ResolvedPlaceholder> = Vec::new();
        for syntax in &source.placeholders {
            let name = &syntax.symbol;
            let Some(symbol) = self.declared(name, "placeholder") else { continue };
            placeholders.extend(match symbol {
                Declared::Rule(index) if !source.rules[index].parameters.is_empty() => self.refuse(
                    name,
                    "has parameters, so it cannot have a placeholder",
                    &format!("define a rule such as `name = {name}<…>;`, and give that rule the placeholder"),
                ),
                Declared::Rule(index) if source.rules[index].inline => self.refuse(
                    name,
                    "is inline, so it cannot have a placeholder",
                    "remove `#[inline]`, or give the placeholder to a rule that uses it",
                ),
                _ if placeholders.iter().any(|earlier| earlier.symbol == symbol) => {
                    self.refuse(name, "already has a placeholder", "remove one of the two")
                }
                _ => Some(ResolvedPlaceholder { symbol, syntax }),
            });
        }
        placeholders
    }

    fn fallbacks(&mut self) -> Vec<ResolvedFallback<'s>> {
        let lines = &self.scope.source.fallbacks;
        let targets: Vec<_> = lines.iter().map(|it| self.token(&it.target, "fallback")).collect();
        let (mut fallbacks, mut earlier) = (Vec::new(), HashMap::new());
        for (syntax, &target) in lines.iter().zip(&targets) {
            let mut keywords = Vec::new();
            for name in &syntax.keywords {
                let Some(keyword) = self.token(name, "fallback") else { continue };
                keywords.extend(if Some(keyword) == target {
                    self.refuse(name, "cannot fall back to itself", "remove it from this list")
                } else if targets.contains(&Some(keyword)) {
                    self.refuse(
                        name,
                        "cannot fall back, because other tokens fall back to it",
                        &format!("let those tokens fall back to `{}` directly", syntax.target),
                    )
                } else if let Some(other) = earlier.insert(keyword, &syntax.target) {
                    let problem = format!("already falls back to `{other}`");
                    self.refuse(
                        name,
                        &problem,
                        "a keyword can have only one fallback: remove one of the two",
                    )
                } else {
                    Some(keyword)
                });
            }
            if let Some(target) = target
                && self.check_payload(syntax, target).is_some()
            {
                fallbacks.push(ResolvedFallback { target, keywords, syntax });
            }
        }
        fallbacks
    }

    /// Checks that each keyword of a fallback can be turned into the payload of its target.
    fn check_payload(&mut self, fallback: &Fallback, target: TerminalId) -> Option<()> {
        let add_block = "add a block that makes the payload: `=> |token| { … }`";
        let lacks_spelling = |name: &&Reference| match self.scope.meaning(name, &[]) {
            Some(Meaning::Terminal(keyword)) if keyword != target => {
                self.scope.token(keyword).is_some_and(|token| token.spellings.is_empty())
            }
            _ => false,
        };
        let unspelt = fallback.keywords.iter().find(lacks_spelling);
        let name = &fallback.target;
        match (self.scope.token(target)?.fields.len(), &fallback.block, unspelt) {
            (0, Some(_), _) => {
                self.refuse(name, "has no payload for this block to make", "remove the block")
            }
            (1, None, Some(keyword)) => {
                let problem = format!("has no spelling to use as the payload of `{name}`");
                self.refuse(keyword, &problem, add_block)
            }
            (2.., None, _) => {
                self.refuse(name, "has several fields, which a spelling cannot fill", add_block)
            }
            _ => Some(()),
        }
    }
}
