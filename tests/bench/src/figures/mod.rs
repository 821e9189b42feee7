//! The subcommands.

mod build;
mod features;
mod growth;
mod json;
mod layouts;
mod repair;
mod size;
mod speed;

use crate::Result;
use crate::options::Options;

pub struct Figure {
    pub name: &'static str,
    pub about: &'static str,
    pub take: fn(&Options) -> Result,
}

pub const ALL: &[Figure] = &[
    Figure { name: "summary", about: "the main comparisons with Bison", take: summary },
    Figure {
        name: "speed",
        about: "time for a token, beside other generators",
        take: speed::peers,
    },
    Figure { name: "modes", about: "many types, spans, pushing and repair", take: speed::modes },
    Figure { name: "json", about: "JSON text into a tree", take: json::take },
    Figure { name: "tables", about: "the bytes of the tables", take: size::tables },
    Figure { name: "size", about: "the bytes of the whole parser", take: size::whole },
    Figure { name: "check", about: "`cargo check` after an edit", take: build::check },
    Figure { name: "debug", about: "a debug build after an edit", take: build::debug },
    Figure { name: "release", about: "a release build after an edit", take: build::release },
    Figure { name: "trees", about: "a release build with a syntax tree", take: build::trees },
    Figure { name: "expansion", about: "the macro's time and memory", take: build::expansion },
    Figure { name: "cold", about: "building the dependencies", take: build::cold },
    Figure { name: "long-input", about: "ten times the input; allocations", take: growth::input },
    Figure { name: "big-grammar", about: "ten times the grammar", take: growth::grammar },
    Figure { name: "features", about: "what unused features cost", take: features::take },
    Figure { name: "layouts", about: "size and speed of every layout", take: layouts::take },
    Figure { name: "repair", about: "repair of lines with one mistake", take: repair::take },
];

fn summary(options: &Options) -> Result {
    speed::compare(options, &[&speed::MODES[..], &["fast", "small"]].concat())?;
    size::tables(options)?;
    build::check(options)
}
