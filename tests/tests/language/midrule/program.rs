//! Builds and runs the programs that tests generate.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub fn folder() -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("midrule");
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The standard output and the standard error of a command, which must succeed.
pub fn run(command: &mut Command) -> (String, String) {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [stdout, stderr] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(output.status.success(), "{stderr}");
    (stdout, stderr)
}

/// What a Rust program that uses tightlr prints.
pub fn printed_by(name: &str, source: &str) -> String {
    let program = folder().join(name);
    let main = program.with_extension("rs");
    fs::write(&main, source).unwrap();
    let build = ["build", "--package", "tightlr", "--target-dir"];
    run(Command::new(env!("CARGO")).args(build).arg(folder()));
    let mut rustc = Command::new("rustc");
    rustc.current_dir(folder().join("debug"));
    rustc.args(["--edition=2024", "-L", "deps", "--extern", "tightlr=libtightlr.rlib"]);
    run(rustc.arg(main).arg("-o").arg(&program));
    run(&mut Command::new(program)).0
}
