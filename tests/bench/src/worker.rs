//! Runs measured programs. `programs/worker.rs` has their side of the exchange.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use tightlr_tables::TerminalId;

use crate::Result;
use crate::system::{run, write};

/// A file for workers to read.
#[derive(Clone)]
pub struct Input {
    pub path: PathBuf,
    /// Its tokens, or the bytes of a text. Figures are given for one of these.
    pub units: usize,
    /// What a pass must give.
    pub checksum: u32,
}

impl Input {
    pub fn new(path: PathBuf, sentences: &[Vec<TerminalId>], checksum: u32) -> Result<Self> {
        let mut cells = Vec::new();
        for sentence in sentences {
            cells.extend(sentence.iter().map(|id| (id.index() - TerminalId::RESERVED) as u16));
            cells.push(u16::MAX);
        }
        write(&path, cells.iter().flat_map(|cell| cell.to_le_bytes()).collect::<Vec<_>>())?;
        Ok(Self { path, units: cells.len() - sentences.len(), checksum })
    }

    /// The nanoseconds in a worker's answer, if its checksum is right.
    fn check(&self, program: &Path, answer: &str) -> Result<f64> {
        let (program, expected) = (program.display(), self.checksum);
        match answer.trim().split_once(' ') {
            Some((time, checksum)) if checksum.parse() == Ok(expected) => Ok(time.parse()?),
            Some((_, other)) => Err(format!("{program} gave {other}, not {expected}").into()),
            None => Err(format!("{program} gave no answer").into()),
        }
    }
}

/// A program that waits to be asked for a pass.
struct Worker<'a> {
    program: &'a Path,
    input: &'a Input,
    child: Child,
}

impl<'a> Worker<'a> {
    fn start(program: &'a Path, input: &'a Input) -> Result<Self> {
        let mut command = Command::new(program);
        let child =
            command.arg(&input.path).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        Ok(Self { program, input, child })
    }

    fn pass(&mut self) -> Result<f64> {
        let mut answer = String::new();
        writeln!(self.child.stdin.as_mut().expect("piped"))?;
        BufReader::new(self.child.stdout.as_mut().expect("piped")).read_line(&mut answer)?;
        self.input.check(self.program, &answer)
    }
}

impl Drop for Worker<'_> {
    /// Waiting closes the worker's standard input, at which it ends.
    fn drop(&mut self) {
        let _ = self.child.wait();
    }
}

/// For each program, the nanoseconds per unit of its fastest pass. The programs take turns, so that
/// a slow spell of the machine falls on all of them.
pub fn race<'a>(
    runs: impl Iterator<Item = (&'a PathBuf, &'a Input)>,
    rounds: usize,
) -> Result<Vec<f64>> {
    let workers = runs.map(|(program, input)| Worker::start(program, input));
    let mut workers = workers.collect::<Result<Vec<_>>>()?;
    let mut times = vec![f64::INFINITY; workers.len()];
    for _ in 0..rounds {
        for (worker, time) in workers.iter_mut().zip(&mut times) {
            *time = time.min(worker.pass()? / worker.input.units as f64);
        }
    }
    Ok(times)
}

/// The instructions of one pass. Its profile is left beside the program, as `NAME.callgrind`.
pub fn instructions(program: &Path, input: &Input) -> Result<f64> {
    let profile = program.with_extension("callgrind");
    callgrind(program, input, &profile, &["--toggle-collect=*timed_pass*"])?;
    let profile = fs::read_to_string(profile)?;
    let total = profile.lines().find_map(|line| line.strip_prefix("totals: "));
    Ok(total.ok_or("callgrind's profile has no total")?.parse()?)
}

/// The calls of `malloc` and its kin in one pass of a Rust program.
pub fn allocations(program: &Path, input: &Input) -> Result<u64> {
    // Calls are counted even while nothing is collected, so the pass gets a dump of its own.
    let options = ["--zero-before=worker::timed_pass", "--dump-after=worker::timed_pass"];
    callgrind(program, input, &program.with_extension("calls"), &options)?;
    let dump = program.with_extension("calls.1");
    let profile = fs::read_to_string(&dump).map_err(|_| "callgrind did not find the pass")?;
    fs::remove_file(dump)?;
    let calls = profile.split("\ncfn=").filter_map(|call| {
        let (callee, rest) = call.split_once("\ncalls=")?;
        let allocates = matches!(callee, "malloc" | "calloc" | "realloc" | "posix_memalign");
        rest.split(' ').next()?.parse::<u64>().ok().filter(|_| allocates)
    });
    Ok(calls.sum())
}

fn callgrind(program: &Path, input: &Input, profile: &Path, options: &[&str]) -> Result {
    let request = input.path.with_file_name("request");
    write(&request, "\n")?;
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--tool=callgrind", "--compress-strings=no"]).args(options);
    valgrind.arg(format!("--callgrind-out-file={}", profile.display()));
    let answer = run(valgrind.arg(program).arg(&input.path).stdin(File::open(request)?))?;
    input.check(program, &answer).map(drop)
}
