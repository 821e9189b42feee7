//! Runs Bison and Lemon, and reads their reports.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::Path;
use std::process::Command;

use super::machine::{Machine, Move};

fn read(path: &Path) -> Option<String> {
    Some(String::from_utf8_lossy(&fs::read(path).ok()?).into_owned())
}

fn number(text: &str) -> usize {
    let digits = text.split(|c: char| !c.is_ascii_digit()).find(|it| !it.is_empty());
    digits.unwrap().parse().unwrap()
}

/// `None` if Bison refuses the grammar, if it has several start symbols, or if the tables are wrong.
pub fn bison(grammar: &Path, folder: &Path) -> Option<Machine> {
    let run = |options: &[&str]| {
        let mut bison = Command::new("bison");
        bison
            .args(["-Wnone", "--verbose", "--output=peer.c", "--report-file=peer.output"])
            .args(options);
        bison.arg(grammar.canonicalize().unwrap()).current_dir(folder).env("LC_ALL", "C");
        bison.output().expect("bison is installed").status.success()
    };
    // Some grammars need a header, and some languages have none.
    let report = (run(&[]) || run(&["--header"])).then(|| read(&folder.join("peer.output")))??;
    let (summary, rest) = report.split_once("Grammar\n")?;
    let (rules, rest) = rest.split_once("Terminals, with rules")?;

    // Bison 3.8 splits states wrongly if there are useless rules: it gives other tables without them.
    if summary.contains("useless in grammar") && read(grammar)?.contains("lr.type") {
        return None;
    }

    let count = |kind: &str| {
        let parts = summary.lines().filter_map(|line| line.split_once(" conflicts: "));
        parts
            .flat_map(|(_, counts)| counts.split(','))
            .filter(|it| it.ends_with(kind))
            .map(number)
            .sum()
    };
    let conflicts = Some((count("shift/reduce"), count("reduce/reduce")));
    let mut machine = Machine { conflicts, ..Machine::default() };
    let mut rule = "";
    for words in rules.lines().map(words).filter(|words| !words.is_empty()) {
        rule = words[1].strip_suffix(':').unwrap_or(rule);
        let length = words[2..].iter().filter(|&&word| word != "%empty").count();
        machine.productions.insert(number(words[0]), (rule.to_owned(), length));
        if rule == "$accept" {
            machine.end = (length == 2).then(|| words[3].to_owned())?;
        }
    }

    let mut tokens = BTreeSet::new();
    for state in rest.split("\nState ").skip(1) {
        let mut moves = HashMap::new();
        for words in state.lines().map(words) {
            let (symbol, action) = match words[..] {
                [symbol, "shift,", .., state] => {
                    tokens.insert(symbol);
                    (symbol, Move::Shift(number(state)))
                }
                [symbol, "go", "to", "state", state] => (symbol, Move::Shift(number(state))),
                [symbol, "reduce", "using", "rule", rule, _] => {
                    (symbol, Move::Reduce(number(rule)))
                }
                [symbol, "error", "(nonassociative)"] => (symbol, Move::Error),
                [symbol, "accept"] => (symbol, Move::Accept),
                _ => continue,
            };
            moves.insert(symbol.to_owned(), action);
        }
        machine.states.push(moves);
    }
    let tokens = tokens.into_iter().filter(|&token| token != "error" && token != machine.end);
    machine.tokens = tokens.map(str::to_owned).collect();
    Some(machine)
}

/// Splits at the spaces that are outside quotes.
fn words(line: &str) -> Vec<&str> {
    let (mut quote, mut is_escaped) = (None, false);
    let words = line.split(move |c| {
        match c {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            '\'' | '"' if quote.is_none() => quote = Some(c),
            _ if quote == Some(c) => quote = None,
            _ => {}
        }
        c == ' ' && quote.is_none()
    });
    words.filter(|word| !word.is_empty()).collect()
}

/// The tables of `lemon -c`, which have no default reductions. `None` if Lemon cannot read the
/// grammar, or finds a conflict between two shifts.
pub fn lemon(grammar: &Path, folder: &Path) -> Option<Machine> {
    let _ = fs::remove_file(folder.join("peer.out"));
    fs::copy(grammar, folder.join("peer.y")).unwrap();
    Command::new("lemon")
        .args(["-c", "peer.y"])
        .current_dir(folder)
        .output()
        .expect("lemon is installed");
    let (report, code) = (read(&folder.join("peer.out"))?, read(&folder.join("peer.c"))?);
    let (states, symbols) = report.split_once("\nSymbols:")?;

    let mut machine = Machine { end: "$".into(), ..Machine::default() };
    let symbols = symbols.split("----").next()?.lines().filter_map(|line| line.split_once(": "));
    let names = symbols.filter_map(|(_, rest)| rest.split(' ').next());
    machine.tokens =
        names.filter(|it| it.starts_with(char::is_uppercase)).map(str::to_owned).collect();
    for state in states.split("State ").skip(1) {
        let mut moves = HashMap::new();
        for line in state.lines() {
            let (symbol, action) = match line.split_whitespace().collect::<Vec<_>>()[..] {
                [_, "shift", _, "**", ..] => return None,
                [_, "reduce", _, "**", ..] => continue,
                [symbol, "shift", state] => (symbol, Move::Shift(number(state))),
                [symbol, "reduce", production, rule, "::=", ref right @ ..] => {
                    machine.productions.insert(number(production), (rule.to_owned(), right.len()));
                    (symbol, Move::Reduce(number(production)))
                }
                [symbol, "accept"] => (symbol, Move::Accept),
                // For `%nonassoc`, the report has this line and then the reduction that it replaces.
                [symbol, "error"] => (symbol, Move::Error),
                _ => continue,
            };
            moves.entry(symbol.to_owned()).or_insert(action);
        }
        machine.states.push(moves);
    }

    let table = code.split_once("yyFallback[] = {").and_then(|(_, rest)| rest.split("};").next());
    for line in table.unwrap_or_default().lines() {
        if let [_, "/*", keyword, "=>", target, "*/"] =
            line.split_whitespace().collect::<Vec<_>>()[..]
        {
            machine.fallbacks.insert(keyword.to_owned(), target.to_owned());
        }
    }
    let wildcard = code.split_once("#define YYWILDCARD ").map(|(_, rest)| number(rest));
    machine.wildcard = wildcard.map(|index| machine.tokens[index - 1].clone());
    Some(machine)
}
