//! Converted grammars beside Bison and Lemon, which must be installed.
//!
//! The peer's report on a grammar is read as a [`Machine`]. The module is compiled with warnings
//! denied. Then both get token sequences that visit every state of the peer's automaton, and after
//! each they must agree on every token that can come next, and on whether the input can end.

mod driver;
mod machine;
mod random;
mod reports;

use std::path::{Path, PathBuf};
use std::{env, fs};

use self::driver::Module;
use self::machine::Machine;

/// The grammars that are compiled into one program.
const BATCH: usize = 25;

#[test]
#[ignore = "needs bison and lemon, and the paths of grammars in TIGHTLR_IMPORT_FILES"]
fn files() {
    let paths = env::var_os("TIGHTLR_IMPORT_FILES").expect("TIGHTLR_IMPORT_FILES is set");
    let tally = compare("files", &env::split_paths(&paths).collect::<Vec<_>>());
    assert!(tally.compared > 0);
}

#[test]
#[ignore = "needs bison and lemon"]
fn random_grammars() {
    let effort = env::var("TIGHTLR_EFFORT").map_or(1, |it| it.parse().unwrap());
    let folder = scratch("sources");
    let write = |seed: u64| {
        let path = folder.join(format!("{seed}.y"));
        let text = if seed.is_multiple_of(2) { random::bison(seed) } else { random::lemon(seed) };
        fs::write(&path, text).unwrap();
        path
    };
    let paths: Vec<_> = (0..100 * effort).map(write).collect();
    let tally = compare("random", &paths);
    assert!(tally.compared > paths.len() / 2, "too few grammars were compared");
}

#[derive(Debug, Default)]
struct Tally {
    compared: usize,
    sequences: usize,
    /// The converter exits with an error, although the peer takes the grammar.
    refused: usize,
    /// The peer refuses the grammar, or its report cannot serve as a reference.
    skipped: usize,
}

struct Case<'a> {
    path: &'a Path,
    peer: Machine,
    module: Module,
    notes: String,
}

fn compare(name: &str, paths: &[PathBuf]) -> Tally {
    let (folder, mut tally, mut cases) = (scratch(name), Tally::default(), Vec::new());
    for path in paths {
        let bytes = fs::read(path).unwrap();
        let conversion = crate::convert(path.to_str().unwrap(), &bytes);
        let is_bison = bytes.windows(2).any(|it| it == b"%%");
        let peer =
            if is_bison { reports::bison(path, &folder) } else { reports::lemon(path, &folder) };
        match (peer, conversion.module) {
            (None, _) => {
                println!("{}: no reference", path.display());
                tally.skipped += 1;
            }
            (Some(peer), Some(text)) if conversion.faithful => {
                cases.push(Case { path, peer, module: Module::new(text), notes: conversion.notes });
            }
            (Some(_), _) => {
                let error = conversion.notes.lines().find(|line| line.starts_with("error"));
                println!("{}: {}", path.display(), error.unwrap());
                tally.refused += 1;
            }
        }
    }
    let mut differences = Vec::new();
    for batch in cases.chunks(BATCH) {
        let program = driver::build(&folder, batch.iter().map(|case| (case.path, &case.module)));
        for (index, case) in batch.iter().enumerate() {
            match case.compare(&program, index) {
                Ok(sequences) => tally.sequences += sequences,
                Err(difference) => {
                    differences.push(format!("{}: {difference}", case.path.display()))
                }
            }
            tally.compared += 1;
        }
    }
    println!("{tally:?}");
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    tally
}

impl Case<'_> {
    /// Gives the number of sequences that were compared.
    fn compare(&self, program: &Path, index: usize) -> Result<usize, String> {
        let Self { peer, module, notes, .. } = self;
        // These rewrites keep the language, but drop conflicts and paths that lead nowhere.
        let is_rewritten = notes.contains("derive itself")
            || notes.contains("is the end of input")
            || peer.conflicts.is_none() && notes.contains("no input can complete");
        if peer.conflicts.is_some_and(|counts| counts != module.conflicts()) && !is_rewritten {
            return Err(format!(
                "{:?} conflicts, and not {:?}",
                module.conflicts(),
                peer.conflicts
            ));
        }
        let variant = |name: &String| module.variant(name).ok_or(format!("no token is {name}"));
        let variants = peer.tokens.iter().map(variant).collect::<Result<Vec<_>, _>>()?;
        let sequences = peer.sequences();
        let translated =
            sequences.iter().map(|it| it.iter().map(|&token| variants[token]).collect());
        for (sequence, ours) in sequences.iter().zip(driver::run(program, index, translated)) {
            let stack = peer.after(sequence);
            let candidates = (0..variants.len()).map(Some).chain([None]);
            for next in candidates {
                let theirs = peer.accepts(&stack, next);
                let ours = ours[next.map_or(ours.len() - 1, |token| variants[token])];
                if ours == theirs || theirs && is_rewritten && next.is_some() {
                    continue;
                } else if notes.contains("does so if the keyword does not fit") {
                    println!("{}: differs, as its note says", self.path.display());
                    return Ok(0);
                }
                let name = |token: usize| &*peer.tokens[token];
                let sequence: Vec<_> = sequence.iter().copied().map(name).collect();
                let next = next.map_or("the end", name);
                return Err(format!(
                    "after {sequence:?}, {next} fits: {ours}, and for the peer: {theirs}"
                ));
            }
        }
        Ok(sequences.len())
    }
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("import").join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}
