//! The words for one cause: what the parser cannot choose between, what else goes with it, and the
//! fix.

use tightlr_tables::TerminalId;
use tightlr_tables::explain::{Cause, Derivation, Example, Reading};
use tightlr_tables::grammar::Symbol;

use super::fix::Help;
use super::subject::{is_of_helper, midrule, site};
use super::{accept, draw, names};
use crate::diagnostic::{Diagnostic, line};
use crate::lower::{Lowered, Site};
use crate::words::joined;

/// All that is known of a cause.
pub struct Finding<'a> {
    pub cause: &'a Cause,
    pub example: &'a Example,
    /// Further notes, each as its lines.
    pub notes: Vec<Vec<String>>,
    /// Each works alone, and the first is the one to prefer.
    pub helps: Vec<Help>,
}

pub fn word(lowered: &Lowered, finding: &Finding) -> Diagnostic {
    let Finding { cause, example, notes, helps } = finding;
    let [first, second] = &example.readings;
    let terminal = names::terminal(lowered, example.clash.terminal);
    // The error is placed at the alternative that would lose by yacc's rules.
    let (kind, other_move, loser) = match example.clash.rival {
        None => {
            ("shift/reduce", format!("shift {terminal} in {}", production(lowered, second)), first)
        }
        Some(_) => ("reduce/reduce", reduction(lowered, second), second),
    };
    let verdict = if example.ambiguous { ": the grammar is ambiguous" } else { "" };
    let on = if example.clash.terminal == TerminalId::END { "at" } else { "on" };

    let mut lines = vec![format!("{kind} conflict {on} {terminal}{verdict}")];
    let [one, other] = example.cores();
    lines.push(format!("either {}:", reduction(lowered, first)));
    lines.extend(drawn(lowered, one));
    lines.push(format!("or {other_move}:"));
    lines.extend(drawn(lowered, other));
    lines.extend(why(lowered, example));
    lines.extend(midrule_note(lowered, example));
    lines.extend(variants(lowered, example));
    lines.extend(extent(lowered, cause, example));
    lines.extend(notes.iter().map(|note| paragraph("note", note)));
    lines.extend(helps.iter().enumerate().map(|(index, it)| help(lowered, it, index == 0)));

    let block = [loser, first].into_iter().find_map(|it| midrule(lowered, it.production));
    let place = block.map(|it| it.span().into()).or(site(lowered, loser).map(Site::location));
    let parser = lowered.scope.source.header.name.span();
    Diagnostic::new(place.unwrap_or(parser.into()), lines.join("\n"))
}

/// A `note` or a `help`, with its lines indented below the first.
pub fn paragraph(label: &str, lines: &[String]) -> String {
    format!("{label}: {}", lines.join("\n").replace('\n', "\n      "))
}

fn help(lowered: &Lowered, Help { steps, effects, left }: &Help, is_first: bool) -> String {
    let steps = [&steps[..], accept::recount(lowered.scope.source, *left).as_slice()].concat();
    let steps = format!("{}{}", if is_first { "" } else { "or " }, steps.join("\nand "));
    paragraph("help", &[&[steps], &effects[..]].concat())
}

fn drawn(lowered: &Lowered, tree: &Derivation) -> impl Iterator<Item = String> {
    draw::lines(lowered, tree).into_iter().map(|line| format!("    {line}"))
}

fn reduction(lowered: &Lowered, reading: &Reading) -> String {
    match midrule(lowered, reading.production).zip(site(lowered, reading)) {
        Some((block, site)) => {
            format!(
                "run the mid-rule action (line {}) of {}",
                line(block.span()),
                names::alternative(site)
            )
        }
        None => format!("reduce {}", production(lowered, reading)),
    }
}

fn production(lowered: &Lowered, reading: &Reading) -> String {
    match site(lowered, reading).map(names::alternative) {
        Some(site) if is_of_helper(lowered, reading.production) => {
            format!("`{}` of {site}", names::rule(lowered, reading.production))
        }
        Some(site) => site,
        None => "the entry point".into(),
    }
}

