//! Recognises a rule that lists keywords as names, as in `name = Ident | "get" | "set"`, and offers
//! `fallback` in its place. All the conflicts that the list causes become one error.

use proc_macro2::Span;
use tightlr_tables::explain::{Budget, Cause, Clash, Example};

use tightlr_tables::{TerminalId, ascending};

use super::trial::{build, left_unused};
use super::{Case, Help, inline};
use crate::check::{Meaning, Scope};
use crate::conflicts::edit::{self, Edit, make};
use crate::conflicts::precedence::words;
use crate::conflicts::subject::{Built, Subject};
use crate::conflicts::{names, sentence};
use crate::syntax::{Alternative, AtomKind, Fallback, Notes, Token};

/// Parts of the name of a token or a rule which show that it is for names.
const NAMES: [&str; 9] =
    ["name", "id", "ident", "identifier", "word", "symbol", "label", "key", "keyword"];

/// The names of tokens that a rule for names may have, although they are not keywords.
const LITERALS: [&str; 7] =
    ["num", "number", "str", "string", "literal", "typename", "typedefname"];

/// A rule with no telling name counts as a list of keywords if it has this many.
const MANY: usize = 4;

/// How deeply the rules of a list may nest, as in `name = Ident | keyword`.
const DEPTH: usize = 4;

pub struct SoftKeywords {
    /// The conflicts that go away with the keywords.
    pub cause: Cause,
    pub example: Example,
    pub note: String,
    /// The `fallback` line.
    help: Help,
    loses_a_sentence: bool,
    /// The rules that list the keywords.
    rules: Vec<usize>,
}

/// A rule whose alternatives are one token for names, and keywords.
#[derive(Clone)]
struct List {
    rule: usize,
    name: TerminalId,
    /// The other alternatives: the index of each, and its keywords.
    alternatives: Vec<(usize, Vec<TerminalId>)>,
}

/// The conflicts that come from keywords which are also names, if there are any.
pub fn find(subject: &Subject) -> Option<SoftKeywords> {
    let (lowered, explainer) = (subject.built.lowered, &subject.explainer);
    let scope = lowered.scope;
    let (name, keywords, lists) = soft_keywords(subject)?;
    let needs_block = scope.token(name).is_some_and(|it| !it.fields.is_empty())
        && keywords.iter().any(|&it| scope.token(it).is_some_and(|it| it.spellings.is_empty()));
    let mut edits = vec![Edit::Fallback(Fallback {
        notes: Notes::default(),
        target: make::token(scope, name),
        keywords: keywords.iter().map(|&keyword| make::token(scope, keyword)).collect(),
        token: needs_block.then(|| proc_macro2::Ident::new("token", Span::call_site())),
        block: needs_block.then(|| make::action().block),
    })];
    edits.extend(
        lists
            .iter()
            .map(|list| Edit::Remove(list.rule, list.alternatives.iter().map(|it| it.0).collect())),
    );

    // This one trial is outside the budget of the causes, since it may replace many of them.
    let (cause, example, lost, unused, left) =
        build(subject, &Budget::new(subject.built.automaton), &edits, |changed| {
            let clashes = explainer.cured_by(changed.variant()).filter(|it| !it.is_empty())?;
            let lost = explainer.lost_by_fallback(&clashes, changed.resolution, (name, &keywords));
            // If a keyword follows, both readings may look alike.
            let before_name: Vec<_> =
                clashes.iter().copied().filter(|it| it.terminal == name).collect();
            let shown = if before_name.is_empty() { clashes.clone() } else { before_name };
            let example = explainer.example(&Cause { clashes: shown });
            Some((
                Cause { clashes },
                example,
                lost,
                left_unused(lowered, changed.lowered),
                changed.resolution.counts(),
            ))
        })?;
    edits.extend(unused);

    let name = names::terminal(lowered, name);
    let mut effects =
        vec![format!("such a keyword is then read as {name} where only {name} can come next")];
    let example_of_loss = lost.as_ref().map(|it| sentence::tokens(lowered, it));
    let example_of_loss = example_of_loss.map(|it| format!(", so the parser then refuses {it}"));
    effects.push(format!(
        "where both can come next the keyword wins{}",
        example_of_loss.unwrap_or_default()
    ));
    effects.push(
        "to read a name there too, let the lexer look ahead: see \"Keywords that are also names\" in the manual".into(),
    );
    let rules: Vec<_> = lists.iter().map(|list| list.rule).collect();
    let listed =
        names::some_of(rules.iter().map(|&it| names::rule_at(&scope.source.rules[it])).collect());
    let note = format!("keywords are also listed as names, in {listed}");
    let help = Help { steps: edit::steps(scope.source, &edits), effects, left };
    Some(SoftKeywords { cause, example, note, help, loses_a_sentence: lost.is_some(), rules })
}

