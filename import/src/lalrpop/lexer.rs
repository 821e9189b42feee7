//! Turns LALRPOP's built-in lexer into a logos enum.
//!
//! Both take the longest match. Among matches of one length, LALRPOP prefers an earlier tier of the
//! `match` block, and within a tier a string to a regular expression. Priorities say that to logos.

use std::collections::{HashMap, HashSet};

use regex_automata::MatchKind;

use super::first_match::{FirstMatch, first_match};
use super::regex::{self, Matcher};
use super::syntax::{Key, Kind, Literal, Match, Rule};
use super::terminals::{self, Terminal, Terminals};
use super::version::Version;
use crate::analysis::too_many;
use crate::model::{Comments, Token};
use crate::names::{Names, for_spelling};
use crate::notes::Note;
use crate::source::{Span, is_unprintable};
use crate::{limits, rust};

/// What is skipped if the grammar skips nothing itself.
const WHITESPACE: &str = r"\s+";

struct Entry {
    span: Span,
    comments: Comments,
    literal: Literal,
    /// `None` skips the text.
    terminal: Option<Key>,
    /// The lowest is 0.
    tier: usize,
    /// The rule that a regular expression outside the `match` block is first used in.
    rule: Option<String>,
}

impl Entry {
    fn rank(&self) -> usize {
        2 * self.tier + usize::from(matches!(self.literal, Literal::Text(_)))
    }
}

pub struct Lexer {
    entries: Vec<Entry>,
    /// The comments on `_`.
    pub comments: Vec<String>,
    /// For each entry, its logos attribute.
    attributes: Vec<String>,
    /// Whether the last entry is [`WHITESPACE`], which the author did not write.
    skips_whitespace: bool,
}

impl Lexer {
    pub fn new(
        block: Option<&Match>,
        rules: &[Rule],
        version: Version,
        notes: &mut Vec<Note>,
    ) -> Result<Self, Note> {
        let (mut entries, mut comments) = (Vec::new(), Vec::new());
        let (mut catch_all, mut literals) = (block.is_none().then_some(0), HashSet::new());
        let tiers = block.map_or(&[][..], |block| &block.tiers);
        for (written, tier) in tiers.iter().zip((1..=tiers.len()).rev()) {
            for it in written.iter().cloned() {
                let Some(literal) = it.literal else {
                    catch_all = Some(if version.has_old_lexer() { 0 } else { tier });
                    comments.extend([it.comments.before, it.comments.after].concat());
                    continue;
                };
                if !literals.insert(literal.clone()) {
                    return Err(Note::error(it.span, "this is in the `match` block twice"));
                }
                let (span, comments, terminal) = (it.span, it.comments, it.terminal);
                entries.push(Entry { span, comments, literal, terminal, tier, rule: None });
            }
        }
        if let Some(tier) = catch_all {
            add_literals(rules, tier, &mut entries);
        }
        if entries.len() > limits::TOKENS {
            return Err(too_many(None, limits::TOKENS, "tokens"));
        }
        let lowest = entries.iter().map(|entry| entry.tier).min().unwrap_or(0);
        entries.iter_mut().for_each(|entry| entry.tier -= lowest);

        let skips_whitespace = entries.iter().all(|entry| entry.terminal.is_some());
        let attributes = attributes(&entries, skips_whitespace, version, notes)?;
        Ok(Self { entries, comments, attributes, skips_whitespace })
    }

    pub fn terminals(&self, names: &mut Names) -> Terminals {
        let mut counts = HashMap::new();
        let named = self.entries.iter().filter_map(|entry| Some((entry.terminal.as_ref()?, entry)));
        named.clone().for_each(|(key, _)| *counts.entry(key).or_insert(0) += 1);
        // The names that the author wrote have the first choice.
        let mut own = HashMap::new();
        for (key, _) in named.clone().filter(|(key, _)| matches!(key, Key::Name(_))) {
            own.entry(key).or_insert_with(|| terminals::name(key, None, names));
        }
        let mut all = Terminals::default();
        for (key, entry) in named {
            let Some(count) = counts.remove(key) else { continue };
            let hint = entry.rule.as_deref().map(for_spelling);
            let name =
                own.remove(key).unwrap_or_else(|| terminals::name(key, hint.as_deref(), names));
            let spelling = match &entry.literal {
                Literal::Text(text) if count == 1 => Some(text.clone()),
                _ => None,
            };
            let ty = "&'input str".to_owned();
            all.add(Terminal { key: key.clone(), name, spelling, ty, has_payload: false });
        }
        all
    }

