//! A report never replaces a file that is not its own, and never stops a build.

use std::fs;

use crate::assert_has;
use crate::scratch::Scratch;

fn parser(name: &str, path: &str) -> String {
    format!(
        "tightlr::grammar! {{
            #[report({path:?})] pub parser {name};
            tokens u8 {{ A matches 0 }}
            pub top = A;
        }}"
    )
}

#[test]
fn a_file_of_the_users_is_left_alone() {
    let scratch = Scratch::new("foreign");
    for (path, text) in [
        ("index.html", "<!DOCTYPE html>\n<title>The grammar of P</title>\n"),
        ("mine.dot", "digraph \"P\" {\n  rankdir=LR\n  a -> b\n}\n"),
    ] {
        fs::write(scratch.root.join(path), text).unwrap();
        assert_has(&scratch.check(&parser("P", path)).unwrap(), "tightlr did not write that file");
        assert_eq!(scratch.read(path), text);
    }
}

#[test]
fn a_report_of_the_first_version_is_replaced() {
    let scratch = Scratch::new("first_version");
    let page = "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
                <meta name=\"viewport\" content=\"width=device-width\">\n\
                <title>The grammar of Old</title>\n<style>\n";
    let graph = "digraph \"Old\" {\r\n  rankdir=LR\r\n  node [shape=box, \
                 style=\"rounded,filled\", fillcolor=whitesmoke, fontname=Courier]\r\n}\r\n";
    for (path, text) in [("a.html", page), ("a.dot", graph)] {
        fs::write(scratch.root.join(path), text).unwrap();
        assert_eq!(scratch.check(&parser("Renamed", path)).unwrap(), "");
        assert_has(&scratch.read(path), "Renamed");
    }
}

#[test]
fn a_path_that_cannot_be_written_is_a_warning() {
    let scratch = Scratch::new("unwritable");
    fs::create_dir(scratch.root.join("folder.html")).unwrap();
    for path in ["Cargo.toml/a.html", "folder.html"] {
        let said = scratch.check(&parser("P", path)).unwrap();
        assert_has(&said, &format!("cannot write the report to `{path}`"));
    }
}

#[test]
fn the_first_of_two_parsers_keeps_the_path() {
    let scratch = Scratch::new("shared_path");
    fs::write(scratch.root.join("build.rs"), "fn main() {}").unwrap();
    let source = parser("First", "g.html") + &parser("Second", "./src/../g.html");
    assert_has(&scratch.check(&source).unwrap(), "already the report of the parser `First`");
    assert_has(&scratch.read("g.html"), "The grammar of First");
    assert_has(&scratch.run(&["check", "--verbose"]).unwrap(), "Fresh shared_path");
}

#[test]
fn another_crate_of_the_package_gets_the_path_once_it_is_free() {
    let scratch = Scratch::new("two_crates");
    let program = parser("Program", "g.dot") + "fn main() {}";
    fs::write(scratch.root.join("src/main.rs"), program).unwrap();
    let said = scratch.check(&parser("Library", "g.dot")).unwrap();
    assert_has(&said, "already the report of the parser `Library` in `src/lib.rs`");
    assert_has(&scratch.read("g.dot"), "Library");

    assert_eq!(scratch.check("").unwrap(), "");
    assert_has(&scratch.read("g.dot"), "Program");
}
