//! Checks the syntax of Lua 5.4 files: `cargo run --example lua -- init.lua`.
//!
//! It shows a whole language in EBNF with precedence, a tree with spans, and good messages from a
//! few lines of declarations: labels, pairs and placeholders. Repair lets it report every error of
//! a file, although the grammar has no `error` rules. What Lua checks beyond its grammar, such as
//! whether a `goto` has a label, is not checked.

#[path = "../shared/encoding.rs"]
mod encoding;
mod grammar;
mod scan;
mod tree;

use std::error::Error;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use tightlr::SourceFile;

fn main() -> ExitCode {
    let paths: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: lua FILE...");
        return ExitCode::from(2);
    }
    let sound = paths.iter().filter(|path| check(path)).count();
    println!("files without errors: {sound} of {}", paths.len());
    if sound == paths.len() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Reports what is wrong with a file, and returns whether it is free of errors.
fn check(path: &Path) -> bool {
    let source = match read(path) {
        Ok(source) => source,
        Err(error) => {
            eprintln!("error: cannot read {}: {error}", path.display());
            return false;
        }
    };
    let (_tree, errors) = grammar::parse(&source);
    let (file, mut stderr) = (SourceFile::new(path.display(), &source), io::stderr());
    let color = stderr.is_terminal();
    // If the reader has gone, as `head` does, there is nobody left to tell.
    let _ = errors.iter().try_for_each(|it| writeln!(stderr, "{}\n", file.render(it).color(color)));
    errors.is_empty()
}

fn read(path: &Path) -> Result<Vec<u8>, Box<dyn Error>> {
    let source = fs::read(path)?;
    encoding::check(&source)?;
    Ok(source)
}