    /// The lines above the enum that say what is skipped.
    pub fn skips(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (entry, attribute) in self.entries.iter().zip(&self.attributes) {
            if entry.terminal.is_none() {
                let comments = entry.comments.before.iter().chain(&entry.comments.after);
                lines.extend(comments.map(|line| crate::print::comment_line(line)));
                lines.push(attribute.clone());
            }
        }
        lines.extend(self.attributes.last().filter(|_| self.skips_whitespace).cloned());
        // Clippy takes the same option in two skips for a mistake.
        let count = |option: &str| lines.iter().filter(|line| line.contains(option)).count();
        if count(", priority = ") > 1 || count(", allow_greedy = ") > 1 {
            lines.insert(0, "#[allow(clippy::duplicated_attributes)]".into());
        }
        lines
    }

    /// The variants. One has its text as a payload if that `is_used`.
    pub fn tokens(&self, terminals: &Terminals, is_used: impl Fn(usize) -> bool) -> Vec<Token> {
        let token = |(index, terminal): (usize, &Terminal)| Token {
            name: terminal.name.clone(),
            payload: is_used(index).then(|| terminal.ty.clone()),
            spelling: terminal.spelling.clone(),
            ..Token::default()
        };
        let mut tokens: Vec<_> = terminals.list.iter().enumerate().map(token).collect();
        for (entry, attribute) in self.entries.iter().zip(&self.attributes) {
            if let Some(index) = entry.terminal.as_ref().and_then(|key| terminals.index(key)) {
                tokens[index].attributes.push(attribute.clone());
                tokens[index].comments.before.extend_from_slice(&entry.comments.before);
                tokens[index].comments.after.extend_from_slice(&entry.comments.after);
            }
        }
        tokens
    }

    /// The terminal of each entry, in the order in which LALRPOP numbers them.
    pub fn numbering(&self, terminals: &Terminals) -> Vec<Option<usize>> {
        let mut sorted: Vec<_> = self.entries.iter().collect();
        sorted.sort_by_key(|entry| (entry.rank(), &entry.literal));
        sorted.into_iter().map(|entry| terminals.index(entry.terminal.as_ref()?)).collect()
    }
}

/// Adds an entry for each literal of the rules that is not yet the name of a terminal.
fn add_literals(rules: &[Rule], tier: usize, entries: &mut Vec<Entry>) {
    let mut known: HashSet<_> = entries.iter().filter_map(|entry| entry.terminal.clone()).collect();
    for rule in rules {
        rule.visit(&mut |symbol| {
            let Kind::Literal(literal) = &symbol.kind else { return };
            let key = Key::Literal(literal.clone());
            entries.extend(known.insert(key.clone()).then(|| Entry {
                span: symbol.span.clone(),
                comments: Comments::default(),
                literal: literal.clone(),
                terminal: Some(key),
                tier,
                rule: matches!(literal, Literal::Regex(_)).then(|| rule.name.clone()),
            }));
        });
    }
}