/// Why a mid-rule action forces a choice.
fn midrule_note(lowered: &Lowered, example: &Example) -> Option<String> {
    let lines: &[&str] = match example.readings.each_ref().map(|it| midrule(lowered, it.production))
    {
        [None, None] => return None,
        [Some(one), Some(other)] if std::ptr::eq(one, other) => &[
            "the block sees a name whose value depends on an optional part or an inline rule",
            "the parser cannot tell yet which case of it this is",
        ],
        [Some(one), Some(other)] if one.to_string() == other.to_string() => &[
            "to run a mid-rule action, the parser must already know which alternative it is in",
            "equal blocks are still two actions, but both alternatives can share one empty rule",
        ],
        _ => &["to run a mid-rule action, the parser must already know which alternative it is in"],
    };
    Some(paragraph("note", &lines.iter().map(ToString::to_string).collect::<Vec<_>>()))
}

/// Why the parser cannot choose, where two different sentences are shown.
fn why(lowered: &Lowered, example: &Example) -> Vec<String> {
    let terminal = names::terminal(lowered, example.clash.terminal);
    let algorithm = lowered.scope.source.header.options.algorithm.word();
    let mut lines = Vec::new();
    for reading in &example.readings {
        let Some(tree) = &reading.elsewhere else { continue };
        let rule = names::rule(lowered, reading.production);
        lines.push(format!(
            "note: {terminal} cannot follow `{rule}` here, but `{algorithm}` merges this place with \
             one where it can:"
        ));
        lines.extend(drawn(lowered, tree));
    }
    if lines.is_empty() && !example.ambiguous {
        lines.push(format!(
            "note: the parser has to choose at `•`, and sees no further than {terminal}"
        ));
    }
    lines
}

/// Where one alternative has the same symbols in two ways, the drawings do not tell them apart.
fn variants(lowered: &Lowered, example: &Example) -> Option<String> {
    let (one, other) = (example.clash.production, example.clash.rival?);
    let [a, b] = [one, other].map(|id| lowered.grammar.production(id));
    let (one, other) = (lowered.origin(one)?, lowered.origin(other)?);
    if one.site.order() != other.site.order() || (a.rule, &a.symbols) != (b.rule, &b.symbols) {
        return None;
    }
    let item = |symbols: Vec<Symbol>| match symbols[..] {
        [] => "ε".into(),
        [symbol] => lowered.name(symbol),
        _ => format!("({})", joined(symbols.into_iter().map(|it| lowered.name(it)), " ")),
    };
    let [one, other] = [one, other].map(|origin| joined(origin.items().into_iter().map(item), " "));
    Some(match one == other {
        true => format!("note: an item of the alternative matches in two ways in `{one}`"),
        false => format!("note: the alternative matches both as `{one}` and as `{other}`"),
    })
}

/// The terminals and the alternatives of the cause that the example does not show.
fn extent(lowered: &Lowered, cause: &Cause, example: &Example) -> Option<String> {
    let others = cause.terminals().into_iter().filter(|&other| other != example.clash.terminal);
    let terminals: Vec<_> = others.map(|terminal| names::terminal(lowered, terminal)).collect();

    let site = |production| Some(lowered.origin(production)?.site);
    let shown = [Some(example.clash.production), example.clash.rival];
    let shown = shown.map(|production| production.and_then(site).map(Site::order));
    let mut sites: Vec<_> = cause.productions().into_iter().filter_map(site).collect();
    sites.retain(|site| !shown.contains(&Some(site.order())));
    sites.dedup_by_key(|site| site.order());

    let mut parts = vec![names::some_of(terminals), names::alternatives(&sites)];
    parts.retain(|part| !part.is_empty());
    (!parts.is_empty()).then(|| format!("note: the same goes for {}", parts.join(", and for ")))
}
