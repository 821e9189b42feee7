//! Every link of the manual leads somewhere, in the repository and in the API docs.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// The files below `folder` that have this extension.
fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let within = |path: PathBuf| if path.is_dir() { files(&path, extension) } else { vec![path] };
    paths
        .flat_map(within)
        .filter(|path| path.extension().is_some_and(|it| it == extension))
        .collect()
}

/// A page without its blocks of code.
fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

/// What is between each `start` and the next `end`.
fn between<'t>(text: &'t str, start: &'t str, end: char) -> impl Iterator<Item = &'t str> {
    text.split(start).skip(1).filter_map(move |rest| Some(rest.split_once(end)?.0))
}

/// The links of `page` whose file is missing, or does not have their anchor.
fn broken<'t>(
    page: &Path,
    links: impl Iterator<Item = &'t str>,
    has_anchor: fn(&Path, &str) -> bool,
) -> Vec<String> {
    let is_broken = |link: &&str| {
        let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
        let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
        !target.exists() || !(anchor.is_empty() || has_anchor(&target, anchor))
    };
    let broken = links.filter(|link| !link.contains(':')).filter(is_broken);
    broken.map(|link| format!("{}: {link}", page.display())).collect()
}

fn has_heading(page: &Path, anchor: &str) -> bool {
    let slug = |heading: &str| {
        let kept = heading.trim().chars().filter(|&c| c.is_alphanumeric() || "-_ ".contains(c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    prose(page)
        .lines()
        .filter(|line| line.starts_with('#'))
        .any(|line| slug(line.trim_start_matches('#')) == anchor)
}

#[test]
fn in_the_repository() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut found = Vec::new();
    for page in files(&root.join("docs"), "md").into_iter().chain([root.join("README.md")]) {
        let text: String = prose(&page).split('`').step_by(2).collect();
        found.extend(broken(&page, between(&text, "](", ')'), has_heading));
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
#[ignore = "needs TIGHTLR_RUSTDOC, the folder of tightlr's API docs; `.ci/packages` runs it"]
fn in_the_api_docs() {
    let folder = PathBuf::from(env::var_os("TIGHTLR_RUSTDOC").unwrap());
    let mut pages = files(&folder.join("manual"), "html");
    assert!(pages.len() > 10, "the manual is missing");
    pages.extend(
        ["index.html", "macro.grammar.html", "derive.Grammar.html"].map(|it| folder.join(it)),
    );
    let has_id =
        |page: &Path, id: &str| fs::read_to_string(page).unwrap().contains(&format!("id=\"{id}\""));
    let mut found = Vec::new();
    for page in pages {
        let html = fs::read_to_string(&page).unwrap();
        let links = between(&html, "<a href=\"", '"').chain(between(&html, "<img src=\"", '"'));
        found.extend(broken(&page, links, has_id));
    }
    assert!(found.is_empty(), "{found:#?}");
}
