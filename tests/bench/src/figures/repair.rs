//! How well `parse_repairing` does on real programs that are damaged at one token.

use std::fmt::Write;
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

/// How many programs of each stream are damaged in each way. Some still parse.
const TRIALS: u64 = 3000;

/// The names that the grammars have for `,`, and for `;`, `)`, `]`, `}` and `end`.
const COMMAS: &[&str] = &["COMMA", "C_TK"];
const OTHER_MARKS: &[&str] = &[
    "SEMICOLON",
    "RPAREN",
    "RBRACKET",
    "RBRACE",
    "END",
    "END_P",
    "SC_TK",
    "CP_TK",
    "CSB_TK",
    "CCB_TK",
];

/// Reads programs and then mistakes, and prints an [`Outcome`] for each mistake.
const MAIN: &str = include_str!("../../programs/repair.rs");

type Program = Vec<TerminalId>;

/// What became of a program that no longer parses.
struct Outcome {
    reached_the_end: bool,
    errors: usize,
    /// Whether a token was deleted, and the program parses if that is put back at the error.
    is_mendable: bool,
    /// Whether that was the only edit.
    is_exact: bool,
    /// A hash of the errors and their edits.
    fingerprint: u64,
    seconds: f64,
}

pub fn take(options: &Options) -> Result {
    let (mut damage_rows, mut mark_rows) = (Vec::new(), Vec::new());
    for grammar in options.grammars(|it| it.has_programs())? {
        let mut programs = grammar.sentences(&options.folder)?;
        programs.retain(|program| !program.is_empty());
        let input = |name: &str, text: String| {
            let path = options.folder.join("input").join(format!("{}-{name}", grammar.name));
            write(&path, text).map(|()| path)
        };
        let listing = input("programs", listing(&programs))?;
        let mistakes = [
            input("damage", damage(&grammar, &programs))?,
            input("marks", deletions(&grammar, &programs, &[COMMAS, OTHER_MARKS].concat()))?,
            input("commas", deletions(&grammar, &programs, COMMAS))?,
        ];
        let mut first = None;
        for layout in options.layouts(&["vector"]) {
            let name = format!("repair-{}", Tool::Tightlr(layout).program(&grammar.name));
            let main = format!("#![allow(warnings)]\n{}{MAIN}", tightlr::items(&grammar, layout));
            let parser =
                tightlr::package(&options.folder)?.build(&name, &main, Profile::Release)?;
            let outcomes = |mistakes| -> Result<Vec<_>> {
                run(Command::new(&parser).args([&listing, mistakes]))?
                    .lines()
                    .map(outcome)
                    .collect()
            };
            let [damage, marks, commas] = mistakes.each_ref().map(outcomes);
            let (damage, marks, commas) = (damage?, marks?, commas?);

            let all = damage.iter().chain(&marks).chain(&commas);
            let fingerprints: Vec<_> = all.map(|it| it.fingerprint).collect();
            if *first.get_or_insert_with(|| fingerprints.clone()) != fingerprints {
                return Err(format!("{} has other repairs under {layout}", grammar.name).into());
            }
            let names = row![grammar.name, Tool::Tightlr(layout)];
            damage_rows.push([names.clone(), summary(damage)].concat());
            mark_rows.push([names, exactness(&marks), exactness(&commas)].concat());
        }
    }
    print(&damage_rows, &mark_rows);
    Ok(())
}

fn print(damage_rows: &[Vec<String>], mark_rows: &[Vec<String>]) {
    let caption = format!(
        "Of {TRIALS} random programs, each with one random token deleted, inserted or replaced, those \
         that no longer parse. The times are of a whole program."
    );
    let head = [
        "Grammar",
        "Layout",
        "Programs",
        "To the end, %",
        "Errors each",
        "Just one, %",
        "Most errors",
        "Median ms",
        "Most ms",
    ];
    report::table(&caption, &head, damage_rows);
    let caption = format!(
        "Of {TRIALS} random programs, each with one separator or closer deleted, those that parse again \
         if it is put back where the error is, and the share in which the repair is exactly that. \
         Then the same with only commas deleted."
    );
    report::table(&caption, &["Grammar", "Layout", "Marks", "Exact", "Commas", "Exact"], mark_rows);
}

