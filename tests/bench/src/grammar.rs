//! The grammars that are measured, and input for them.

use std::collections::HashMap;
use std::path::Path;

use tightlr_support::skeleton::Skeleton;
use tightlr_support::source::{self, Work};
use tightlr_support::{corpus, interpret};
use tightlr_tables::TerminalId;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::resolve::Counts;
use tightlr_tables::table::Table;

use crate::worker::Input;
use crate::{Result, sentences, suite};

/// A token that no input has.
pub const SPARE: &str = "SPARE_TOKEN";

pub struct Grammar {
    pub name: String,
    /// The skeleton as a yacc file.
    pub text: String,
    pub skeleton: Skeleton,
    pub conflicts: Counts,
    pub table: Table,
}

impl Grammar {
    pub fn new(name: &str, text: String) -> Self {
        let skeleton = Skeleton::parse(&text);
        let resolution = skeleton.resolve(Algorithm::Lalr);
        let conflicts = resolution.counts();
        Self { name: name.into(), text, skeleton, conflicts, table: resolution.table }
    }

    pub fn named(folder: &Path, name: &str) -> Result<Self> {
        Ok(Self::new(name, suite::skeleton(folder, name)?))
    }

    /// The real programs that the grammar accepts, or random sentences if the suite has none.
    pub fn sentences(&self, folder: &Path) -> Result<Vec<Vec<TerminalId>>> {
        let Some(programs) = suite::programs(folder, &self.name)? else {
            return sentences::random(&self.skeleton, &self.table);
        };
        let names = self.skeleton.terminals.iter().map(String::as_str);
        let ids: HashMap<_, _> = names.zip((0..).map(TerminalId::new)).collect();
        let sentence = |line: &String| {
            let sentence = line.split_whitespace().map(|name| ids.get(name).copied());
            sentence
                .collect::<Option<Vec<_>>>()
                .filter(|it| interpret::parse(&self.table, it).is_ok())
        };
        Ok(programs.iter().filter_map(sentence).collect())
    }

    /// The [sentences](Self::sentences) as a worker's input, for the plain work.
    pub fn input(&self, folder: &Path) -> Result<Input> {
        self.input_of(folder, &self.sentences(folder)?)
    }

    /// The same, for a caller that has the sentences already.
    pub fn input_of(&self, folder: &Path, sentences: &[Vec<TerminalId>]) -> Result<Input> {
        let checksum = self.checksum(sentences, Work::default())?;
        let mut published = corpus::STREAMS.iter().filter(|_| corpus::folder().is_some());
        if published.any(|&(name, sum)| name == self.name && sum != checksum) {
            return Err(format!("the stream of {} has the wrong checksum", self.name).into());
        }
        Input::new(folder.join("input").join(&self.name), sentences, checksum)
    }

    /// The sum of what the work gives for each sentence, by the reference interpreter.
    pub fn checksum(&self, sentences: &[Vec<TerminalId>], work: Work) -> Result<u32> {
        let (mut sum, mut lengths) = (0_u32, Vec::new());
        for sentence in sentences {
            let reduced = interpret::parse(&self.table, sentence);
            for id in reduced.map_err(|_| format!("{} rejects its input", self.name))? {
                let production = self.skeleton.grammar.production(id);
                let rules = source::children(production).count();
                let length = lengths.drain(lengths.len() - rules..).sum::<u32>()
                    + (production.symbols.len() - rules) as u32;
                lengths.push(length);
                if production.glue.is_some() {
                    sum = sum.wrapping_add(if work.spans { 1 + length } else { 1 });
                }
            }
        }
        Ok(sum)
    }

    /// The same grammar with one more alternative for its start: [`SPARE`], so many times. It takes
    /// the same input, to the same value.
    pub fn with_spare(&self, times: usize) -> Self {
        let start = &self.skeleton.rules[self.skeleton.start().index()];
        let spares = vec![SPARE; times].join(" ");
        Self::new(&self.name, format!("{}\n{start}: {spares} ;", self.text))
    }
}
