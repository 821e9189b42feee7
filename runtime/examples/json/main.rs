//! Checks and indents JSON (RFC 8259): `cargo run --example json -- data.json`. Without a file, or
//! with `-`, it reads standard input: `echo '{"a": [1, 2]}' | cargo run --example json`.
//!
//! It shows tokens and values that borrow from the input, the built-in lists, a limit on nesting,
//! and a lexer whose errors have messages of their own.

#[path = "../shared/encoding.rs"]
mod encoding;
mod grammar;
mod string;
mod value;

use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use tightlr::{ErrorKind, SourceFile, SyntaxError};

use crate::value::Value;

fn main() -> ExitCode {
    let paths: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    let outcome = match &paths[..] {
        [] => run(None),
        [path] => run(Some(path.as_path()).filter(|&path| path != Path::new("-"))),
        _ => {
            eprintln!("usage: json [FILE]");
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run(path: Option<&Path>) -> Result<(), String> {
    let name = path.unwrap_or(Path::new("<stdin>")).display();
    let bytes = read(path).map_err(|error| format!("error: cannot read {name}: {error}"))?;
    encoding::check(&bytes).map_err(|error| format!("error: cannot read {name}: {error}"))?;

    // The RFC forbids writing a byte order mark, but allows a parser to ignore one.
    let source = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
    let value = decode(source).and_then(grammar::parse).map_err(|error| {
        SourceFile::new(name, source).render(&error).color(io::stderr().is_terminal()).to_string()
    })?;
    print(&value).map_err(|error| format!("error: cannot write the result: {error}"))
}

fn read(path: Option<&Path>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match path {
        Some(path) => fs::read(path),
        None => io::stdin().read_to_end(&mut bytes).map(|_| bytes),
    }
}

fn decode(source: &[u8]) -> Result<&str, SyntaxError> {
    str::from_utf8(source).map_err(|error| {
        let start = error.valid_up_to();
        SyntaxError::new(ErrorKind::Lexer, "JSON must be UTF-8, and this is not", start..start + 1)
    })
}

fn print(value: &Value) -> io::Result<()> {
    let mut output = BufWriter::new(io::stdout().lock());
    writeln!(output, "{value}")?;
    output.flush()
}
