//! Random input for the macros, checked against the [`laws`].
//!
//! A case is made from its number alone. The tests run the first few, and `docs/limits.md` has the
//! command for a long run. A failure names its case, and `TIGHTLR_FUZZ_FROM` starts a run there.

mod annotations;
mod findings;
mod grammars;
mod laws;
mod samples;
mod tokens;

use std::collections::BTreeMap;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, thread};

use fastrand::Rng;
use proc_macro2::TokenStream;

use crate::syntax::Invocation;

/// A quarter of what rustc has.
const STACK_BYTES: usize = 2 << 20;

/// A case that takes this long is taken to hang. Most take some milliseconds.
const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// A random grammar, which may have conflicts but is well formed.
    Grammar,
    /// A valid grammar after a few random edits.
    Mutant,
    /// Random tokens.
    Soup,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Parser,
    Errors,
}

/// Makes a case, and gives its kind and the errors that `check` finds in it.
fn case(
    number: u64,
    check: impl Fn(TokenStream, Invocation) -> Vec<String>,
) -> (Kind, Vec<String>) {
    let rng = &mut Rng::with_seed(number);
    let invocation = if rng.bool() { Invocation::Macro } else { Invocation::Derive };
    let check = |input| check(input, invocation);
    let valid = match rng.u8(..8) {
        0 => return (Kind::Soup, check(tokens::soup(invocation, rng))),
        1..4 => samples::any(invocation, rng),
        4 => grammars::random(invocation, "", rng),
        _ => {
            let check =
                |attribute| check(grammars::random(invocation, attribute, &mut rng.clone()));
            // With its conflicts accepted as the error advises, a grammar goes on to its layout.
            let errors = check("#[conflicts(shift_reduce = 0)]");
            let advice = errors.first().and_then(|error| error.split('`').nth(1));
            let accepted = advice.filter(|advice| advice.starts_with("#[conflicts")).map(check);
            return (Kind::Grammar, accepted.unwrap_or(errors));
        }
    };
    (Kind::Mutant, check(tokens::mutant(valid, rng)))
}

/// Checks a case on a thread of its own, whose name tells the case even if its stack overflows.
/// `None` if it fails.
fn run(number: u64) -> Option<(Kind, Outcome)> {
    let ((show, shown), (finish, finished)) = (mpsc::channel(), mpsc::channel());
    let check = move |input: TokenStream, invocation| {
        let _ = show.send(input.to_string());
        laws::check(&input, invocation)
    };
    let thread = thread::Builder::new().name(format!("case {number}")).stack_size(STACK_BYTES);
    thread.spawn(move || finish.send(case(number, check))).expect("there is room for a thread");
    let input = || shown.try_iter().last().unwrap_or_default();
    match finished.recv_timeout(PATIENCE) {
        Ok((kind, errors)) if errors.is_empty() => Some((kind, Outcome::Parser)),
        Ok((kind, _)) => Some((kind, Outcome::Errors)),
        Err(RecvTimeoutError::Timeout) => panic!("case {number} hangs on: {}", input()),
        Err(RecvTimeoutError::Disconnected) => {
            eprintln!("case {number} fails on: {}", input());
            None
        }
    }
}

#[derive(Debug, Default)]
struct Tally {
    passed: BTreeMap<(Kind, Outcome), usize>,
    failed: Vec<u64>,
}

impl Tally {
    fn add(&mut self, number: u64) {
        match run(number) {
            Some(result) => *self.passed.entry(result).or_default() += 1,
            None => self.failed.push(number),
        }
    }
}

#[test]
fn the_first_cases_keep_the_laws() {
    let mut tally = Tally::default();
    (0..150).for_each(|number| tally.add(number));
    assert_eq!(tally.failed, []);
    // Cases that all stopped at the first check would prove little.
    for kind in [Kind::Grammar, Kind::Mutant] {
        for outcome in [Outcome::Parser, Outcome::Errors] {
            assert!(tally.passed.get(&(kind, outcome)) > Some(&3), "{tally:?}");
        }
    }
}

#[test]
#[ignore = "runs for TIGHTLR_FUZZ_SECONDS, or else for a minute"]
fn further_cases_keep_the_laws() {
    let setting = |name| env::var(name).ok().map(|text| text.parse().expect("a number"));
    let time = Duration::from_secs(setting("TIGHTLR_FUZZ_SECONDS").unwrap_or(60));
    let first = setting("TIGHTLR_FUZZ_FROM").unwrap_or_else(|| fastrand::u64(..1 << 48));
    let (start, mut tally) = (Instant::now(), Tally::default());
    for count in (1..).take_while(|_| start.elapsed() < time) {
        tally.add(first + count - 1);
        if count % 10_000 == 0 {
            println!("{count} cases from {first}: {tally:?}");
        }
    }
    println!("in all, from {first}: {tally:?}");
    assert_eq!(tally.failed, []);
}
