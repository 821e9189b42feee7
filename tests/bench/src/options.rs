//! The command line, after the figure's name.

use std::num::NonZero;
use std::path::{self, Path, PathBuf};

use tightlr_tables::pack::Layout;

use crate::Result;
use crate::grammar::Grammar;
use crate::suite::{self, Listing};
use crate::tools::{Entrant, Tool};

pub const HELP: &str = "  \
  --parsers   bison, pomelo, lalrpop, lalrpop_ascent, rusty_lr, gazelle or a layout, as in
              bison,vector,coloring+transposed; or `layouts`, for every scheme with every set of modifiers.
              For speeds, a layout may have the modes types, spans, push, recover and repair, as in
              vector:spans+repair
  --grammars  as in json,lua
  --rounds    how often each time is taken
  --folder    where programs are built and kept
  --chart     where `layouts` writes its chart";

pub struct Options {
    parsers: Option<Vec<Entrant>>,
    grammars: Option<Vec<String>>,
    rounds: Option<NonZero<usize>>,
    pub folder: PathBuf,
    pub chart: Option<PathBuf>,
}

impl Options {
    pub fn parse(arguments: &[String]) -> Result<Self> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/programs");
        let mut options = Self { parsers: None, grammars: None, rounds: None, folder, chart: None };
        for pair in arguments.chunks(2) {
            let value = pair.get(1).ok_or_else(|| format!("`{}` needs a value", pair[0]));
            match pair[0].as_str() {
                "--parsers" if value.as_ref().is_ok_and(|it| *it == "layouts") => {
                    let tools = Layout::all().into_iter().map(Tool::Tightlr);
                    options.parsers = Some(tools.map(Entrant::plain).collect());
                }
                "--parsers" => options.parsers = Some(list(value?, Entrant::named)?),
                "--grammars" => options.grammars = Some(list(value?, grammar)?),
                "--rounds" => {
                    let rounds = value?.parse().map_err(|_| "`--rounds` takes a number above 0")?;
                    options.rounds = Some(rounds);
                }
                "--folder" => options.folder = path::absolute(value?)?,
                "--chart" => options.chart = Some(value?.into()),
                other => {
                    return Err(
                        format!("`{other}` is not an option; the options are:\n{HELP}").into()
                    );
                }
            }
        }
        Ok(options)
    }

    /// The parsers that were asked for, or else `default`.
    pub fn entrants(&self, default: &[&str]) -> Vec<Entrant> {
        let named = |name: &&str| Entrant::named(name).expect("the name of a parser");
        self.parsers.clone().unwrap_or_else(|| default.iter().map(named).collect())
    }

    /// The same without their modes.
    pub fn parsers(&self, default: &[&str]) -> Vec<Tool> {
        let mut tools: Vec<_> = self.entrants(default).iter().map(|it| it.tool).collect();
        tools.dedup();
        tools
    }

    /// The layouts among the [parsers](Self::parsers).
    pub fn layouts(&self, default: &[&str]) -> Vec<Layout> {
        self.parsers(default).into_iter().filter_map(Tool::layout).collect()
    }

    /// The grammars that were asked for, or else those of the suite for which `default` holds.
    pub fn grammars(&self, default: impl Fn(&Listing) -> bool) -> Result<Vec<Grammar>> {
        let wanted = |listing: &Listing| match &self.grammars {
            Some(names) => names.contains(&listing.name),
            None => default(listing),
        };
        let listings = suite::listings().into_iter().filter(wanted);
        listings.map(|listing| Grammar::named(&self.folder, &listing.name)).collect()
    }

    pub fn rounds(&self, default: usize) -> usize {
        self.rounds.map_or(default, NonZero::get)
    }
}

fn list<T>(text: &str, item: fn(&str) -> Result<T>) -> Result<Vec<T>> {
    text.split(',').map(item).collect()
}

fn grammar(name: &str) -> Result<String> {
    let names: Vec<_> = suite::listings().into_iter().map(|listing| listing.name).collect();
    if names.iter().any(|known| known == name) {
        return Ok(name.into());
    }
    Err(format!("`{name}` is not a grammar of the suite, which has {}", names.join(", ")).into())
}
