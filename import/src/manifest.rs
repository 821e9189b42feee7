//! Reads `Cargo.toml` and other files of the crate that a grammar is in.

use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

/// The text of each file called `name` in a folder above `grammar`, the nearest first.
pub fn files_above(grammar: &Path, name: &str) -> impl Iterator<Item = String> {
    let grammar = std::path::absolute(grammar).unwrap_or_default();
    texts(grammar.ancestors().skip(1).map(|folder| folder.join(name)).collect())
}

/// The text of each Rust file in the folders above `grammar`, up to the root of its crate.
pub fn sources_above(grammar: &Path) -> impl Iterator<Item = String> {
    let grammar = std::path::absolute(grammar).unwrap_or_default();
    let folders = grammar.ancestors().skip(1);
    let count =
        folders.clone().position(|it| it.join("Cargo.toml").is_file()).map_or(0, |it| it + 1);
    let entries = folders.take(count).filter_map(|it| it.read_dir().ok()).flatten().flatten();
    let paths = entries.map(|entry| entry.path());
    texts(paths.filter(|path| path.extension().is_some_and(|it| it == "rs")).collect())
}

/// The text of each of `paths` that is a file and can be read.
fn texts(paths: Vec<PathBuf>) -> impl Iterator<Item = String> {
    paths
        .into_iter()
        .filter(|path| path.is_file())
        .filter_map(|path| std::fs::read_to_string(path).ok())
}

/// The first result of `read` on a TOML file called `name` in a folder above `grammar`.
pub fn find<T>(grammar: &Path, name: &str, read: impl Fn(&DeValue) -> Option<T>) -> Option<T> {
    files_above(grammar, name)
        .find_map(|text| read(&DeValue::Table(DeTable::parse(&text).ok()?.into_inner())))
}

pub fn dependency<'a>(manifest: &'a DeValue, name: &str) -> Option<&'a DeValue<'a>> {
    let tables: [&[&str]; 4] = [
        &["workspace", "dependencies"],
        &["dependencies"],
        &["build-dependencies"],
        &["dev-dependencies"],
    ];
    tables.into_iter().find_map(|path| {
        path.iter().chain([&name]).try_fold(manifest, |table, key| Some(table.get(*key)?.get_ref()))
    })
}

/// The version that `manifest` requires of the crate `name`, such as `^0.20`.
pub fn requirement<'a>(manifest: &'a DeValue, name: &str) -> Option<&'a str> {
    let entry = dependency(manifest, name)?;
    entry.get("version").map_or(entry, |it| it.get_ref()).as_str()
}

/// The version in a requirement, without its operator: `0.20` for `^0.20`.
pub fn version(requirement: &str) -> &str {
    requirement.trim_start_matches(['=', '^', '~', ' '])
}
