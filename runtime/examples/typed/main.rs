//! Checks a program in a small typed language, and lists its declarations:
//! `cargo run --example typed -- runtime/examples/typed/sample.txt`.
//!
//! It shows scopes that are opened by mid-rule actions, soft keywords with `fallback`, and
//! line-and-column positions with `type Location`. Type errors are drawn like syntax errors.

mod checker;
#[path = "../shared/encoding.rs"]
mod encoding;
mod grammar;
mod token;

use std::error::Error;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use tightlr::SourceFile;

use crate::checker::Declaration;

fn main() -> ExitCode {
    let paths: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &paths[..] else {
        eprintln!("usage: typed FILE");
        return ExitCode::from(2);
    };
    run(path).unwrap_or_else(|error| {
        eprintln!("error: {}: {error}", path.display());
        ExitCode::FAILURE
    })
}

fn run(path: &Path) -> Result<ExitCode, Box<dyn Error>> {
    let bytes = fs::read(path)?;
    encoding::check(&bytes)?;
    let source = str::from_utf8(&bytes)?.trim_start_matches('\u{feff}');

    let (declarations, errors) = grammar::check(source);
    if errors.is_empty() {
        for Declaration { name, position, meaning, depth } in declarations {
            let (position, indent) = (position.to_string(), "  ".repeat(depth));
            writeln!(io::stdout(), "{position:7} {indent}{name}: {meaning}")?;
        }
        return Ok(ExitCode::SUCCESS);
    }

    let (file, mut stderr) = (SourceFile::new(path.display(), source), io::stderr());
    let color = stderr.is_terminal();
    for error in errors {
        let error = error.map_location(|position| position.offset);
        writeln!(stderr, "{}\n", file.render(&error).color(color))?;
    }
    Ok(ExitCode::FAILURE)
}