/// A line of indices into `TOKENS` for each program.
fn listing(programs: &[Program]) -> String {
    let mut text = String::new();
    for program in programs {
        for token in program {
            let _ = write!(text, "{} ", token.index() - TerminalId::RESERVED);
        }
        text.push('\n');
    }
    text
}

/// Mistakes of one token. Each is a line: the program, a range of its tokens, and the token that
/// takes their place, if any. A new token is any of the grammar's, all being equally likely.
fn damage(grammar: &Grammar, programs: &[Program]) -> String {
    let mistake = |seed| {
        let mut rng = Rng::with_seed(seed);
        let program = rng.usize(..programs.len());
        let at = rng.usize(..programs[program].len());
        let new = rng.usize(..grammar.skeleton.tokens().len());
        match seed % 3 {
            0 => format!("{program} {at} {}\n", at + 1),
            1 => format!("{program} {at} {at} {new}\n"),
            _ => format!("{program} {at} {} {new}\n", at + 1),
        }
    };
    (0..TRIALS).map(mistake).collect()
}

/// Mistakes that delete a token with one of these names.
fn deletions(grammar: &Grammar, programs: &[Program], names: &[&str]) -> String {
    let terminals = &grammar.skeleton.terminals;
    let is_named: Vec<_> = terminals.iter().map(|it| names.contains(&it.as_str())).collect();
    let places = |program: &Program| -> Vec<_> {
        (0..program.len()).filter(|&at| is_named[program[at].index()]).collect()
    };
    let mut places: Vec<_> = programs.iter().map(places).enumerate().collect();
    places.retain(|(_, places)| !places.is_empty());
    let mistake = |seed| {
        let mut rng = Rng::with_seed(seed);
        let (program, places) = rng.choice(&places)?;
        let at = rng.choice(places)?;
        Some(format!("{program} {at} {}\n", at + 1))
    };
    (0..TRIALS).filter_map(mistake).collect()
}

fn outcome(line: &str) -> Result<Outcome> {
    let [end, errors, mendable, exact, fingerprint, seconds] =
        line.split(' ').collect::<Vec<_>>()[..]
    else {
        return Err(format!("the program printed `{line}`").into());
    };
    Ok(Outcome {
        reached_the_end: end.parse()?,
        errors: errors.parse()?,
        is_mendable: mendable.parse()?,
        is_exact: exact.parse()?,
        fingerprint: fingerprint.parse()?,
        seconds: seconds.parse()?,
    })
}

fn summary(mut broken: Vec<Outcome>) -> Vec<String> {
    broken.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    let count = broken.len();
    let mean =
        |of: fn(&Outcome) -> usize| broken.iter().map(of).sum::<usize>() as f64 / count as f64;
    let milliseconds = |it: Option<&Outcome>| figure(it.map(|it| 1e3 * it.seconds));
    row![
        count,
        format!("{:.2}", 100.0 * mean(|it| it.reached_the_end.into())),
        figure(mean(|it| it.errors)),
        format!("{:.1}", 100.0 * mean(|it| (it.reached_the_end && it.errors == 1).into())),
        broken.iter().map(|it| it.errors).max().unwrap_or(0),
        milliseconds(broken.get(count / 2)),
        milliseconds(broken.last()),
    ]
}

fn exactness(broken: &[Outcome]) -> Vec<String> {
    let mendable = broken.iter().filter(|it| it.is_mendable).count();
    let exact = broken.iter().filter(|it| it.is_mendable && it.is_exact).count();
    let share = (mendable > 0).then(|| format!("{:.3}", exact as f64 / mendable as f64));
    row![mendable, share.unwrap_or("-".into())]
}
