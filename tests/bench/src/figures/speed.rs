//! The time and the instructions that parsers take for a token of real programs.

use std::path::Path;

use tightlr_support::corpus::mean;
use tightlr_support::source::Work;

use crate::Result;
use crate::grammar::Grammar;
use crate::options::Options;
use crate::report::{self, figure, row};
use crate::suite::Listing;
use crate::tools::Entrant;
use crate::worker::{self, Input};

pub fn peers(options: &Options) -> Result {
    let peers = ["pomelo", "lalrpop", "lalrpop_ascent", "rusty_lr", "gazelle"];
    compare(options, &[&["vector", "fast", "small", "vector:push"][..], &peers].concat())
}

pub const MODES: [&str; 7] = [
    "vector",
    "vector:types",
    "vector:spans",
    "vector:push",
    "vector:repair",
    "vector:spans+repair",
    "vector:types+spans+repair",
];

pub fn modes(options: &Options) -> Result {
    compare(options, &MODES)
}

/// What a parser takes for a token.
#[derive(Clone, Copy)]
struct Cost {
    nanoseconds: f64,
    instructions: f64,
}

pub fn compare(options: &Options, default: &[&str]) -> Result {
    let wanted = options.entrants(default);
    let mut entrants = Vec::new();
    for entrant in wanted.iter().map(|it| it.baseline()).chain(wanted.iter().copied()) {
        if !entrants.contains(&entrant) {
            entrants.push(entrant);
        }
    }
    let (grammars, rounds) = (options.grammars(Listing::has_programs)?, options.rounds(50));

    let (mut rows, mut ratios) = (Vec::new(), vec![Vec::new(); entrants.len()]);
    for grammar in &grammars {
        let costs = measure(&options.folder, grammar, &entrants, rounds)?;
        let cost = |entrant| costs[entrants.iter().position(|&it| it == entrant)?];
        for (&entrant, ratios) in entrants.iter().zip(&mut ratios) {
            let Some((own, bisons)) = cost(entrant).zip(cost(entrant.baseline())) else { continue };
            let plain = cost(Entrant::plain(entrant.tool));
            let these = [
                Some(bisons.nanoseconds / own.nanoseconds),
                plain.map(|plain| plain.nanoseconds / own.nanoseconds),
                plain.map(|plain| own.instructions / plain.instructions),
            ];
            let [faster, slower, more] = these.map(figure);
            let [time, count] = [own.nanoseconds, own.instructions].map(figure);
            rows.push(row![grammar.name, entrant, time, faster, slower, count, more]);
            ratios.push(these);
        }
    }
    for (entrant, ratios) in entrants.iter().zip(ratios).skip(1) {
        if ratios.len() == grammars.len() && grammars.len() > 1 {
            let column =
                |index: usize| ratios.iter().map(|it| it[index]).collect::<Option<Vec<_>>>();
            let [faster, slower, more] = [0, 1, 2].map(|it| figure(column(it).map(|it| mean(&it))));
            rows.push(row!["geometric mean", entrant, "", faster, slower, "", more]);
        }
    }
    let caption = format!(
        "For a token: the time in the fastest of {rounds} passes, and the instructions that callgrind \
         counts. A parser with spans is compared with Bison with `%locations`. \"Plain\" is the same \
         parser without any mode."
    );
    let head = [
        "Grammar",
        "Parser",
        "ns",
        "Speed / Bison's",
        "Speed / plain",
        "Instructions",
        "Instructions / plain",
    ];
    report::table(&caption, &head, &rows);
    Ok(())
}

/// The cost of each entrant, or `None` if it cannot take the grammar.
fn measure(
    folder: &Path,
    grammar: &Grammar,
    entrants: &[Entrant],
    rounds: usize,
) -> Result<Vec<Option<Cost>>> {
    let sentences = grammar.sentences(folder)?;
    let plain = grammar.input_of(folder, &sentences)?;
    let with_spans = grammar.checksum(&sentences, Work { spans: true, ..Work::default() })?;
    let (mut places, mut runs) = (Vec::new(), Vec::new());
    for (place, entrant) in entrants.iter().enumerate() {
        let Some(program) = entrant.build(folder, grammar)? else { continue };
        let checksum = if entrant.work.spans { with_spans } else { plain.checksum };
        places.push(place);
        runs.push((program, Input { checksum, ..plain.clone() }));
    }
    let times = worker::race(runs.iter().map(|(program, input)| (program, input)), rounds)?;
    let mut costs = vec![None; entrants.len()];
    for ((place, (program, input)), nanoseconds) in places.into_iter().zip(&runs).zip(times) {
        let instructions = worker::instructions(program, input)? / input.units as f64;
        costs[place] = Some(Cost { nanoseconds, instructions });
    }
    Ok(costs)
}
