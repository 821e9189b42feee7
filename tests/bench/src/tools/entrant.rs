//! A parser together with what it is asked to do, as in `vector:spans+repair`.

use std::fmt;

use tightlr_support::source::{Values, Work};

use super::Tool;
use crate::Result;

/// The way in which our parser is given its tokens.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Method {
    #[default]
    Parse,
    Push,
    Recover,
    Repair,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Entrant {
    pub tool: Tool,
    pub work: Work,
    pub method: Method,
}

impl Entrant {
    pub fn plain(tool: Tool) -> Self {
        Self { tool, work: Work::default(), method: Method::Parse }
    }

    pub fn named(name: &str) -> Result<Self> {
        let (tool, modes) = name.split_once(':').unwrap_or((name, ""));
        let mut entrant = Self::plain(Tool::named(tool)?);
        for mode in modes.split_terminator('+') {
            match mode {
                "spans" if entrant.tool == Tool::Bison => entrant.work.spans = true,
                _ if entrant.tool.layout().is_none() => {
                    return Err(format!("{tool} does not have the mode `{mode}`").into());
                }
                "types" => entrant.work.values = Values::Wrappers,
                "spans" => entrant.work.spans = true,
                "push" => entrant.method = Method::Push,
                "recover" => entrant.method = Method::Recover,
                "repair" => entrant.method = Method::Repair,
                _ => {
                    let modes = "types, spans, push, recover and repair";
                    return Err(format!("`{mode}` is not a mode; the modes are {modes}").into());
                }
            }
        }
        Ok(entrant)
    }

    /// The Bison parser that does the same work.
    pub fn baseline(self) -> Self {
        Self {
            work: Work { spans: self.work.spans, ..Work::default() },
            ..Self::plain(Tool::Bison)
        }
    }

    /// The name of its program for a grammar.
    pub fn program(self, grammar: &str) -> String {
        format!("{grammar}-{self}").replace(['+', ':'], "-")
    }
}

/// Its name on the command line.
impl fmt::Display for Entrant {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let modes = [
            ("types", self.work.values == Values::Wrappers),
            ("trees", self.work.values == Values::Trees),
            ("spans", self.work.spans),
            ("push", self.method == Method::Push),
            ("recover", self.method == Method::Recover),
            ("repair", self.method == Method::Repair),
        ];
        let modes: Vec<_> = modes.iter().filter(|it| it.1).map(|it| it.0).collect();
        let colon = if modes.is_empty() { "" } else { ":" };
        write!(formatter, "{}{colon}{}", self.tool, modes.join("+"))
    }
}
