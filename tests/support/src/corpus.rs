//! The corpus of real grammars and programs, read in place from the folder in [`VARIABLE`].

use std::collections::HashMap;
use std::path::PathBuf;

use tightlr_tables::TerminalId;
use tightlr_tables::resolve::Counts;

use crate::skeleton::Skeleton;

/// The environment variable that names the corpus's folder.
pub const VARIABLE: &str = "TIGHTLR_CORPUS";

/// The token streams, each with the checksum of the benchmark's work on it.
pub const STREAMS: [(&str, u32); 4] =
    [("json", 147_107), ("c11", 274_724), ("php", 299_349), ("postgres", 412_722)];

/// The corpus's folder, if there is one.
pub fn folder() -> Option<PathBuf> {
    std::env::var_os(VARIABLE).filter(|path| !path.is_empty()).map(PathBuf::from)
}

/// A file of the corpus.
pub fn read(path: &str) -> String {
    let path =
        folder().unwrap_or_else(|| panic!("set {VARIABLE} to the corpus's folder")).join(path);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

pub fn skeleton(name: &str) -> Skeleton {
    Skeleton::parse(&read(&format!("grammars/{name}.y")))
}

/// PostgreSQL's grammar without its rule `unreserved_keyword`, and the keywords of that rule.
pub fn postgres_without_keyword_rule() -> (Skeleton, Vec<String>) {
    let text = read("grammars/postgres.y");
    let (cut, kept): (Vec<_>, Vec<_>) =
        text.lines().partition(|it| it.contains("unreserved_keyword"));
    let keyword =
        |line: &&str| Some(line.strip_prefix("unreserved_keyword: ")?.split(' ').next()?.into());
    (Skeleton::parse(&kept.join("\n")), cut.iter().filter_map(keyword).collect())
}

/// The sentences of a token stream.
pub fn stream(name: &str) -> Vec<Vec<TerminalId>> {
    let names = skeleton(name).terminals;
    let ids: HashMap<_, _> = names.iter().map(String::as_str).zip(0..).collect();
    let sentence =
        |line: &str| line.split_whitespace().map(|name| TerminalId::new(ids[name])).collect();
    read(&format!("tokens/{name}.tok")).lines().map(sentence).collect()
}

/// What Bison makes of one grammar.
#[derive(Clone, Debug)]
pub struct Figures {
    pub name: String,
    pub lalr: Automaton,
    pub ielr: Automaton,
    pub table_bytes: usize,
}

/// The size and the conflicts of one of Bison's automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Automaton {
    pub states: usize,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl Automaton {
    pub fn conflicts(self) -> Counts {
        Counts { shift_reduce: self.shift_reduce, reduce_reduce: self.reduce_reduce }
    }
}

impl Figures {
    /// Whether the grammar is of a real language, and so counts in the means.
    pub fn is_real(&self) -> bool {
        !matches!(self.name.as_str(), "json" | "calc")
    }
}

/// Bison's figures for every grammar, the smallest first.
pub fn figures() -> Vec<Figures> {
    let row = |line: &str| {
        let cells: Vec<_> = line.split('\t').collect();
        let number = |column: usize| cells[column].parse().expect("a number");
        let automaton = |at| Automaton {
            states: number(at),
            shift_reduce: number(at + 1),
            reduce_reduce: number(at + 2),
        };
        let (lalr, ielr) = (automaton(4), automaton(7));
        Figures { name: cells[0].into(), lalr, ielr, table_bytes: number(10) }
    };
    read("figures.tsv").lines().skip(1).map(row).collect()
}

/// Where a sentence is rejected, and the sorted names of what could come there; `Ok` if it is not.
pub type Verdict = Result<(), (usize, Vec<String>)>;

/// Sentences of a grammar, as lines of token names, each with Bison's verdict.
pub fn verdicts(name: &str) -> Vec<(String, Verdict)> {
    let row = |line: &str| {
        let (sentence, verdict) = line.split_once('\t').expect("two columns");
        let mut words = verdict.split_whitespace();
        let Ok(position) = words.next().expect("a verdict").parse() else {
            return (sentence.into(), Ok(()));
        };
        let mut expected: Vec<_> = words.map(String::from).collect();
        expected.sort();
        (sentence.into(), Err((position, expected)))
    };
    read(&format!("verdicts/{name}.tsv")).lines().map(row).collect()
}

/// The geometric mean.
pub fn mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
