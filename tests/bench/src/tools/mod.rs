//! The parser generators. Each module writes a grammar in its tool's language, with the work that
//! [`tightlr_support::source`] describes, and builds a worker of it.

pub mod bison;
mod entrant;
mod gazelle;
pub mod lalrpop;
pub mod pomelo;
mod rusty_lr;
pub mod tightlr;

use std::fmt;
use std::path::{Path, PathBuf};

use tightlr_tables::pack::Layout;

use crate::Result;
use crate::grammar::Grammar;
use crate::package::{Package, Profile};
pub use entrant::{Entrant, Method};

/// The layouts that users are meant to choose from.
pub const OURS: [&str; 3] = ["vector", "small", "fast"];

#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    Tightlr(Layout),
    Bison,
    Pomelo,
    RustyLr,
    Gazelle,
    Lalrpop { ascent: bool },
}

impl Tool {
    const PEERS: [Self; 6] = [
        Self::Bison,
        Self::Pomelo,
        Self::RustyLr,
        Self::Gazelle,
        Self::Lalrpop { ascent: false },
        Self::Lalrpop { ascent: true },
    ];

    pub fn named(name: &str) -> Result<Self> {
        if let Some(&peer) = Self::PEERS.iter().find(|peer| peer.to_string() == name) {
            return Ok(peer);
        }
        let layout = Layout::from_words(&name.split('+').collect::<Vec<_>>());
        Ok(Self::Tightlr(
            layout.map_err(|misfit| format!("`{name}` is not a parser: {}", misfit.why))?,
        ))
    }

    pub fn layout(self) -> Option<Layout> {
        if let Self::Tightlr(layout) = self { Some(layout) } else { None }
    }

    /// The name of its program for a grammar.
    pub fn program(self, grammar: &str) -> String {
        Entrant::plain(self).program(grammar)
    }
}

impl Entrant {
    /// For a macro, the package and the `main.rs` of a worker; `None` if it cannot take the grammar.
    pub fn source(self, folder: &Path, grammar: &Grammar) -> Result<Option<(Package, String)>> {
        let (package, main) = match self.tool {
            Tool::Tightlr(layout) => {
                let main = tightlr::main(grammar, layout, self.work, self.method);
                (tightlr::package(folder)?, Some(main))
            }
            Tool::Pomelo => (pomelo::package(folder)?, pomelo::main(grammar)),
            Tool::RustyLr => (rusty_lr::package(folder)?, rusty_lr::main(grammar)),
            Tool::Gazelle => (gazelle::package(folder)?, gazelle::main(grammar)),
            Tool::Bison | Tool::Lalrpop { .. } => {
                return Err(format!("{self} is not a macro").into());
            }
        };
        Ok(main.map(|main| (package, main)))
    }

    /// Builds an optimised worker; `None` if the tool cannot take the grammar.
    pub fn build(self, folder: &Path, grammar: &Grammar) -> Result<Option<PathBuf>> {
        let program = self.program(&grammar.name);
        match self.tool {
            Tool::Bison => bison::build(folder, grammar, self.work.spans).map(Some),
            Tool::Lalrpop { ascent } => lalrpop::build(folder, &program, grammar, ascent),
            _ => {
                let build = |(package, main): (Package, String)| {
                    package.build(&program, &main, Profile::Release)
                };
                self.source(folder, grammar)?.map(build).transpose()
            }
        }
    }
}

/// Its name on the command line.
impl fmt::Display for Tool {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Tightlr(layout) => formatter.write_str(&layout.to_string().replace(", ", "+")),
            Self::Bison => formatter.write_str("bison"),
            Self::Pomelo => formatter.write_str("pomelo"),
            Self::RustyLr => formatter.write_str("rusty_lr"),
            Self::Gazelle => formatter.write_str("gazelle"),
            Self::Lalrpop { ascent: false } => formatter.write_str("lalrpop"),
            Self::Lalrpop { ascent: true } => formatter.write_str("lalrpop_ascent"),
        }
    }
}

/// A worker's `main.rs`. `items` declare `Token` and `TOKENS`, and `parse` is the body of a function
/// from `tokens` to their value.
pub fn main(items: &str, parse: &str) -> String {
    format!(
        "#![allow(warnings)]
{items}
fn parse(tokens: &[Token]) -> u32 {{
    {parse}
}}

fn main() {{
    worker::serve_sentences(TOKENS, parse);
}}
"
    )
}
