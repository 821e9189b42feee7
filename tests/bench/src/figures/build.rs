//! The CPU time and the memory that builds take.

use std::fs;
use std::path::Path;

use tightlr_support::source::{self, Values};

use crate::Result;
use crate::grammar::Grammar;
use crate::options::Options;
use crate::package::{Package, Profile};
use crate::report::{self, figure, row};
use crate::system::{Usage, least, measure, run};
use crate::tools::{self, Entrant, Tool, bison, pomelo, tightlr};

pub fn check(options: &Options) -> Result {
    let grammars = options.grammars(|it| matches!(&*it.name, "php" | "postgres" | "ruby"))?;
    let parsers = ["vector", "vector:types+spans+repair"];
    rebuilds(options, "`cargo check`", Profile::Check, &grammars, &parsers)
}

pub fn debug(options: &Options) -> Result {
    let grammars = options.grammars(|it| matches!(&*it.name, "c11" | "php" | "yara"))?;
    rebuilds(options, "`cargo build`", Profile::Debug, &grammars, &["vector", "pomelo"])
}

pub fn release(options: &Options) -> Result {
    let grammars = options.grammars(|it| matches!(&*it.name, "postgres" | "ruby"))?;
    let parsers = ["vector", "vector:types+spans+repair"];
    rebuilds(options, "`cargo build --release`", Profile::Release, &grammars, &parsers)
}

fn rebuilds(
    options: &Options,
    command: &str,
    profile: Profile,
    grammars: &[Grammar],
    parsers: &[&str],
) -> Result {
    let rounds = options.rounds(if profile == Profile::Release { 1 } else { 3 });
    let caption = format!("{command} after an alternative was changed, the least of {rounds}.");
    compare(options, &caption, grammars, &options.entrants(parsers), |grammar, entrant| {
        rebuild(profile, grammar, rounds, |grammar| {
            let source = entrant.source(&options.folder, grammar)?;
            Ok(source.ok_or_else(|| format!("{entrant} cannot take {}", grammar.name))?)
        })
    })
}

/// Builds a program, and measures the builds that follow edits of its grammar.
fn rebuild(
    profile: Profile,
    grammar: &Grammar,
    rounds: usize,
    source: impl Fn(&Grammar) -> Result<(Package, String)>,
) -> Result<Usage> {
    // A release build is not incremental, so only its dependencies need to be built beforehand.
    let (package, main) = source(&grammar.with_spare(1))?;
    let main = if profile == Profile::Release { "fn main() {}" } else { &main };
    run(&mut package.prepare("edited", main, profile)?)?;
    let mut spares = 1;
    least(rounds, || {
        spares += 1;
        // The comment makes it an edit even for a program that leaves the new alternative out.
        let main = format!("{}\n// {spares}", source(&grammar.with_spare(spares))?.1);
        measure(&package.prepare("edited", &main, profile)?)
    })
}

/// A release build of a parser that makes a syntax tree, beside its types and actions alone.
pub fn trees(options: &Options) -> Result {
    let (folder, rounds) = (&options.folder, options.rounds(1));
    let names = ["lua", "c11", "php", "postgres", "ruby"];
    let mut rows = Vec::new();
    for grammar in options.grammars(|it| names.contains(&&*it.name))? {
        eprintln!("measuring {}", grammar.name);
        let alone = rebuild(Profile::Release, &grammar, rounds, |Grammar { skeleton, .. }| {
            let items = source::tokens(skeleton) + &source::functions(skeleton);
            let main = tools::main(&items, "std::hint::black_box(addresses()); 0");
            Ok((tightlr::package(folder)?, main))
        })?;
        for mut entrant in options.entrants(&["vector"]) {
            let layout =
                entrant.tool.layout().ok_or_else(|| format!("{entrant} is not a layout"))?;
            entrant.work.values = Values::Trees;
            let whole = rebuild(Profile::Release, &grammar, rounds, |grammar| {
                let main = tightlr::main(grammar, layout, entrant.work, entrant.method);
                Ok((tightlr::package(folder)?, main))
            })?;
            let [alone, whole, ratio] =
                [alone.seconds, whole.seconds, whole.seconds / alone.seconds].map(figure);
            rows.push(row![grammar.name, entrant, alone, whole, ratio]);
        }
    }
    let caption = "CPU seconds of `cargo build --release`, where each rule has its own enum with \
                   boxed children: the types and the actions as plain functions, and as a parser.";
    report::table(caption, &["Grammar", "Parser", "Functions", "Parser", "Ratio"], &rows);
    Ok(())
}

