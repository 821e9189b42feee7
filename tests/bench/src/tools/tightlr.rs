//! tightlr, from this checkout.

use std::path::{Path, PathBuf};
use std::process::Command;

use tightlr_support::source::{self, Values, Work};
use tightlr_tables::pack::Layout;

use super::{Method, Tool};
use crate::Result;
use crate::grammar::Grammar;
use crate::package::{Package, Profile};
use crate::system::{Usage, least, measure, run, write};

/// The error is displayed, so that the terminals' names and the expected set count in the size.
pub const PARSE: &str =
    r#"Parser::start().parse(tokens).unwrap_or_else(|error| panic!("{error}"))"#;

const PUSH: &str = r#"let mut parser = Parser::start();
    for token in tokens {
        parser.push(token).unwrap_or_else(|error| panic!("{error}"));
    }
    parser.finish().unwrap_or_else(|error| panic!("{error}"))"#;

/// What follows a call that gives a value and errors.
const NO_ERRORS: &str = r#"if let Some(error) = errors.first() {
        panic!("{error}");
    }
    value.unwrap()"#;

pub const DEPENDENCY: &str =
    concat!("tightlr = { path = '", env!("CARGO_MANIFEST_DIR"), "/../../runtime' }");

pub fn package(folder: &Path) -> Result<Package> {
    Package::new(folder, "tightlr", &[DEPENDENCY])
}

/// The token enum and the `grammar!`, for the plain work.
pub fn items(grammar: &Grammar, layout: Layout) -> String {
    items_for(grammar, layout, Work::default())
}

fn items_for(Grammar { skeleton, conflicts, .. }: &Grammar, layout: Layout, work: Work) -> String {
    let options = source::Options { layout, conflicts: *conflicts, work, ..Default::default() };
    source::tokens(skeleton) + &source::grammar(skeleton, options)
}

pub fn main(grammar: &Grammar, layout: Layout, work: Work, method: Method) -> String {
    let call = |name| format!("let (value, errors) = Parser::start().{name}(tokens);\n{NO_ERRORS}");
    let value = match method {
        Method::Parse => PARSE.into(),
        Method::Push => PUSH.into(),
        Method::Recover => call("parse_recovering"),
        Method::Repair => call("parse_repairing"),
    };
    let parse = match work.values {
        Values::Numbers => value,
        Values::Wrappers => value + ".0",
        Values::Trees => format!("std::hint::black_box({{ {value} }}); 0"),
    };
    super::main(&items_for(grammar, layout, work), &parse)
}

pub fn build(folder: &Path, grammar: &Grammar, layout: Layout) -> Result<PathBuf> {
    let program = Tool::Tightlr(layout).program(&grammar.name);
    package(folder)?.build(
        &program,
        &main(grammar, layout, Work::default(), Method::Parse),
        Profile::Release,
    )
}

/// The size of the static table in a built program.
pub fn table_bytes(program: &Path) -> Result<usize> {
    let symbols = run(Command::new("nm").args(["--print-size", "--radix=d"]).arg(program))?;
    let table = symbols.lines().find(|symbol| symbol.contains("__TABLE"));
    let size = table.and_then(|symbol| symbol.split(' ').nth(1));
    Ok(size.ok_or_else(|| format!("{} has no table", program.display()))?.parse()?)
}

/// What the compiler uses to expand a grammar, with the macro unoptimised. Asked only which files
/// the source depends on, it stops after that.
pub fn expansion(folder: &Path, grammar: &Grammar, layout: Layout, rounds: usize) -> Result<Usage> {
    let package = package(folder)?;
    run(package.cargo(Profile::Debug).args(["--package", "tightlr"]))?;
    let (built, source) = (package.target.join("debug"), folder.join("expansion.rs"));
    write(&source, items(grammar, layout))?;
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "--crate-type=lib", "--emit=dep-info", "--out-dir"]).arg(folder);
    rustc.arg("--extern").arg(format!("tightlr={}", built.join("libtightlr.rlib").display()));
    rustc.arg("-L").arg(built.join("deps")).arg(source);
    least(rounds, || measure(&rustc))
}
