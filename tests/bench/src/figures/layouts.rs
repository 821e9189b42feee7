//! The size and the speed of every layout on every grammar.

use tightlr_support::corpus::mean;
use tightlr_tables::pack::{Layout, Scheme};

use crate::chart::{self, Point};
use crate::grammar::Grammar;
use crate::options::Options;
use crate::report::{self, figure, row};
use crate::suite::{self, Listing};
use crate::system::write;
use crate::tools::{OURS, bison, tightlr};
use crate::{Result, worker};

/// The smallest of the published layouts, which stands for the modifiers.
const MODIFIED: &str = "coloring+code_reduction+transposed";

pub fn take(options: &Options) -> Result {
    let (folder, rounds) = (&options.folder, options.rounds(30));
    let schemes: Vec<_> = Scheme::ALL.iter().map(|it| it.word()).chain([MODIFIED]).collect();
    let survey =
        Survey { grammars: options.grammars(|_| true)?, layouts: options.layouts(&schemes) };

    let (mut bytes, mut times) = (Vec::new(), Vec::new());
    for grammar in &survey.grammars {
        let mut programs = vec![bison::build(folder, grammar, false)?];
        let mut sizes = vec![bison::table_bytes(folder, grammar)? as f64];
        for &layout in &survey.layouts {
            let program = tightlr::build(folder, grammar, layout)?;
            sizes.push(tightlr::table_bytes(&program)? as f64);
            programs.push(program);
        }
        bytes.push(sizes);
        let input = grammar.input(folder)?;
        times.push(worker::race(programs.iter().map(|program| (program, &input)), rounds)?);
    }

    survey.print("Table bytes.", &bytes, |bytes| bytes.to_string());
    let streams = suite::listings().into_iter().filter(Listing::has_programs).map(|it| it.name);
    let streams = streams.collect::<Vec<_>>().join(", ");
    let caption = format!(
        "Nanoseconds for a token, in the fastest of {rounds} passes. The input is real programs for \
         {streams}, and seeded random sentences for the rest."
    );
    survey.print(&caption, &times, figure);
    options.chart.as_ref().map_or(Ok(()), |path| write(path, survey.chart(&bytes, &times)))
}

/// A figure for each grammar, and within that for Bison and then for each layout.
type Figures = [Vec<f64>];

struct Survey {
    grammars: Vec<Grammar>,
    layouts: Vec<Layout>,
}

impl Survey {
    fn names(&self) -> impl Iterator<Item = String> {
        ["Bison".into()].into_iter().chain(self.layouts.iter().map(Layout::to_string))
    }

    /// The grammars that count in a mean: the real ones, or all if none is.
    fn counted(&self) -> Vec<usize> {
        let all = 0..self.grammars.len();
        let real: Vec<_> =
            all.clone().filter(|&it| suite::is_real(&self.grammars[it].name)).collect();
        if real.is_empty() { all.collect() } else { real }
    }

    /// The geometric mean of a parser's figures over Bison's.
    fn ratio(&self, figures: &Figures, parser: usize) -> f64 {
        let ratios = self.counted().into_iter().map(|it| figures[it][parser] / figures[it][0]);
        mean(&ratios.collect::<Vec<_>>())
    }

    fn print(&self, caption: &str, figures: &Figures, cell: fn(f64) -> String) {
        let mut head = row!["Layout", "/ Bison's"];
        head.extend(self.grammars.iter().map(|grammar| grammar.name.clone()));
        let mut rows = Vec::new();
        for (parser, name) in self.names().enumerate() {
            let name = if parser == 0 { name } else { format!("`{name}`") };
            let mut row = row![name, figure(self.ratio(figures, parser))];
            row.extend(figures.iter().map(|figures| cell(figures[parser])));
            rows.push(row);
        }
        let count = self.counted().len();
        let caption = format!("{caption} The ratio is a geometric mean over {count} grammars.");
        report::table(&caption, &head, &rows);
    }

    fn chart(&self, bytes: &Figures, times: &Figures) -> String {
        let point = |(parser, label): (usize, String)| Point {
            size: self.ratio(bytes, parser),
            speed: 1.0 / self.ratio(times, parser),
            stands_out: OURS.contains(&label.as_str()),
            label,
        };
        chart::svg(&self.names().enumerate().map(point).collect::<Vec<_>>())
    }
}
