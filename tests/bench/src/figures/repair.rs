//! How well `parse_repairing` does on the corpus's streams, damaged at one token.

use std::process::Command;

use fastrand::Rng;
use tightlr_tables::TerminalId;

use crate::Result;
use crate::grammar::Grammar;
use crate::options::Options;
use crate::package::Profile;
use crate::report::{self, figure, row};
use crate::system::{run, write};
use crate::tools::{Tool, tightlr};

/// How many lines of each stream are damaged. Some still parse.
const TRIALS: u64 = 3000;

/// For each line of indices into `TOKENS`, prints an [`Outcome`].
const MAIN: &str = r#"
fn main() {
    for line in std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap().lines() {
        let tokens = line.split_whitespace().map(|index| TOKENS[index.parse::<usize>().unwrap()]);
        let tokens: Vec<_> = tokens.collect();
        let start = std::time::Instant::now();
        let (value, errors) = Parser::start().parse_repairing(tokens);
        println!("{} {} {}", value.is_some(), errors.len(), start.elapsed().as_secs_f64());
    }
}
"#;

struct Outcome {
    reached_the_end: bool,
    errors: usize,
    seconds: f64,
}

pub fn take(options: &Options) -> Result {
    let mut rows = Vec::new();
    for grammar in options.grammars(|it| matches!(it.name.as_str(), "c11" | "php" | "lua"))? {
        let input = options.folder.join("input").join(format!("{}-damaged", grammar.name));
        write(&input, damaged(&grammar, grammar.sentences(&options.folder)?))?;
        for layout in options.layouts(&["vector"]) {
            let name = format!("repair-{}", Tool::Tightlr(layout).program(&grammar.name));
            let main = format!("#![allow(warnings)]\n{}{MAIN}", tightlr::items(&grammar, layout));
            let program =
                tightlr::package(&options.folder)?.build(&name, &main, Profile::Release)?;
            let printed = run(Command::new(program).arg(&input))?;
            let mut broken = printed.lines().map(outcome).collect::<Result<Vec<_>>>()?;
            broken.retain(|it| it.errors > 0);
            rows.push([row![grammar.name, Tool::Tightlr(layout)], summary(broken)].concat());
        }
    }
    let caption = format!(
        "Of {TRIALS} random lines, each with one random token deleted, inserted or replaced, those that \
         no longer parse. The times are of a whole line."
    );
    let head = [
        "Grammar",
        "Layout",
        "Lines",
        "To the end, %",
        "Errors each",
        "Just one, %",
        "Median ms",
        "Most ms",
    ];
    report::table(&caption, &head, &rows);
    Ok(())
}

/// The input of the program. A new token is any of the grammar's, all being as likely.
fn damaged(grammar: &Grammar, mut stream: Vec<Vec<TerminalId>>) -> String {
    stream.retain(|line| !line.is_empty());
    let line = |seed| {
        let mut rng = Rng::with_seed(seed);
        let line = stream[rng.usize(..stream.len())].iter();
        let mut line: Vec<_> = line.map(|id| id.index() - TerminalId::RESERVED).collect();
        let (at, new) = (rng.usize(..line.len()), rng.usize(..grammar.skeleton.tokens().len()));
        match seed % 3 {
            0 => drop(line.remove(at)),
            1 => line.insert(at, new),
            _ => line[at] = new,
        }
        line.iter().map(|index| format!("{index} ")).collect::<String>() + "\n"
    };
    (0..TRIALS).map(line).collect()
}

fn outcome(line: &str) -> Result<Outcome> {
    let [end, errors, seconds] = line.split(' ').collect::<Vec<_>>()[..] else {
        return Err(format!("the program printed `{line}`").into());
    };
    Ok(Outcome {
        reached_the_end: end.parse()?,
        errors: errors.parse()?,
        seconds: seconds.parse()?,
    })
}

fn summary(mut broken: Vec<Outcome>) -> Vec<String> {
    broken.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    let lines = broken.len();
    let mean =
        |of: fn(&Outcome) -> usize| broken.iter().map(of).sum::<usize>() as f64 / lines as f64;
    let milliseconds = |it: Option<&Outcome>| figure(it.map(|it| 1e3 * it.seconds));
    row![
        lines,
        format!("{:.2}", 100.0 * mean(|it| it.reached_the_end.into())),
        figure(mean(|it| it.errors)),
        format!("{:.1}", 100.0 * mean(|it| (it.reached_the_end && it.errors == 1).into())),
        milliseconds(broken.get(lines / 2)),
        milliseconds(broken.last()),
    ]
}
