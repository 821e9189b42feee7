//! The command line of the converter.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Command, arg, value_parser};
use tightlr_import::{Format, MAX_FILE_BYTES, Options, convert};

fn command() -> Command {
    let formats = Format::ALL.map(Format::name);
    Command::new("tightlr-import")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help(
            "The module goes to standard output, and notes to standard error. The exit status is 1 \
             if the file\ncannot be read, or if the module does not mean the same as the file.",
        )
        .arg(
            arg!(<FILE> "The grammar, or - for standard input")
                .value_parser(value_parser!(PathBuf)),
        )
        .arg(arg!(--from <FORMAT> "The format, if it is not detected").value_parser(formats))
        .arg(arg!(--"drop-in" "Also offer the API that LALRPOP generates (LALRPOP only)"))
        .arg(arg!(-D --define <NAME> ... "Define a name for %ifdef (Lemon only)"))
}

fn main() -> ExitCode {
    let arguments = command().get_matches();
    let path: &PathBuf = arguments.get_one("FILE").expect("it is required");
    let defined: Vec<String> =
        arguments.get_many("define").into_iter().flatten().cloned().collect();
    let mut options = Options::default();
    options.from = arguments.get_one("from").and_then(|name: &String| Format::named(name));
    options.drop_in = arguments.get_flag("drop-in");
    options.defined = &defined;
    options.color = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();

    let conversion = match read(path) {
        Ok(bytes) => convert(path, &bytes, options),
        Err(error) => return fail(&format!("cannot read {}: {error}", path.display())),
    };
    // If standard error is closed, there is nowhere to report that.
    let _ = io::stderr().write_all(conversion.notes.as_bytes());
    match io::stdout().write_all(conversion.module.unwrap_or_default().as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::FAILURE,
        Err(error) => fail(&format!("cannot write the module: {error}")),
        Ok(()) if conversion.faithful => ExitCode::SUCCESS,
        Ok(()) => ExitCode::FAILURE,
    }
}

/// Reads at most one byte more than the limit, which is enough for `convert` to refuse the file.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let input: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    input.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn fail(message: &str) -> ExitCode {
    let _ = writeln!(io::stderr(), "error: {message}");
    ExitCode::FAILURE
}
