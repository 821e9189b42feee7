//! What the grammar's crate uses: which release of LALRPOP, which parts of it, and `std`.

use std::path::Path;

use toml::de::DeValue;

use crate::manifest::{dependency, files_above, find, requirement, sources_above, version};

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
            Self::parse(requirement(manifest, "lalrpop-util")?)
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
        let mut numbers = version(requirement).split('.').skip(1);
        let minor = numbers.next()?.parse().ok()?;
        let patch = numbers.next().filter(|_| requirement.starts_with('='));
        Some(Self { minor, patch: patch.and_then(|it| it.parse().ok()).unwrap_or(u64::MAX) })
    }

    /// Whether the code that the converter writes is meant for this release.
    pub fn is_supported(self) -> bool {
        self.minor >= 19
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

/// Whether the crate's code names the trait for a lexer's items, which LALRPOP generates.
pub fn names_to_triple(grammar: &Path) -> bool {
    let is_generated = |text: &str| text.starts_with("// auto-generated");
    sources_above(grammar).any(|text| text.contains("__ToTriple") && !is_generated(&text))
}
