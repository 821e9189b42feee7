//! The formats that the converter reads, and how it tells them apart.

use std::fmt;

use crate::notes::Note;
use crate::scanner::{Scanner, is_word};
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
        let has_sections = has_line(|line| line.starts_with("%%"));
        if extension == "lalrpop" {
            Ok(Self::Lalrpop)
        } else if !has_sections && text.contains("::=") {
            let is_rust =
                extension == "rs" || text.contains("pomelo!") || text.contains("pomelo !");
            // Only a Lemon rule ends in a full stop.
            let has_stops = has_line(|line| line.contains("::=") && line.contains('.'))
                || has_line(|line| line.ends_with('.') && !line.contains("//"));
            match () {
                _ if is_rust => Ok(Self::Pomelo),
                _ if has_line(is_lalrpop_header) => Ok(Self::Lalrpop),
                _ => Ok(if has_stops { Self::Lemon } else { Self::Pomelo }),
            }
        } else if !has_sections && has_line(is_lalrpop_header) {
            Ok(Self::Lalrpop)
        } else if text.contains("%%") {
            let is_grmtools = has_line(is_grmtools_directive) || first_rule_has_arrow(text);
            Ok(if is_grmtools { Self::Grmtools } else { Self::Bison })
        } else if matches!(extension, "y" | "yy" | "ypp" | "yacc") {
            Ok(Self::Bison)
        } else {
            let error = Note::error(None, "cannot tell what kind of grammar this is");
            Err(error.help("name its format with `--from lalrpop|bison|grmtools|lemon|pomelo`"))
        }
    }
}

fn is_lalrpop_header(line: &str) -> bool {
    let rest = line.strip_prefix("grammar").map(str::trim_start);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with([';', '<', '(']))
}

fn is_grmtools_directive(line: &str) -> bool {
    ["%grmtools", "%actiontype", "%avoid_insert", "%epp", "%expect-unused", "%parse-generics"]
        .iter()
        .any(|directive| line.starts_with(directive))
}

/// Whether the first rule starts like `Expr -> u64:`.
fn first_rule_has_arrow(text: &str) -> bool {
    let starts_line = |&at: &usize| at == 0 || text[..at].ends_with('\n');
    let separator = text.match_indices("%%").map(|(at, _)| at).find(starts_line);
    let Some(separator) = separator.or(text.find("%%")) else { return false };
    let mut scanner = Scanner::new(text, separator + "%%".len());
    scanner.skip_blanks().is_ok()
        && !scanner.take_while(|c| is_word(c) || c == '.').text.is_empty()
        && scanner.skip_blanks().is_ok()
        && scanner.eat("->")
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["LALRPOP", "Bison", "grmtools", "Lemon", "pomelo"][*self as usize])
    }
}
