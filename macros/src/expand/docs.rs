//! The rustdoc of a parser.

use proc_macro2::TokenStream;

use crate::generate::Tables;
use crate::syntax::{Alternative, Rule, Source};
use crate::words::{count, joined};

/// A rule whose alternatives fit in this many characters is written on one line.
const WIDTH: usize = 80;

/// The grammar as BNF, and the size of its tables, to follow the user's own docs.
///
/// Spellings are printed with their escapes, so none can begin a line and end the code block.
pub fn grammar(source: &Source, tables: &Tables) -> String {
    let levels = source.levels.iter();
    let levels = levels.map(|level| format!("{} {};", level.keyword, joined(&level.members, " ")));
    let fallbacks = source.fallbacks.iter();
    let fallbacks =
        fallbacks.map(|it| format!("fallback {} = {};", it.target, joined(&it.keywords, " ")));
    let head = Some(joined(levels.chain(fallbacks), "\n")).filter(|lines| !lines.is_empty());
    let bnf = joined(head.into_iter().chain(source.rules.iter().map(rule)), "\n\n");

    let lead = if source.header.notes.docs.is_empty() { "An LR parser.\n" } else { "" };
    let layout = source.header.options.chosen_layout();
    let states = count(tables.states, "state");
    let bytes = count(tables.packed.reader.bytes(), "byte");
    let text = format!(
        "{lead}\n# Grammar\n\n\
         The parser has {states}, and its tables take {bytes} in the layout `{layout}`.\n\n\
         ```text\n{bnf}\n```"
    );
    // Rustdoc strips the indent that all lines share, and the user's start with the space after
    // `///`.
    joined(text.lines().map(|line| format!(" {line}")), "\n")
}

fn rule(rule: &Rule) -> String {
    let head = format!("{}{}", if rule.visibility.is_some() { "pub " } else { "" }, rule.head());
    let alternatives: Vec<_> = rule.alternatives.iter().map(alternative).collect();
    match format!("{head} = {};", alternatives.join(" | ")) {
        line if line.chars().count() <= WIDTH || alternatives.len() == 1 => line,
        _ => format!("{head} =\n    | {};", alternatives.join("\n    | ")),
    }
}

/// With the attributes that decide how a sentence is read.
fn alternative(alternative: &Alternative) -> String {
    let mut text = String::new();
    if let Some(level) = &alternative.prec {
        text += &format!("#[prec({level})] ");
    }
    if !alternative.prefer_shift.is_empty() {
        text += &format!("#[prefer_shift({})] ", joined(&alternative.prefer_shift, ", "));
    }
    text + &alternative.to_string()
}

pub fn entry_point(rule: &Rule) -> TokenStream {
    if rule.notes.docs.is_empty() {
        let text = format!("A parser for the rule `{}`.", rule.name);
        return glue!(#[doc = #text]);
    }
    rule.notes.docs.clone()
}
