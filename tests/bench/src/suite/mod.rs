//! Where grammars and programs come from: the corpus if there is one, or else this folder and the
//! package registries.

pub mod document;
mod fetch;
mod scan;
mod yacc;

use std::path::Path;

use tightlr_support::corpus;

use crate::Result;
use document::Document;

/// The grammars that were written for the benchmark.
const OWN: [(&str, &str); 2] = [
    ("json", include_str!("../../grammars/json.y")),
    ("lua", include_str!("../../grammars/lua.y")),
];

/// The grammars that are fetched: a name, and then the crate, its version and the file.
const FETCHED: [(&str, [&str; 3]); 3] = [
    ("yara", ["yara-sys", "0.32.0", "yara/libyara/grammar.y"]),
    ("jq", ["jq-src", "0.4.1", "modules/jq/src/parser.y"]),
    ("ruby", ["mruby-sys", "0.2.0", "vendor/mrbgems/mruby-compiler/core/parse.y"]),
];

/// A grammar that can be measured.
pub struct Listing {
    pub name: String,
}

impl Listing {
    /// Whether it is the grammar of a real programming language, and so counts in means of sizes.
    pub fn is_real(&self) -> bool {
        is_real(&self.name)
    }

    /// Whether there are [`programs`] for it.
    pub fn has_programs(&self) -> bool {
        matches!(&*self.name, "json" | "lua" | "java" | "c11" | "php" | "postgres")
    }
}

pub fn is_real(name: &str) -> bool {
    !matches!(name, "json" | "calc")
}

/// All grammars, the smallest first.
pub fn listings() -> Vec<Listing> {
    let names: Vec<String> = match corpus::folder() {
        Some(_) => corpus::figures().into_iter().map(|figures| figures.name).collect(),
        None => {
            OWN.map(|it| it.0).into_iter().chain(FETCHED.map(|it| it.0)).map(Into::into).collect()
        }
    };
    names.into_iter().map(|name| Listing { name }).collect()
}

/// The text of a grammar's skeleton.
pub fn skeleton(folder: &Path, name: &str) -> Result<String> {
    if corpus::folder().is_some() {
        return Ok(corpus::read(&format!("grammars/{name}.y")));
    }
    if let Some(&(_, text)) = OWN.iter().find(|it| it.0 == name) {
        return Ok(text.into());
    }
    let found = FETCHED.iter().find(|it| it.0 == name);
    let (_, [package, version, file]) = found.ok_or_else(|| format!("{name} needs the corpus"))?;
    yacc::skeleton(&fetch::from_crate(folder, package, version, file)?)
}

/// Programs in a grammar's language, each as the names of its tokens. `None` if there are none.
pub fn programs(folder: &Path, name: &str) -> Result<Option<Vec<String>>> {
    let scanned = |texts: Vec<String>, scan: fn(&str) -> Vec<String>| {
        texts.iter().map(|text| scan(text).join(" ")).collect()
    };
    Ok(Some(match name {
        _ if corpus::folder().is_some() && corpus::STREAMS.iter().any(|it| it.0 == name) => {
            corpus::read(&format!("tokens/{name}.tok")).lines().map(Into::into).collect()
        }
        "json" => scanned(vec![Document::new().text], scan::json),
        "lua" => {
            let texts = |package| fetch::from_debian(folder, package, ".lua");
            scanned([texts("lua-penlight")?, texts("luarocks")?].concat(), scan::lua)
        }
        "java" => scanned(fetch::from_debian(folder, "bsh-src", ".java")?, scan::java),
        _ => return Ok(None),
    }))
}
