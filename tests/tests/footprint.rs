//! A scheme that a program does not select adds nothing to it.
//!
//! This program selects one, and reads its own debug information, which names every function
//! that has code in it, inlined or not. It is not optimised, so no optimiser has to drop the
//! others.
#![cfg(all(target_os = "linux", debug_assertions))]

use std::fs;
use std::path::Path;

#[derive(tightlr::Grammar)]
#[grammar(
    #[layout(line_elimination, code_reduction)]
    parser Sum;
    pub sum: i64 = a:sum Plus b:Num => { a + b } | Num;
)]
enum Token {
    Plus,
    Num(i64),
}

/// The modules under `folder` that one of `symbols` is in. A mangled path has either two dots or
/// a length before each name.
fn modules_of(symbols: &[&str], folder: &Path) -> Vec<String> {
    let parent = folder.file_name().unwrap().to_str().unwrap();
    let mut modules = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mangled = [format!("{parent}..{name}.."), format!("{parent}{}{name}", name.len())];
        if path.is_dir() {
            modules.extend(modules_of(symbols, &path));
        } else if symbols.iter().any(|symbol| mangled.iter().any(|part| symbol.contains(part))) {
            modules.push(name.into());
        }
    }
    modules.sort();
    modules
}

#[test]
fn only_the_selected_readers_are_in_the_program() {
    assert_eq!(Sum::sum().parse([Token::Num(1), Token::Plus, Token::Num(2)]).unwrap(), 3);

    let program = fs::read(std::env::current_exe().unwrap()).unwrap();
    let symbols = program.split(|&byte| byte == 0).filter(|text| text.starts_with(b"_"));
    let symbols = symbols.filter_map(|text| str::from_utf8(text).ok());
    let ours = Vec::from_iter(symbols.filter(|symbol| symbol.contains("tightlr")));
    let readers = Path::new(env!("CARGO_MANIFEST_DIR")).join("../runtime/src/tables/layout");
    let mut modules = modules_of(&ours, &readers);
    // These have the traits that all readers implement.
    modules.retain(|name| name != "interface" && name != "matrix");
    assert_eq!(modules, ["cells", "code_reduction", "line_elimination", "matrices", "sigmap"]);
}
