//! Keeps `docs/walkthrough.md` true. Each listing of that page is made here from the page's own grammar.

use std::fmt::Write;
use std::path::Path;

use proc_macro2::TokenStream;
use tightlr_tables::automaton::{Algorithm, Automaton};
use tightlr_tables::grammar::Symbol;
use tightlr_tables::pack::{Packed, Part, Reader};
use tightlr_tables::{ProductionId, TerminalId};

use crate::diagnostic::Diagnostics;
use crate::lower::{self, Lowered};
use crate::syntax::{self, Invocation};
use crate::{check, compile, generate};

#[test]
fn the_page_shows_what_the_macro_makes() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/walkthrough.md");
    let page = std::fs::read_to_string(path).unwrap();
    let block = |after: &str| page.split(after).nth(1).unwrap().split("\n```").next().unwrap();
    let input: TokenStream =
        block("#[derive(tightlr::Grammar)]").split("\n\nuse").next().unwrap().parse().unwrap();

    let diagnostics = &mut Diagnostics::default();
    let source = syntax::parse(input.clone(), Invocation::Derive, diagnostics).unwrap();
    let scope = check::check(&source, diagnostics);
    let mut lowered = lower::lower(&scope, diagnostics);
    let packed = generate::build(&mut lowered, diagnostics).unwrap().packed;
    let listings = [
        productions(&lowered),
        automaton(&lowered),
        vectors(&packed.reader, ""),
        reductions(&lowered, &packed),
        steps(&lowered, &packed, &[7, 3, 4, 7, 0]),
    ];
    let missing: Vec<_> =
        listings.into_iter().filter(|it| !page.contains(&format!("```text\n{it}```"))).collect();
    assert!(missing.is_empty(), "the page should have:\n{}", missing.join("\n"));
    assert!(page.contains(&format!("take {} bytes", packed.reader.bytes())));

    // The page leaves out prefixes, and some code in the place of each `…`.
    let squeezed = |text: &str| {
        text.replace("__tightlr ::", "")
            .replace("__", "")
            .replace([' ', '\n'], "")
            .replace("<>", "")
            .replace("where", "")
    };
    let expansion = squeezed(&compile(input, Invocation::Derive, false).expansion.to_string());
    for line in block("```text\n// The expansion").lines().skip(1) {
        for part in line.split("//").next().unwrap().split('…') {
            assert!(expansion.contains(&squeezed(part)), "{part} is not in {expansion}");
        }
    }
}

/// A production, with a dot after `dot` symbols if that is given.
fn written(lowered: &Lowered, id: ProductionId, dot: Option<usize>) -> String {
    let production = lowered.grammar.production(id);
    let mut symbols: Vec<_> = production.symbols.iter().map(|&it| lowered.name(it)).collect();
    dot.into_iter().for_each(|dot| symbols.insert(dot, "•".into()));
    format!("{} = {}", lowered.name(Symbol::Rule(production.rule)), symbols.join(" "))
}

fn productions(lowered: &Lowered) -> String {
    let mut text = String::new();
    for (id, production) in (0..).map(ProductionId).zip(&lowered.grammar.productions) {
        let code = if production.glue.is_some() { "runs code" } else { "silent" };
        writeln!(text, "{:<24}{code}", written(lowered, id, None)).unwrap();
    }
    text
}

fn automaton(lowered: &Lowered) -> String {
    let Automaton { items, states } = Automaton::new(&lowered.grammar, Algorithm::Lalr).unwrap();
    let mut text = String::new();
    for (number, state) in states.iter().enumerate() {
        let item = |&it| written(lowered, items.production(it), Some(items.dot(it)));
        let shifts = state.shifts.iter().map(|&(terminal, to)| (Symbol::Terminal(terminal), to));
        let moves = shifts.chain(state.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to)));
        let mut moves: Vec<_> =
            moves.map(|(on, to)| format!("{} {}", lowered.name(on), to.0)).collect();
        moves.extend(state.reductions.iter().map(|_| "reduce".into()));
        let kernel: Vec<_> = state.kernel.iter().map(item).collect();
        writeln!(text, "{number:>2}  {:<26}{}", kernel[0], moves.join(", ")).unwrap();
        kernel[1..].iter().for_each(|item| writeln!(text, "    {item}").unwrap());
    }
    text
}

fn vectors(reader: &Reader, prefix: &str) -> String {
    let line = |(name, part): &(&str, Part)| {
        let numbers = match part {
            Part::Reader(inner) => return vectors(inner, &format!("{name}.")),
            Part::Number(number) => number.to_string(),
            Part::Cells(cells) => format!("{:?}", cells.values),
        };
        format!("{:<19}{numbers}\n", format!("{prefix}{name}"))
    };
    reader.fields.iter().map(line).collect()
}

fn reductions(lowered: &Lowered, packed: &Packed) -> String {
    let line = |(number, &id)| format!("{number}  {}\n", written(lowered, id, None));
    packed.productions.iter().enumerate().map(line).collect()
}

/// The numbers in the field at a path such as `gotos.usual`.
fn field(reader: &Reader, path: &str) -> Vec<usize> {
    let (name, rest) = path.split_once('.').unwrap_or((path, ""));
    match &reader.fields.iter().find(|field| field.0 == name).unwrap().1 {
        Part::Reader(inner) => field(inner, rest),
        Part::Number(number) => vec![*number],
        Part::Cells(cells) => cells.values.iter().map(|&it| it as usize).collect(),
    }
}

/// Parses by the rules that the page gives for reading the vectors.
fn steps(lowered: &Lowered, packed: &Packed, mut input: &[usize]) -> String {
    let read = |path, index: usize| field(&packed.reader, path)[index];
    let (mut stack, mut text) = (vec![0_usize], String::new());
    while let [terminal, rest @ ..] = input {
        let state = stack[stack.len() - 1];
        write!(text, "{:<18}", format!("{stack:?}")).unwrap();
        let Some(reduction) = state.checked_sub(read("states.deciding", 0)) else {
            let place = read("bases", state) + terminal;
            let cell = read("cells", place);
            assert_eq!(read("labels", cell), *terminal);
            let name = lowered.name(Symbol::Terminal(TerminalId(*terminal as u32)));
            let target = read("first_shifted", 0) + cell;
            writeln!(text, "cells[{place}] is {cell}: shift {name}, to state {target}").unwrap();
            stack.push(target);
            input = rest;
            continue;
        };
        stack.truncate(stack.len() - read("reductions.lens", reduction));
        let rule = read("reductions.rules", reduction);
        let place = read("gotos.bases", stack[stack.len() - 1]) + rule;
        let is_unusual = field(&packed.reader, "gotos.columns").get(place) == Some(&rule);
        let target =
            if is_unusual { read("gotos.targets", place) } else { read("gotos.usual", rule) };
        let production = written(lowered, packed.productions[reduction], None);
        writeln!(text, "reduce {production}, and go to state {target}").unwrap();
        stack.push(target);
    }
    text
}