pub fn expansion(options: &Options) -> Result {
    let grammars = options.grammars(|it| matches!(&*it.name, "postgres" | "ruby"))?;
    let rounds = options.rounds(3);
    let caption = format!("The compiler up to the end of expansion, the least of {rounds}.");
    compare(options, &caption, &grammars, &options.entrants(&tools::OURS), |grammar, entrant| {
        let layout = entrant.tool.layout().ok_or_else(|| format!("{entrant} is not a layout"))?;
        tightlr::expansion(&options.folder, grammar, layout, rounds)
    })
}

/// Prints what each parser uses, beside Bison and the first of them.
fn compare(
    options: &Options,
    caption: &str,
    grammars: &[Grammar],
    parsers: &[Entrant],
    usage: impl Fn(&Grammar, Entrant) -> Result<Usage>,
) -> Result {
    let (mut rows, bison) = (Vec::new(), Entrant::plain(Tool::Bison));
    for grammar in grammars {
        let generate = bison::generate(&options.folder, grammar, false)?;
        let mut all = vec![(bison, least(options.rounds(3), || measure(&generate))?)];
        for &tool in parsers.iter().filter(|&&tool| tool != bison) {
            eprintln!("measuring {}", tool.program(&grammar.name));
            all.push((tool, usage(grammar, tool)?));
        }
        for &(tool, Usage { seconds, megabytes }) in &all {
            // GNU time counts in hundredths of a second, so a small grammar may take none.
            let ratio = |index| all.get(index).map(|(_, it): &(_, Usage)| seconds / it.seconds);
            let [bisons, firsts] =
                [0, 1].map(|index| figure(ratio(index).filter(|it| it.is_finite())));
            rows.push(row![grammar.name, tool, figure(seconds), bisons, firsts, figure(megabytes)]);
        }
    }
    let first = parsers.iter().find(|&&tool| tool != bison).unwrap_or(&bison);
    let head = row!["Grammar", "Parser", "CPU s", "/ Bison's", format!("/ {first}'s"), "Peak MB"];
    report::table(&format!("{caption} Bison's time leaves out the C compiler's."), &head, &rows);
    Ok(())
}

pub fn cold(options: &Options) -> Result {
    let (folder, rounds) = (&options.folder, options.rounds(3));
    let theirs = cold_build(folder, pomelo::package(folder)?, "pomelo", false, rounds)?;
    let ours = |by_path| cold_build(folder, tightlr::package(folder)?, "tightlr", by_path, rounds);
    let rows = [("tightlr", ours(false)?), ("tightlr, by path", ours(true)?), ("pomelo", theirs)]
        .map(|(name, seconds)| row![name, figure(seconds), figure(seconds / theirs)]);
    let caption =
        "`cargo build` of the dependency and all of its own, into an empty target folder.";
    report::table(caption, &["Dependency", "CPU s", "/ pomelo's"], &rows);
    Ok(())
}

/// Cargo keeps incremental state for a dependency `by_path`, and none for one from a registry or git.
fn cold_build(
    folder: &Path,
    mut package: Package,
    dependency: &str,
    by_path: bool,
    rounds: usize,
) -> Result<f64> {
    package.target = folder.join("cold");
    package.fetch()?;
    let usage = least(rounds, || {
        if package.target.exists() {
            fs::remove_dir_all(&package.target)?;
        }
        let mut cargo = package.cargo(Profile::Debug);
        measure(
            cargo
                .args(["--package", dependency])
                .env("CARGO_INCREMENTAL", if by_path { "1" } else { "0" }),
        )
    });
    Ok(usage?.seconds)
}
