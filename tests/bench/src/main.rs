//! tightlr measured beside other parser generators. `README.md` tells how to run it.
//!
//! Each pairing of a [tool](tools::Tool) and a [grammar](grammar::Grammar) is written out and built
//! as a program of its own, a [worker], and only when it is asked for. Each of the
//! [figures] is a subcommand that prints Markdown.

mod chart;
mod figures;
mod grammar;
mod options;
mod package;
mod report;
mod sentences;
mod suite;
mod system;
mod tools;
mod worker;

use std::process::ExitCode;

use tightlr_support::corpus;

use crate::options::Options;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let named = |name: &String| figures::ALL.iter().find(|figure| figure.name == name);
    let Some(figure) = arguments.first().and_then(named) else {
        eprintln!("usage: cargo run -- FIGURE [OPTION VALUE]...\n");
        for figure in figures::ALL {
            eprintln!("  {:<13}{}", figure.name, figure.about);
        }
        eprintln!("\n{}", options::HELP);
        return ExitCode::from(2);
    };
    if corpus::folder().is_some_and(|folder| !folder.join("figures.tsv").is_file()) {
        eprintln!("error: {} is not the corpus's folder; correct it or unset it", corpus::VARIABLE);
        return ExitCode::from(2);
    }
    match Options::parse(&arguments[1..]).and_then(|options| (figure.take)(&options)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
