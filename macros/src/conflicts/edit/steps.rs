//! Edits as instructions to the user.

use super::{Edit, Place};
use crate::conflicts::names;
use crate::diagnostic::line;
use crate::syntax::{Alternative, Level, Reference, Rule, RuleType, Source};
use crate::words::{joined, list};

/// Precedence lines that are longer than this together are shown one below the other.
const ONE_LINE: usize = 56;

/// One instruction for each edit. It may have several lines.
pub fn steps(source: &Source, edits: &[Edit]) -> Vec<String> {
    edits.iter().map(|edit| step(source, edit)).collect()
}

pub fn level_text(level: &Level) -> String {
    format!("{} {};", level.keyword, joined(&level.members, " "))
}

fn step(source: &Source, edit: &Edit) -> String {
    let rule = |&index: &usize| names::rule_at(&source.rules[index]);
    let alternatives = |index: usize, chosen: &[usize]| {
        let texts = chosen.iter().map(|&it| format!("`{}`", source.rules[index].alternatives[it]));
        list(texts, "and")
    };
    match edit {
        Edit::Inline(rules) => {
            format!("put `#[inline]` on {}", list(rules.iter().map(rule), "and"))
        }
        Edit::AddLevels { before, lines } => add_levels(source, *before, lines),
        Edit::ChangeLevel(index, level) => {
            format!("change {} to `{}`", level_at(&source.levels[*index]), level_text(level))
        }
        Edit::RemoveLevel(index) => {
            format!("delete {}, which decides nothing then", level_at(&source.levels[*index]))
        }
        Edit::Prec(place, level) => format!("put `#[prec({level})]` on {}", at(source, place)),
        Edit::PreferShift(place, tokens) => {
            let old = &place.get(source).prefer_shift;
            let verb = if old.is_empty() { "put" } else { "extend the attribute to" };
            let attribute = prefer_shift(old.iter().chain(tokens));
            format!("{verb} `{attribute}` on {}", at(source, place))
        }
        Edit::Replace { place, items, atoms } => {
            let old = &place.get(source).items;
            let atom = |index: usize| old[index].atom.to_string();
            let (from, to) = (joined(items.clone().map(atom), " "), joined(atoms, " "));
            let is_repeated = (0..old.len()).any(|it| !items.contains(&it) && atom(it) == from);
            if !is_repeated {
                return format!("write `{to}` for `{from}` in {}", at(source, place));
            }
            let (before, after) = ((0..items.start).map(atom), (items.end..old.len()).map(atom));
            format!(
                "rewrite {} as `{}`",
                at(source, place),
                joined(before.chain([to]).chain(after), " ")
            )
        }
        Edit::MoveItem { place, item, after } => {
            let mut moved = place.get(source).clone();
            moved.items[*item..=*after].rotate_left(1);
            format!("move the block in {}, so that it reads `{moved}`", at(source, place))
        }
        Edit::Extend(index, new) => {
            format!("extend {} with `| {}`", rule(index), joined(new, " | "))
        }
        Edit::Remove(index, chosen) => {
            format!("remove {} from {}", alternatives(*index, chosen), rule(index))
        }
        Edit::Split(index, chosen, name) => format!(
            "move {} from {} to a new rule `{name}{}`, and put `{name}` in their place",
            alternatives(*index, chosen),
            rule(index),
            type_text(&source.rules[*index].ty),
        ),
        Edit::AddRule(new) => format!("add `{}` as the last rule", rule_text(new)),
        Edit::ReplaceRule(index, new) => {
            format!("replace {} with `{}`", rule(index), rule_text(new))
        }
        Edit::RemoveRules(rules) => {
            format!("delete {}, which nothing uses then", list(rules.iter().map(rule), "and"))
        }
        Edit::Fallback(fallback) => {
            let block = if fallback.block.is_some() { " => |token| { … }" } else { "" };
            format!(
                "add `fallback {} = {}{block};`",
                fallback.target,
                joined(&fallback.keywords, " ")
            )
        }
    }
}

fn add_levels(source: &Source, before: usize, lines: &[Level]) -> String {
    let place = match (source.levels.get(before), source.levels.last()) {
        (Some(next), _) => format!(" before {}", level_at(next)),
        (None, Some(last)) => format!(" after {}", level_at(last)),
        (None, None) => String::new(),
    };
    let text = joined(lines.iter().map(level_text), " ");
    match lines.len() == 1 || text.len() <= ONE_LINE {
        true => format!("add `{text}`{place}"),
        false => format!(
            "add these lines{place}:\n    {}",
            joined(lines.iter().map(level_text), "\n    ")
        ),
    }
}

fn level_at(level: &Level) -> String {
    format!("`{}` (line {})", level_text(level), line(level.keyword.span()))
}

fn at(source: &Source, place: &Place) -> String {
    let alternative = names::alternative(place.site(source));
    match place.group {
        Some(_) => format!("`{}` inside {alternative}", place.get(source)),
        None => alternative,
    }
}

fn prefer_shift<'a>(tokens: impl Iterator<Item = &'a Reference>) -> String {
    format!("#[prefer_shift({})]", joined(tokens, ", "))
}

fn rule_text(rule: &Rule) -> String {
    let alternative = |alternative: &Alternative| {
        let Alternative { prec, prefer_shift: tokens, .. } = alternative;
        let prec = prec.as_ref().map(|level| format!("#[prec({level})]"));
        let shift = (!tokens.is_empty()).then(|| prefer_shift(tokens.iter()));
        joined(prec.into_iter().chain(shift).chain([alternative.to_string()]), " ")
    };
    let inline = if rule.inline { "#[inline] " } else { "" };
    let visibility = rule.visibility.as_ref().map(|it| format!("{it} ")).unwrap_or_default();
    let alternatives = joined(rule.alternatives.iter().map(alternative), " | ");
    format!("{inline}{visibility}{}{} = {alternatives};", rule.head(), type_text(&rule.ty))
}

/// `: Type`, without the spaces that a token stream is printed with.
fn type_text(ty: &RuleType) -> String {
    let RuleType::Written(tokens) = ty else { return String::new() };
    let spaced = [
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" ::", "::"),
        (":: ", "::"),
        (" ,", ","),
        ("& ", "&"),
    ];
    let text = spaced.iter().fold(tokens.to_string(), |text, (from, to)| text.replace(from, to));
    format!(": {text}")
}
