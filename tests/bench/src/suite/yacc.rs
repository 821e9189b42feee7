//! The skeleton of a whole yacc file, from Bison's XML report on it.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::system::run;

/// Symbols are named by their numbers, since Bison's names need not be identifiers.
pub fn skeleton(file: &Path) -> Result<String> {
    let [report, parser] = ["xml", "out.c"].map(|it| file.with_extension(it));
    if !report.exists() {
        let mut bison = Command::new("bison");
        bison.arg(format!("--xml={}", report.display())).args(["-Wnone", "-o"]).arg(parser);
        run(bison.arg(file))?;
    }
    convert(&fs::read_to_string(report)?).ok_or_else(|| "cannot read Bison's report".into())
}

/// Bison writes each element on a line of its own.
fn convert(report: &str) -> Option<String> {
    let lines: Vec<_> = report.split_once("</grammar>")?.0.lines().map(str::trim).collect();
    let mut names = HashMap::from([("error", "error".to_owned())]);
    let (mut tokens, mut levels) = (String::new(), BTreeMap::new());
    for line in &lines {
        let Some(number) = attribute(line, "symbol-number") else { continue };
        let original = attribute(line, "name")?;
        if line.starts_with("<nonterminal") {
            names.insert(original, format!("n{number}"));
        } else if number != "0" && original != "error" {
            let name = format!("T{number}");
            tokens += &format!(" {name}");
            if let Some(level) = attribute(line, "prec") {
                let keyword = format!("\n%{}", attribute(line, "assoc")?);
                *levels.entry(level.parse::<u32>().ok()?).or_insert(keyword) += &format!(" {name}");
            }
            names.insert(original, name);
        }
    }

    // The first rule is Bison's own: `$accept: start $end`.
    let mut rules = lines.split_inclusive(|&line| line == "</rule>");
    let start = &names[rules.next()?.iter().find_map(|line| content(line, "symbol"))?];
    let levels: String = levels.into_values().collect();
    let mut text = format!("%token{tokens}{levels}\n%start {start}\n%%\n");
    for rule in rules {
        let Some(left) = rule.iter().find_map(|line| content(line, "lhs")) else { continue };
        text += &format!("{}:", names[left]);
        for symbol in rule.iter().filter_map(|line| content(line, "symbol")) {
            text += &format!(" {}", names.get(symbol)?);
        }
        if let Some(level) = attribute(rule[0], "percent_prec") {
            text += &format!(" %prec {}", names.get(level)?);
        }
        text += " ;\n";
    }
    Some(text)
}

fn attribute<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    line.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

fn content<'a>(line: &'a str, tag: &str) -> Option<&'a str> {
    line.strip_prefix(&format!("<{tag}>"))?.strip_suffix(&format!("</{tag}>"))
}
