//! Where a report goes, and in which format.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::PathBuf;
use std::time::Duration;
use std::{env, io};

use tightlr_tables::automaton::Automaton;
use tightlr_tables::resolve::Resolution;

use super::format::{FORMATS, Format};
use super::owner;
use super::subject::Reported;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lower::Lowered;
use crate::syntax::Spelling;

/// Writes one report. An unknown extension is an error. Whatever else stops it is a warning, since
/// the parser is fine without its report.
pub fn write(
    written: &syn::LitStr,
    lowered: &Lowered,
    automaton: &Automaton,
    resolution: &Resolution,
    diagnostics: &mut Diagnostics,
) {
    // Without Cargo there is no crate root, and the path is left to the working directory.
    let root = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let (span, name) = (written.span(), written.value());
    let path = root.join(&name);
    let extension = path.extension().and_then(OsStr::to_str);
    let Some(format) = FORMATS.iter().find(|format| Some(format.extension) == extension) else {
        let error = Diagnostic::new(span, format!("unknown kind of report {}", Spelling(&name)));
        let advice = "end the path in `.html` for a page, or in `.dot` for Graphviz";
        return diagnostics.error(error.help(advice));
    };
    let source = proc_macro::is_available().then(|| span.unwrap().local_file()).flatten();
    let parser = lowered.scope.source.header.name.to_string();
    let report = Report { root, path, format, parser, source };
    if let Err(why) =
        report.update(|| (format.render)(&Reported::new(lowered, automaton, resolution)))
    {
        let message = format!("cannot write the report to `{name}`: {why}");
        diagnostics.warn(span, "unwritten_report", message);
    }
}

struct Report {
    root: PathBuf,
    path: PathBuf,
    format: &'static Format,
    parser: String,
    /// The file that has the grammar. It can be unknown in an editor.
    source: Option<PathBuf>,
}

impl Report {
    /// A file that has this text already is left alone, so that whatever watches it stays quiet.
    fn update(&self, render: impl FnOnce() -> String) -> io::Result<()> {
        let taken = |owner| {
            io::Error::other(format!("it is already the report of {owner}; choose another path"))
        };
        self.path.parent().map_or(Ok(()), fs::create_dir_all)?;
        if let Some(other) = owner::claim(&self.path, &self.parser) {
            return Err(taken(format!("the parser `{other}`")));
        }

        let old = self.old_text()?;
        let recorded = owner::recorded_source(&old);
        let source = self.source.as_ref().and_then(|file| owner::source_name(file, &self.root));
        if !old.is_empty() {
            let Some(other) = self.format.parser_of(&old) else {
                return Err(io::Error::other(
                    "tightlr did not write that file; delete it, or choose another path",
                ));
            };
            if let Some((recorded, source)) = recorded.zip(source.as_deref())
                && recorded != source
                && owner::still_asks(&self.root.join(recorded), other, &self.path)
            {
                return Err(taken(format!("the parser `{other}` in `{recorded}`")));
            }
        }

        let record = source.as_deref().or(recorded).map(|it| owner::record(it, self.format));
        let text = render() + &record.unwrap_or_default();
        if text != old {
            fs::write(&self.path, text)?;
            // The report is there, so a failure here is not worth a warning.
            let _ = self.backdate();
        }
        Ok(())
    }

    /// Empty if there is no file.
    fn old_text(&self) -> io::Result<String> {
        match fs::metadata(&self.path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(String::new()),
            Ok(found) if !found.is_file() => Err(io::Error::other("that is not a plain file")),
            _ => Ok(String::from_utf8_lossy(&fs::read(&self.path)?).into_owned()),
        }
    }

    /// Makes the report a little older than its source. Cargo rebuilds a package that has a build
    /// script whenever its newest file changes, and a file written during the build would be that one.
    fn backdate(&self) -> io::Result<()> {
        let Some(source) = &self.source else { return Ok(()) };
        let modified = fs::metadata(source)?.modified()?;
        let before = modified.checked_sub(Duration::from_millis(1)).unwrap_or(modified);
        File::options().write(true).open(&self.path)?.set_modified(before)
    }
}