/// The attribute for each entry, and then that for [`WHITESPACE`] if it is skipped.
fn attributes(
    entries: &[Entry],
    skips_whitespace: bool,
    version: Version,
    notes: &mut Vec<Note>,
) -> Result<Vec<String>, Note> {
    let (mut hirs, mut regexes) = (Vec::new(), Vec::new());
    for (index, entry) in entries.iter().enumerate() {
        if let Literal::Regex(written) = &entry.literal {
            let pattern = pattern(written, entry, version, notes)?;
            hirs.push(regex::parse(&pattern, &entry.span)?);
            regexes.push((index, pattern));
        }
    }
    // A priority that logos makes up is at most twice the length of the shortest match.
    let made_up = hirs.iter().filter_map(|hir| hir.properties().minimum_len()).map(|it| 2 * it);
    let highest = made_up.chain(entries.iter().map(Entry::rank)).max().unwrap_or(0) + 1;
    let mut priorities: Vec<_> = regexes.iter().map(|&(index, _)| entries[index].rank()).collect();
    let mut is_needed = vec![priorities.iter().any(|&it| it != priorities[0]); hirs.len()];
    let span = regexes.last().map_or(0..0, |&(index, _)| entries[index].span.clone());
    if skips_whitespace {
        hirs.push(regex::parse(WHITESPACE, &span)?);
        priorities.push(highest);
        is_needed.push(true);
    }

    let mut matcher = Matcher::new(&hirs, MatchKind::All, &span)?;
    let mut attributes = vec![String::new(); entries.len()];
    for (entry, attribute) in entries.iter().zip(&mut attributes) {
        let Literal::Text(text) = &entry.literal else { continue };
        if text.is_empty() {
            return Err(Note::error(entry.span.clone(), "logos cannot match an empty string")
                .help("write an empty alternative instead"));
        }
        let rivals = matcher.matching(text).ok_or_else(|| regex::too_large(&span))?;
        let made_up = 2 * text.chars().count();
        rivals.iter().for_each(|&rival| is_needed[rival] = true);
        let is_right =
            |it: &usize| made_up.cmp(&priorities[*it]) == entry.rank().cmp(&priorities[*it]);
        let priority = (!rivals.iter().all(is_right)).then(|| entry.rank());
        *attribute = match entry.terminal {
            Some(_) => format!("#[{}]", call("token", rust::quoted(text), priority, false)),
            None => skip(raw(&regex_syntax::escape(text)), priority, false),
        };
    }
    for (((index, pattern), hir), is_needed) in regexes.into_iter().zip(&hirs).zip(is_needed) {
        let (entry, pattern, is_greedy) =
            (&entries[index], raw(&pattern), regex::has_greedy_dot(hir));
        let priority = is_needed.then(|| entry.rank());
        attributes[index] = match entry.terminal {
            Some(_) => format!("#[{}]", call("regex", pattern, priority, is_greedy)),
            None => skip(pattern, priority, is_greedy),
        };
    }
    attributes.extend(skips_whitespace.then(|| skip(raw(WHITESPACE), Some(highest), false)));
    Ok(attributes)
}

/// The regular expression that makes logos match what `written` matches in LALRPOP.
fn pattern(
    written: &str,
    entry: &Entry,
    version: Version,
    notes: &mut Vec<Note>,
) -> Result<String, Note> {
    let (mut pattern, span) = (written.to_owned(), &entry.span);
    let mut hir = regex::parse(written, span)?;
    let old = "your LALRPOP takes the first choice that matches here, and logos takes the longest";
    match version.has_old_lexer().then(|| first_match(&hir, span)).transpose()? {
        None | Some(FirstMatch::Same) => {}
        Some(FirstMatch::Replaced(replaced)) => {
            notes.push(
                Note::warning(span.clone(), format!("{old}, so the expression was rewritten"))
                    .help("if the longest match was meant, put the original expression back"),
            );
            (hir, pattern) = (regex::parse(&replaced, span)?, replaced);
        }
        Some(FirstMatch::TooComplex) => {
            notes.push(Note::error(span.clone(), old).help("put the longer choices first"));
        }
    }
    if !regex::matches_empty(&hir) {
        return Ok(pattern);
    }
    if entry.terminal.is_some() {
        let message = "this can match the empty string, and the logos token cannot: text that no \
            token matches is now an invalid token, and not an empty one";
        let help = "if the empty match is meant, make the token optional with `?`";
        notes.push(Note::warning(span.clone(), message).help(help));
    }
    regex::without_empty(&pattern, &hir, span)
}

fn skip(pattern: String, priority: Option<usize>, is_greedy: bool) -> String {
    format!("#[logos({})]", call("skip", pattern, priority, is_greedy))
}

fn call(name: &str, pattern: String, priority: Option<usize>, is_greedy: bool) -> String {
    let priority = priority.map(|it| format!(", priority = {it}")).unwrap_or_default();
    format!("{name}({pattern}{priority}{})", if is_greedy { ", allow_greedy = true" } else { "" })
}

/// `text` as a raw string literal, if it can be one.
fn raw(text: &str) -> String {
    let after_quotes = text.split('"').skip(1);
    let hashes = after_quotes.map(|it| 1 + it.len() - it.trim_start_matches('#').len()).max();
    match "#".repeat(hashes.unwrap_or(0)) {
        hashes if hashes.len() > 9 || text.contains(is_unprintable) => rust::quoted(text),
        hashes => format!("r{hashes}\"{text}\"{hashes}"),
    }
}
