//! Damages random programs, and compares the trees and the errors that recovery gives with LALRPOP's.
//!
//! LALRPOP reads a token before every reduction, as `#[read_ahead]` does. With that attribute and
//! against LALRPOP's canonical tables, every result must be the same. Its default tables merge states,
//! and so may reduce for a token that they then refuse. For those, and without the attribute, the
//! program prints how often the results are the same.

mod ours;

use fastrand::Rng;
use lalrpop_util::{ParseError, lalrpop_mod};

lalrpop_mod!(
    #[allow(clippy::all)]
    canonical,
    "/canonical/peer.rs"
);
lalrpop_mod!(
    #[allow(clippy::all)]
    merged,
    "/merged/peer.rs"
);

const PROGRAMS: usize = 20_000;

/// The tree, and where the error of each `?` that was reduced starts.
type Outcome = Option<(String, Vec<usize>)>;

macro_rules! peer {
    ($module:ident) => {
        |text: &str| -> Outcome {
            let mut errors = Vec::new();
            let tokens = text.chars().enumerate().map(|(at, c)| Ok((at, c, at + 1)));
            let tree = $module::FileParser::new().parse(&mut errors, tokens).ok()?;
            let start = |error: &ParseError<usize, char, ()>| match error {
                ParseError::UnrecognizedToken { token, .. } => token.0,
                _ => text.len(),
            };
            Some((tree, errors.iter().map(start).collect()))
        }
    };
}

macro_rules! ours {
    ($parser:ident) => {
        |text: &str| -> Outcome {
            let mut starts = Vec::new();
            let tree = ours::$parser::file(&mut starts).parse_recovering(text.chars()).0?;
            Some((tree, starts))
        }
    };
}

fn main() {
    let rng = &mut Rng::with_seed(0);
    let texts: Vec<_> = (0..PROGRAMS).map(|_| damaged(rng)).collect();
    let run = |parse: &dyn Fn(&str) -> Outcome| Vec::from_iter(texts.iter().map(|it| parse(it)));
    let (canonical, merged) = (run(&peer!(canonical)), run(&peer!(merged)));
    let (nested, ahead) = (run(&ours!(Nested)), run(&ours!(ReadingAhead)));

    println!(
        "| Of {PROGRAMS} programs | LALRPOP's tables | The same result | Only LALRPOP has a tree |"
    );
    println!("| --- | --- | ---: | ---: |");
    for (name, ours) in [("`nested`", &nested), ("with `#[read_ahead]`", &ahead)] {
        for (tables, theirs) in [("canonical", &canonical), ("default", &merged)] {
            let both = || ours.iter().zip(theirs);
            let same = both().filter(|(a, b)| a == b).count();
            let lost = both().filter(|(a, b)| a.is_none() && b.is_some()).count();
            println!("| {name} | {tables} | {same} | {lost} |");
        }
    }

    let recovered = canonical.iter().flatten().filter(|(_, errors)| !errors.is_empty()).count();
    assert!(recovered > PROGRAMS / 2, "only {recovered} programs needed recovery");
    for ((text, ours), theirs) in texts.iter().zip(&ahead).zip(&canonical) {
        assert_eq!(ours, theirs, "{text}");
    }
}

/// A program in which up to four tokens are deleted, inserted or replaced.
fn damaged(rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(1..4) {
        derive('i', 0, rng, &mut text);
    }
    for _ in 0..rng.usize(1..5) {
        let at = rng.usize(..=text.len());
        let other = rng.choice("FLIEx1()[]{},;=+*".as_bytes()).filter(|_| rng.bool());
        let end = text.len().min(at + usize::from(other.is_none() || rng.bool()));
        text.replace_range(at..end, &String::from_iter(other.map(|&it| char::from(it))));
    }
    text
}

/// Appends what a symbol derives: `i` is an item, `s` a statement and `e` an expression.
fn derive(symbol: char, depth: usize, rng: &mut Rng, text: &mut String) {
    let alternatives: &[&str] = match symbol {
        'i' => &["Lx=e;", "Fx(){s}", "Fx(x,x){sss}"],
        's' => &["e;", "Lx=e;", "Ie{s}", "Ie{}E{ss}"],
        'e' => &["1", "x", "e+e", "e*e", "(e)", "x()", "x(e,e)", "[]", "[e,e]"],
        token => return text.push(token),
    };
    let count = if depth > 3 { 2 } else { alternatives.len() };
    for symbol in alternatives[rng.usize(..count)].chars() {
        derive(symbol, depth + 1, rng, text);
    }
}
