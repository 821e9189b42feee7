//! The converter, as its users see it.

mod bison;
mod command;
mod files;
mod fuzz;
mod grmtools;
mod lalrpop;
mod lemon;
mod peers;
mod pomelo;

use std::fs;
use std::path::Path;

use tightlr_import::{Conversion, Options};

/// Converts `text` as if it were the file `name`.
fn convert(name: &str, text: impl AsRef<[u8]>) -> Conversion {
    tightlr_import::convert(Path::new(name), text.as_ref(), Options::default())
}

/// The module for a grammar that converts faithfully.
#[track_caller]
fn module(text: &str) -> String {
    let conversion = convert("grammar.y", text);
    assert!(conversion.faithful, "{}", conversion.notes);
    conversion.module.unwrap()
}

/// Checks that `text` has each of `parts`, in that order.
#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().fold(text, |rest, part| match rest.split_once(part) {
        Some((_, rest)) => rest,
        None => panic!("`{part}` is missing or out of order in:\n{text}"),
    });
}

/// Checks that the conversion fails with `message`, at `line`.
#[track_caller]
fn assert_fails(text: &str, line: usize, message: &str) {
    let conversion = convert("grammar.y", text);
    assert!(!conversion.faithful);
    assert_has(&conversion.notes, &["error: ", message, &format!("--> grammar.y:{line}:")]);
}

/// The name and the text of a grammar in each format.
const CASES: [(&str, &str); 4] = [
    ("bison.y", include_str!("cases/bison.y")),
    ("lemon.y", include_str!("cases/lemon.y")),
    ("pomelo.in", include_str!("cases/pomelo.in")),
    ("grmtools.y", include_str!("cases/grmtools.y")),
];

/// The other tests compile and run these modules. `TIGHTLR_OVERWRITE=1` writes them again.
#[test]
fn the_stored_modules_are_what_the_converter_gives() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/import/cases");
    for (name, text) in CASES {
        let (module, stored) = (module(text), folder.join(name).with_extension("rs"));
        if std::env::var_os("TIGHTLR_OVERWRITE").is_some() {
            fs::write(&stored, &module).unwrap();
        }
        assert_eq!(module, fs::read_to_string(stored).unwrap().replace("\r\n", "\n"));
    }
}
