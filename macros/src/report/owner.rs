//! Which parser a path belongs to, so that two parsers never overwrite each other's report.
//!
//! The parsers of one crate are expanded in one process, which keeps a list of the paths. A library
//! and a program of one package are not, so the last line of a report records its source file.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::format::Format;

const RECORD: &str = " Written by tightlr from ";

/// Reserves `path` for `parser`, or gives the name of the parser that has it already.
pub fn claim(path: &Path, parser: &str) -> Option<String> {
    static CLAIMS: Mutex<Vec<(PathBuf, String)>> = Mutex::new(Vec::new());

    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    let path = folder.zip(path.file_name()).map_or(path.into(), |(folder, name)| folder.join(name));
    let mut claims = CLAIMS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, other)) = claims.iter().find(|(claimed, _)| *claimed == path) {
        return Some(other.clone());
    }
    claims.push((path, parser.into()));
    None
}

/// The path of a source file from the root of its package, if a comment can hold it as it is.
pub fn source_name(file: &Path, root: &Path) -> Option<String> {
    let (file, root) = (file.canonicalize().ok()?, root.canonicalize().ok()?);
    let name = file.strip_prefix(root).ok()?.to_str()?.replace('\\', "/");
    (!name.contains(['>', '*', '\n'])).then_some(name)
}

/// The last line of a report.
pub fn record(source: &str, format: &Format) -> String {
    let [open, close] = format.comment;
    format!("{open}{RECORD}{source} {close}\n")
}

pub fn recorded_source(report: &str) -> Option<&str> {
    let (_, rest) = report.lines().next_back()?.split_once(RECORD)?;
    rest.rsplit_once(' ').map(|(source, _)| source)
}

/// Whether `source` still names both the parser and its report. If not, the grammar has moved.
pub fn still_asks(source: &Path, parser: &str, report: &Path) -> bool {
    let report = report.file_name().unwrap_or_default().to_string_lossy();
    let names_both = |text: String| text.contains(parser) && text.contains(&*report);
    source.is_file() && fs::read_to_string(source).is_ok_and(names_both)
}
