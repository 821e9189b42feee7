//! Converts a grammar for another parser generator to [tightlr](https://docs.rs/tightlr).
//!
//! This library is the inside of the `tightlr-import` command. Its interface may change in any
//! release.
//!
//! ```text
//! bytes -> source -> the reader of its format -> model -> analysis -> print
//! ```

#![warn(missing_docs)]

mod analysis;
mod bison;
mod bnf;
mod c;
mod comments;
mod format;
mod grmtools;
mod lalrpop;
mod lemon;
mod limits;
mod manifest;
mod model;
mod names;
mod notes;
mod pomelo;
mod print;
mod rust;
mod scanner;
mod source;

use std::path::Path;

pub use crate::format::Format;
pub use crate::limits::MAX_FILE_BYTES;
use crate::model::Module;
use crate::notes::{Note, Notes};
use crate::source::Source;

/// The options of the command.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The format of the file. Without one, it is detected.
    pub from: Option<Format>,
    /// Whether the module also offers the API that LALRPOP generates.
    pub drop_in: bool,
    /// The names that Lemon's `%ifdef` finds defined.
    pub defined: &'a [String],
    /// Whether the notes are colored for a terminal.
    pub color: bool,
}

/// The result of a conversion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conversion {
    /// The Rust module, unless the file is too broken to give one.
    pub module: Option<String>,
    /// The rendered warnings and errors.
    pub notes: String,
    /// Whether there is a module and no error.
    pub faithful: bool,
}

/// Converts `bytes`, the content of the file at `path`.
pub fn convert(path: &Path, bytes: &[u8], options: Options) -> Conversion {
    // syn and prettyplease recurse, and the limits assume a stack of this size.
    let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
    std::thread::scope(|scope| match thread.spawn_scoped(scope, || run(path, bytes, options)) {
        Ok(running) => running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run(path, bytes, options),
    })
}

fn run(path: &Path, bytes: &[u8], options: Options) -> Conversion {
    let mut notes = Notes::default();
    let too_large = bytes.len() > MAX_FILE_BYTES;
    let source = Source::new(path, if too_large { &[] } else { bytes });
    let module = if too_large {
        let limit = MAX_FILE_BYTES >> 20;
        notes.add(Note::error(None, format!("the file is larger than the limit of {limit} MB")));
        None
    } else {
        read(&source, options, &mut notes).map_err(|error| notes.add(error)).ok()
    };
    Conversion {
        module: module.as_ref().map(print::module),
        faithful: !notes.has_errors(),
        notes: notes.render(&source, options.color),
    }
}

/// An `Err` means that there is no module. An error in `notes` means that it is not faithful.
fn read(source: &Source, options: Options, notes: &mut Notes) -> Result<Module, Note> {
    let format = options.from.map_or_else(|| Format::detect(source), Ok)?;
    if options.drop_in && format != Format::Lalrpop {
        let message = format!("`--drop-in` is only for LALRPOP, and this is a {format} grammar");
        return Err(Note::error(None, message).help("leave out `--drop-in`"));
    }
    if !options.defined.is_empty() && format != Format::Lemon {
        let message = format!("`-D` is only for Lemon, and this is a {format} grammar");
        return Err(Note::error(None, message).help("leave out `-D`"));
    }
    match format {
        Format::Lalrpop => lalrpop::convert(source, options.drop_in, notes),
        Format::Bison => bison::convert(source, notes),
        Format::Lemon => lemon::convert(source, options.defined, notes),
        Format::Grmtools => grmtools::convert(source, notes),
        Format::Pomelo => pomelo::convert(source, notes),
    }
}
