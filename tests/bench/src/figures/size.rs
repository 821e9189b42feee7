//! The bytes of the tables, and of the whole parser.

use std::process::Command;

use tightlr_support::corpus::mean;
use tightlr_support::source;

use crate::Result;
use crate::options::Options;
use crate::package::Profile;
use crate::report::{self, figure, row};
use crate::suite::Listing;
use crate::system::{run, size};
use crate::tools::{self, Entrant, Tool, bison, tightlr};

pub fn tables(options: &Options) -> Result {
    let (grammars, layouts) = (options.grammars(Listing::is_real)?, options.layouts(&tools::OURS));
    let package = tightlr::package(&options.folder)?;
    let (mut rows, mut ratios) = (Vec::new(), vec![Vec::new(); layouts.len()]);
    for grammar in &grammars {
        let bisons = bison::table_bytes(&options.folder, grammar)?;
        let mut row = row![grammar.name, bisons];
        for (&layout, ratios) in layouts.iter().zip(&mut ratios) {
            let name = Tool::Tightlr(layout).program(&format!("stats-{}", grammar.name));
            let program =
                package.build(&name, &(tightlr::items(grammar, layout) + STATS), Profile::Debug)?;
            let stated: usize = run(&mut Command::new(&program))?.parse()?;
            let found = tightlr::table_bytes(&program)?;
            if stated != found {
                return Err(format!("{name} states {stated} bytes, but has {found}").into());
            }
            let ratio = stated as f64 / bisons as f64;
            row.extend(row![stated, format!("{ratio:.3}")]);
            ratios.push(ratio);
        }
        rows.push(row);
    }
    let means = ratios.iter().flat_map(|ratios| row!["", format!("{:.3}", mean(ratios))]);
    rows.push(row!["geometric mean", ""].into_iter().chain(means).collect());
    let mut head = row!["Grammar", "bison"];
    head.extend(layouts.iter().flat_map(|layout| row![layout, "/ Bison's"]));
    let caption =
        "`STATS.table_bytes`, which was found equal to the size of the static in a binary.";
    report::table(caption, &head, &rows);
    Ok(())
}

/// A `main` that prints the table's bytes, and keeps the table from being left out.
const STATS: &str = r#"
fn main() {
    let _ = Parser::start().parse(TOKENS);
    print!("{}", Parser::STATS.table_bytes);
}
"#;

pub fn whole(options: &Options) -> Result {
    let folder = &options.folder;
    let mut rows = Vec::new();
    for grammar in
        options.grammars(|it| matches!(&*it.name, "c11" | "php" | "postgres" | "yara" | "ruby"))?
    {
        let bisons = size(&bison::build(folder, &grammar, false)?.with_extension("o"))?;
        rows.push(row![grammar.name, Tool::Bison, bisons, figure(1.0)]);

        let main = tools::main(&source::tokens(&grammar.skeleton), NO_PARSE);
        let name = format!("{}-without", grammar.name);
        let without = size(&tightlr::package(folder)?.build(&name, &main, Profile::Release)?)?;
        for tool in options.parsers(&["vector", "small", "pomelo"]) {
            if tool != Tool::Bison
                && let Some(program) = Entrant::plain(tool).build(folder, &grammar)?
            {
                let bytes = size(&program)? - without;
                rows.push(row![grammar.name, tool, bytes, figure(bytes as f64 / bisons as f64)]);
            }
        }
    }
    let caption = "Code and data, as `size` counts them: Bison's object file, and what each other \
                   parser adds to a release binary. Only tightlr's includes the wording of errors.";
    report::table(caption, &["Grammar", "Parser", "Bytes", "/ Bison's"], &rows);
    Ok(())
}

/// Stands in for a parse, and does as much with the tokens as keeps them in the program.
const NO_PARSE: &str = "std::hint::black_box(tokens).len() as u32";
