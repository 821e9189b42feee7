//! Turns the corpus's skeletons into `grammar!` text, and sets `cfg(corpus)`. Without the corpus,
//! the tests that need it are ignored. Also lists the parsers of the test `agreement`.

use std::path::PathBuf;

use tightlr_support::{corpus, source};
use tightlr_tables::TerminalId;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::grammar::Symbol;
use tightlr_tables::pack::Layout;

/// The schemes under which every grammar goes through the macro.
const SCHEMES: [&str; 5] = ["vector", "small", "fast", "list_vector", "dense"];

/// Those under which recovery is compared with Bison's. `fast` alone has other states on its stack.
const RECOVERING_SCHEMES: [&str; 2] = ["vector", "fast"];

/// Set it to pair every layout with every algorithm, which takes seven times as long to compile.
const ALL_PAIRINGS: &str = "TIGHTLR_ALL_PAIRINGS";

fn main() {
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    println!("cargo::rerun-if-env-changed={}", corpus::VARIABLE);
    let mut grammars = Vec::new();
    if let Some(folder) = corpus::folder() {
        println!("cargo::rustc-cfg=corpus");
        println!("cargo::rerun-if-changed={}", folder.display());
        grammars = corpus::figures();
    }
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    std::fs::write(out.join("corpus.rs"), parsers(&grammars, &SCHEMES))
        .expect("OUT_DIR is writable");

    grammars.retain(|figures| recovers(&figures.name));
    let recovering = parsers(&grammars, &RECOVERING_SCHEMES);
    std::fs::write(out.join("recovering.rs"), recovering).expect("OUT_DIR is writable");

    let soft = if corpus::folder().is_some() { soft_keywords() } else { String::new() };
    std::fs::write(out.join("soft_keywords.rs"), soft).expect("OUT_DIR is writable");

    println!("cargo::rerun-if-env-changed={ALL_PAIRINGS}");
    let pairings = pairings(std::env::var_os(ALL_PAIRINGS).is_some());
    std::fs::write(out.join("pairings.rs"), pairings).expect("OUT_DIR is writable");
}

/// PostgreSQL's grammar, traced, in two modules: with its rule of unreserved keywords, and with a
/// `fallback` line in its place.
fn soft_keywords() -> String {
    let (without, keywords) = corpus::postgres_without_keyword_rule();
    let line = format!("pub parser Parser; fallback IDENT = {};", keywords.join(" "));
    let module = |name, skeleton, line: &str| {
        let grammar = source::grammar(skeleton, source::Options::default());
        let grammar = grammar.replace("pub parser Parser;", &format!("#[trace] {line}"));
        format!("mod {name} {{\nuse super::Token;\n{grammar}}}\n")
    };
    let with = corpus::skeleton("postgres");
    source::tokens(&with)
        + &module("rule", &with, "pub parser Parser;")
        + &module("fallback", &without, &line)
}

/// Whether a grammar of the corpus uses `error`.
fn recovers(name: &str) -> bool {
    let productions = corpus::skeleton(name).grammar.productions;
    productions.iter().any(|it| it.symbols.contains(&Symbol::Terminal(TerminalId::ERROR)))
}

/// A module for each grammar, within it one for each scheme, and a call of `cases!` that lists
/// them.
fn parsers(grammars: &[corpus::Figures], schemes: &[&str]) -> String {
    let (mut modules, mut cases) = (String::new(), String::new());
    for corpus::Figures { name, lalr, .. } in grammars {
        let skeleton = corpus::skeleton(name);
        modules += &format!("mod {name} {{\n{}", source::tokens(&skeleton));
        for layout in schemes.iter().filter_map(|scheme| Layout::from_words(&[scheme]).ok()) {
            let options =
                source::Options { layout, conflicts: lalr.conflicts(), ..Default::default() };
            let grammar = source::grammar(&skeleton, options);
            modules += &format!("pub mod {layout} {{\nuse super::Token;\n{grammar}}}\n");
            cases += &format!("{name} {layout},\n");
        }
        modules += "}\n";
    }
    format!("{modules}cases! {{\n{cases}}}\n")
}

/// An array of calls of `pairing!`. Short of `all`, each algorithm gets each scheme with one set of
/// modifiers, in a stride that shows every scheme both with and without each modifier.
fn pairings(all: bool) -> String {
    let (layouts, mut calls) = (Layout::all(), String::new());
    for (turn, (algorithm, _)) in Algorithm::ALL.iter().enumerate() {
        for (scheme, layouts) in layouts.chunk_by(|a, b| a.scheme() == b.scheme()).enumerate() {
            let one = (scheme + 3 * turn) % layouts.len();
            for layout in if all { layouts } else { &layouts[one..=one] } {
                calls += &format!("pairing!({algorithm}; {layout}),\n");
            }
        }
    }
    format!("[\n{calls}]\n")
}