impl SoftKeywords {
    /// With the lists inline, the parser may be able to tell keywords from names by what follows.
    /// That comes first if `fallback` would lose a sentence.
    pub fn helps(&self, case: &Case) -> Vec<Help> {
        let inline = (!self.example.ambiguous).then(|| inline::try_rules(case, &self.rules));
        let mut helps: Vec<_> = [self.help.clone()].into_iter().chain(inline.flatten()).collect();
        if self.loses_a_sentence {
            helps.reverse();
        }
        helps
    }
}

/// The token for names, the keywords that can fall back to it, and where they are listed.
/// `fallback` holds everywhere, so the keywords that all lists have are the first choice.
fn soft_keywords(subject: &Subject) -> Option<(TerminalId, Vec<TerminalId>, Vec<List>)> {
    let Built { lowered, resolution, .. } = subject.built;
    let keywords = |list: &List| ascending(list.alternatives.iter().flat_map(|it| it.1.clone()));
    let clashes = Clash::all(&resolution.conflicts);
    let last = |clash: &Clash| lowered.grammar.production(clash.production).last_terminal();
    let involved =
        ascending(clashes.iter().flat_map(|it| last(it).into_iter().chain([it.terminal])));
    let is_involved =
        |keywords: &[TerminalId]| keywords.iter().any(|it| involved.binary_search(it).is_ok());

    let is_telling = |list: &List| {
        is_for_names(&lowered.scope.source.rules[list.rule].name.text)
            || keywords(list).len() >= MANY
    };
    let rules = 0..lowered.scope.source.rules.len();
    let mut lists: Vec<_> = rules.filter_map(|rule| list(lowered.scope, rule)).collect();
    let first = lists.iter().find(|list| is_telling(list) && is_involved(&keywords(list)))?;
    let (name, own) = (first.name, keywords(first));
    lists.retain(|list| list.name == name);
    let all: Vec<_> = lists.iter().map(keywords).collect();
    let mut common = own.clone();
    common.retain(|keyword| all.iter().all(|list| list.binary_search(keyword).is_ok()));
    [common, own].into_iter().find_map(|soft| {
        let mut lists = lists.clone();
        for list in &mut lists {
            list.alternatives
                .retain(|(_, own)| own.iter().all(|it| soft.binary_search(it).is_ok()));
        }
        lists.retain(|list| !list.alternatives.is_empty());
        let soft = ascending(lists.iter().flat_map(keywords));
        is_involved(&soft).then_some((name, soft, lists))
    })
}

fn list(scope: &Scope, index: usize) -> Option<List> {
    let rule = &scope.source.rules[index];
    let choices = rule.alternatives.iter().map(|alternative| tokens(scope, alternative, DEPTH));
    let choices: Vec<_> = choices.collect::<Option<_>>().filter(|_| rule.parameters.is_empty())?;
    let is_name = |&terminal: &TerminalId| {
        scope
            .token(terminal)
            .is_some_and(|it| it.spellings.is_empty() && is_for_names(&it.name.text))
    };
    // A keyword may be called `Name` too, but it is then among many others.
    let names = choices.iter().filter_map(|it| Some((it.iter().copied().find(is_name)?, it.len())));
    let (name, _) = names.min_by_key(|&(_, among)| among)?;
    let alternatives: Vec<_> = (0..).zip(choices).filter(|(_, it)| !it.contains(&name)).collect();
    let mut keywords = alternatives.iter().flat_map(|it| &it.1);
    let is_list =
        !alternatives.is_empty() && keywords.all(|&it| scope.token(it).is_some_and(is_keyword));
    is_list.then_some(List { rule: index, name, alternatives })
}

fn is_for_names(name: &str) -> bool {
    words::parts(name).iter().any(|part| NAMES.contains(&part.as_str()))
}

fn is_keyword(token: &Token) -> bool {
    match token.spellings.first() {
        Some(spelling) => spelling.starts_with(|it: char| it.is_alphabetic() || it == '_'),
        // A token such as `TypeName` or `Number` is not a keyword, even if it has no payload.
        None => {
            token.fields.is_empty()
                && !LITERALS.contains(&words::parts(&token.name.text).concat().as_str())
        }
    }
}

/// The tokens that an alternative can be, if it is always exactly one.
fn tokens(scope: &Scope, alternative: &Alternative, depth: usize) -> Option<Vec<TerminalId>> {
    let [item] = &alternative.items[..] else { return None };
    let alternatives = match &item.atom.kind {
        AtomKind::Group(alternatives) => alternatives,
        AtomKind::Symbol(reference) => match scope.meaning(reference, &[])? {
            Meaning::Terminal(terminal) => return Some(vec![terminal]),
            Meaning::Rule(rule) => &scope.source.rules[rule].alternatives,
            _ => return None,
        },
        _ => return None,
    };
    let each = alternatives.iter().map(|it| tokens(scope, it, depth.checked_sub(1)?));
    Some(ascending(each.collect::<Option<Vec<_>>>()?.concat()))
}
