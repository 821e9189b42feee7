//! Each example as a process: what it prints, and how it exits.

mod calc;
mod firmware;
mod json;
mod lua;
mod repl;
mod typed;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, thread};

struct Run {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

fn run(command: &mut Command, input: impl AsRef<[u8]> + Send) -> Run {
    let command = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_ref()).unwrap());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// Writes `files` to a folder for this example, and runs it there with their names as arguments.
/// The names must differ from those of its other tests.
fn run_on_files(program: &str, files: &[(&str, &[u8])]) -> Run {
    let name = Path::new(program).file_stem().unwrap();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    for (name, source) in files {
        fs::write(folder.join(name), source).unwrap();
    }
    run(Command::new(program).current_dir(folder).args(files.iter().map(|(name, _)| name)), "")
}

fn test_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs")
}

/// Compares `actual` with a file in this folder. `SNAPSHOTS=overwrite` writes the file instead.
#[track_caller]
fn assert_snapshot(name: impl AsRef<Path>, actual: &str) {
    let path = test_folder().join(name);
    if env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite") {
        fs::write(&path, actual).unwrap();
    }
    let expected = fs::read_to_string(&path).unwrap_or_default();
    assert!(actual == expected, "{} should be:\n{expected}\nbut is:\n{actual}", path.display());
}

/// `text` with each kind of line ending, and with a byte order mark.
fn other_forms(text: &str) -> [String; 3] {
    [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{feff}{text}")]
}

/// `text` in UTF-16, in both byte orders, with and without a byte order mark.
fn utf16(text: &str) -> Vec<Vec<u8>> {
    let orders = [u16::to_le_bytes, u16::to_be_bytes];
    let encoded = |text: String| orders.map(|order| text.encode_utf16().flat_map(order).collect());
    [text.into(), format!("\u{feff}{text}")].map(encoded).concat()
}
