//! What the grammar's crate uses: which release of LALRPOP, which of its features, and `std`.

use std::path::Path;

use toml::de::{DeTable, DeValue};

/// The release `0.minor.patch`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    minor: u64,
    patch: u64,
}

impl Version {
    /// What is assumed for a file that is in no crate.
    pub const LATEST: Self = Self { minor: 23, patch: u64::MAX };

    /// Reads `Cargo.toml` and `Cargo.lock` in the folders above `grammar`, the nearest first.
    pub fn of_crate(grammar: &Path) -> Option<Self> {
        let required = find(grammar, "Cargo.toml", |manifest| {
            let requirement = dependency(manifest, "lalrpop-util")?;
            Self::parse(requirement.get("version").map_or(requirement, |it| it.get_ref()).as_str()?)
        });
        let locked = find(grammar, "Cargo.lock", |lock| {
            let text = |package: &DeValue, key| {
                package.get(key).and_then(|it| it.get_ref().as_str().map(str::to_owned))
            };
            let packages = lock.get("package")?.get_ref().as_array()?.iter().map(|it| it.get_ref());
            let packages =
                packages.filter(|it| text(it, "name").as_deref() == Some("lalrpop-util"));
            let mut versions =
                packages.filter_map(|it| Self::parse(&format!("={}", text(it, "version")?)));
            versions.find(|version| required.is_none_or(|it| it.minor == version.minor))
        });
        locked.or(required)
    }

    /// The newest release that meets a requirement such as `0.20`, `^0.20.1` or `=0.20.0`.
    fn parse(requirement: &str) -> Option<Self> {
        let requirement = requirement.trim();
        let mut numbers = requirement.trim_start_matches(['=', '^', '~', ' ']).split('.').skip(1);
        let minor = numbers.next()?.parse().ok()?;
        let patch = numbers.next().filter(|_| requirement.starts_with('='));
        Some(Self { minor, patch: patch.and_then(|it| it.parse().ok()).unwrap_or(u64::MAX) })
    }

    /// The name of the variant of `ParseError`.
    pub fn unrecognized_eof(self) -> &'static str {
        if self.minor < 20 { "UnrecognizedEOF" } else { "UnrecognizedEof" }
    }

    /// In the old lexer, `_` has the lowest priority wherever it is written, and `a|ab` takes the
    /// first choice that matches instead of the longest.
    pub fn has_old_lexer(self) -> bool {
        self < Self { minor: 20, patch: 1 }
    }

    /// Whether the `expected` list of an error is sorted, instead of in the order of the tokens.
    pub fn sorts_expected(self) -> bool {
        self.minor < 21
    }

    /// Whether the generated parsers implement `Default`.
    pub fn has_default(self) -> bool {
        !self.has_old_lexer()
    }

    /// Whether `(<>, <>)` takes one value for each `<>`, instead of all values for each.
    pub fn deals_out_values(self) -> bool {
        self.minor >= 23
    }
}

/// Whether the crate turns off LALRPOP's `unicode` feature, so that `\w` matches only ASCII.
pub fn is_ascii_only(grammar: &Path) -> bool {
    let is_off = find(grammar, "Cargo.toml", |manifest| {
        let lalrpop = dependency(manifest, "lalrpop").filter(|it| it.get("workspace").is_none())?;
        let defaults = lalrpop.get("default-features").and_then(|it| it.get_ref().as_bool());
        let features = lalrpop.get("features").and_then(|it| it.get_ref().as_array());
        let mut features = features.into_iter().flatten();
        Some(
            defaults == Some(false) && !features.any(|it| it.get_ref().as_str() == Some("unicode")),
        )
    });
    is_off == Some(true)
}

/// Whether the crate can be built without `std`, so that `Vec` may not be in scope.
pub fn is_no_std(grammar: &Path) -> bool {
    let root = files_above(grammar, "lib.rs").next();
    root.is_some_and(|text| {
        text.lines().any(|line| line.starts_with("#![") && line.contains("no_std"))
    })
}

/// The text of each file called `name` in a folder above `grammar`, the nearest first.
fn files_above(grammar: &Path, name: &str) -> impl Iterator<Item = String> {
    let grammar = std::path::absolute(grammar).unwrap_or_default();
    let paths: Vec<_> = grammar.ancestors().skip(1).map(|folder| folder.join(name)).collect();
    paths
        .into_iter()
        .filter(|path| path.is_file())
        .filter_map(|path| std::fs::read_to_string(path).ok())
}

/// The first result of `read` on a TOML file called `name` in a folder above `grammar`.
fn find<T>(grammar: &Path, name: &str, read: impl Fn(&DeValue) -> Option<T>) -> Option<T> {
    files_above(grammar, name)
        .find_map(|text| read(&DeValue::Table(DeTable::parse(&text).ok()?.into_inner())))
}

fn dependency<'a>(manifest: &'a DeValue, name: &str) -> Option<&'a DeValue<'a>> {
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
