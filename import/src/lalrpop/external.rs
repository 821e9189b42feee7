//! Turns the conversions of an `extern` block into a `tokens` block.

use std::collections::HashMap;

use super::code::tuple;
use super::syntax::{Conversion, Key, Literal};
use super::terminals::{self, Terminal, Terminals};
use crate::model::Token;
use crate::names::{Names, is_identifier, words};
use crate::notes::Note;
use crate::rust::{self, Kind};

/// The pattern of a conversion, split at each `<Type>`.
struct Pattern {
    /// There is one more of these than of the types.
    between: Vec<String>,
    types: Vec<String>,
}

/// Leaves one conversion for each terminal. As in LALRPOP, the last pattern counts.
pub fn merge_repeated(conversions: &mut Vec<Conversion>, notes: &mut Vec<Note>) {
    let mut places = HashMap::new();
    for it in std::mem::take(conversions) {
        let place = *places.entry(it.terminal.clone()).or_insert(conversions.len());
        let Some(first) = conversions.get_mut(place) else {
            conversions.push(it);
            continue;
        };
        if first.pattern != it.pattern {
            let message =
                format!("`{}` is declared again, so this pattern is not used", it.terminal);
            notes.push(
                Note::warning(first.span.clone(), message)
                    .help("to match both, join them with `|`"),
            );
        }
        first.pattern = it.pattern;
        first.comments.before.extend([it.comments.before, it.comments.after].concat());
    }
}

pub fn terminals(
    token_type: &str,
    conversions: &[Conversion],
    names: &mut Names,
) -> Result<Terminals, Note> {
    // The names that the author wrote have the first choice.
    let mut own = |it: &Conversion| {
        matches!(it.terminal, Key::Name(_)).then(|| terminals::name(&it.terminal, None, names))
    };
    let own: Vec<_> = conversions.iter().map(&mut own).collect();
    let mut all = Terminals::default();
    for (conversion, own) in conversions.iter().zip(own) {
        let key = conversion.terminal.clone();

        let pattern = Pattern::new(conversion)?;
        let name = own.unwrap_or_else(|| terminals::name(&key, pattern.variant(token_type), names));
        let spelling = match &key {
            Key::Literal(Literal::Text(text)) if !text.is_empty() => Some(text.clone()),
            _ => None,
        };
        let has_payload = !pattern.types.is_empty();
        let ty = if has_payload { tuple(&pattern.types) } else { token_type.to_owned() };
        all.add(Terminal { key, name, spelling, ty, has_payload });
    }
    Ok(all)
}

/// The entry for one conversion. Without a payload, its value is the whole token if `is_used`.
pub fn token(
    token_type: &str,
    conversion: &Conversion,
    terminal: &Terminal,
    is_used: bool,
) -> Result<Token, Note> {
    let pattern = Pattern::new(conversion)?;
    let is_variant = pattern.variant(token_type) == Some(&terminal.name);
    let mut names = Names::new(words(&conversion.pattern));
    let (payload, matches) = if terminal.has_payload {
        let values: Vec<_> = pattern.types.iter().map(|_| names.fresh("value")).collect();
        let values_and_end = values.iter().map(String::as_str).chain([""]);
        let parts = pattern.between.iter().zip(values_and_end).flat_map(|(text, it)| [text, it]);
        let matches = format!("{} => {{ {} }}", String::from_iter(parts), tuple(&values));
        (Some(pattern.types.join(", ")), Some(matches).filter(|_| !is_variant))
    } else if is_used {
        let name = names.fresh("token");
        let matches = format!("{name} @ {} => {{ {name} }}", conversion.pattern);
        (Some(token_type.to_owned()), Some(matches))
    } else {
        (None, Some(conversion.pattern.clone()).filter(|_| !is_variant))
    };
    Ok(Token {
        comments: conversion.comments.clone(),
        attributes: Vec::new(),
        name: terminal.name.clone(),
        payload,
        spelling: terminal.spelling.clone(),
        matches,
    })
}

impl Pattern {
    fn new(conversion: &Conversion) -> Result<Self, Note> {
        let (code, mut depth) = (&conversion.pattern, 0_usize);
        let mut parts = vec![String::new()];
        for (kind, span) in rust::pieces(code) {
            let piece = &code[span.clone()];
            let opens = kind == Kind::Mark && piece == "<";
            let closes = kind == Kind::Mark && piece == ">" && !code[..span.start].ends_with('-');
            match parts.last_mut() {
                Some(part) if !(opens && depth == 0 || closes && depth == 1) => *part += piece,
                _ => parts.push(String::new()),
            }
            depth = (depth + usize::from(opens)).saturating_sub(usize::from(closes));
        }
        if depth > 0 || code.is_empty() {
            return Err(Note::error(conversion.span.clone(), "expected a pattern after `=>`"));
        }
        let types = parts.iter().skip(1).step_by(2).map(|ty| ty.trim().to_owned()).collect();
        Ok(Self { between: parts.into_iter().step_by(2).collect(), types })
    }

    /// The name of the variant, if the pattern matches all of that variant and takes all of its
    /// fields or none. The name must have a lowercase letter, or it could be a constant.
    fn variant(&self, token_type: &str) -> Option<&str> {
        let path = token_type.split('<').next()?.trim();
        let rest = self.between[0].strip_prefix(path)?.strip_prefix("::")?;
        let name = rest.split('(').next()?.trim();
        let fields = self.between.join("<>").replace(' ', "");
        let fields = fields.split_once('(').map_or("_", |(_, it)| it.trim_end_matches([')', ',']));
        let is_whole = |field| matches!((field, self.types.len()), ("_" | "..", 0) | ("<>", 1..));
        let is_variant = is_identifier(name) && name.contains(char::is_lowercase);
        (is_variant && fields.split(',').all(is_whole)).then_some(name)
    }
}
