//! The formats that the converter reads, and how it tells them apart.

use std::fmt;

use crate::notes::Note;
use crate::source::Source;

/// The parser generator that a grammar was written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// LALRPOP.
    Lalrpop,
    /// Bison, or any yacc.
    Bison,
    /// grmtools, whose parser generator is lrpar.
    Grmtools,
    /// Lemon, the parser generator of SQLite.
    Lemon,
    /// A Rust file with a `pomelo!` macro.
    Pomelo,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 5] =
        [Self::Lalrpop, Self::Bison, Self::Grmtools, Self::Lemon, Self::Pomelo];

    /// The word for it after `--from`.
    pub fn name(self) -> &'static str {
        ["lalrpop", "bison", "grmtools", "lemon", "pomelo"][self as usize]
    }

    /// The format with this [name](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.name() == name)
    }

    pub(crate) fn detect(source: &Source) -> Result<Self, Note> {
        let text = &source.text;
        let extension = source.path.extension().and_then(|it| it.to_str()).unwrap_or_default();
        let has_line = |test: fn(&str) -> bool| text.lines().map(str::trim).any(test);
        if extension == "lalrpop" || has_line(is_lalrpop_header) {
            Ok(Self::Lalrpop)
        } else if has_line(|line| line.starts_with("%%")) {
            Ok(Self::Bison)
        } else {
            let error = Note::error(None, "cannot tell what kind of grammar this is");
            Err(error.help("name its format with `--from lalrpop|bison|grmtools|lemon|pomelo`"))
        }
    }
}

fn is_lalrpop_header(line: &str) -> bool {
    let rest = line.strip_prefix("grammar").map(str::trim_start);
    rest.is_some_and(|rest| rest.starts_with([';', '<']) || rest.starts_with('('))
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["LALRPOP", "Bison", "grmtools", "Lemon", "pomelo"][*self as usize])
    }
}
