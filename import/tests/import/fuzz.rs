//! Damaged grammars, given to every reader.
//!
//! `TIGHTLR_EFFORT=n` tries `n` times as many. `TIGHTLR_IMPORT_FILES` adds grammars to damage.

use std::path::Path;
use std::{env, fs, panic};

use fastrand::Rng;
use tightlr_import::{Format, Options, convert};

use crate::CASES;

const PIECES: &str = "%% %{ %} { } ( ) [ ] < > ' \" \\ /* */ // \n \t \u{c} \0 é 𝄞 $ $1 $0 $$ @ : ; | . \
    ::= -> ? # r#\" %prec %empty %token %left %type %start %if %else %endif %fallback %wildcard \
    %token_class %parse-param %stack_size %parser error YYEOF self A a 0 pomelo! => <> ! , = 'a'";

fn damage(random: &mut Rng, sample: &[u8]) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    let pieces: Vec<_> = PIECES.split(' ').collect();
    for _ in 0..random.usize(1..4) {
        // Half of the changes are to whole words or lines, so that the file often stays readable.
        let boundary = [None, None, Some(b' '), Some(b'\n')][random.usize(..4)];
        let next = |from: usize| match boundary {
            Some(byte) => {
                bytes[from..].iter().position(|&it| it == byte).map_or(bytes.len(), |at| from + at)
            }
            None => from,
        };
        let start = next(random.usize(..=bytes.len()));
        let end = next((start + random.usize(1..6)).min(bytes.len()));
        let elsewhere = next(random.usize(..=bytes.len()));
        match random.u8(..8) {
            0 => bytes.truncate(start),
            1 | 2 => drop(bytes.drain(start..end)),
            3 | 4 => drop(bytes.splice(elsewhere..elsewhere, bytes[start..end].to_vec())),
            5 => bytes.insert(start, random.u8(..)),
            _ => drop(bytes.splice(
                start..start,
                format!(" {}", pieces[random.usize(..pieces.len())]).bytes(),
            )),
        }
    }
    bytes
}

fn check(bytes: &[u8], from: Option<Format>) {
    let mut options = Options::default();
    options.from = from;
    options.drop_in =
        bytes.windows(7).any(|word| word == b"\ngramma") && bytes.len().is_multiple_of(2);
    let conversion = convert(Path::new("grammar"), bytes, options);
    assert_eq!(conversion.faithful, !conversion.notes.lines().any(|it| it.starts_with("error: ")));
    assert!(conversion.module.is_some() || !conversion.faithful);
    // A recogniser has no code of the user's, so it must be valid Rust whatever the input was.
    if let Some(module) = conversion.module.filter(|it| it.contains("\n    pub parser Grammar;\n"))
    {
        syn::parse_file(&module).unwrap();
    }
}

#[test]
fn no_damage_makes_the_converter_panic() {
    let mut samples: Vec<_> = CASES.iter().map(|(_, text)| text.as_bytes().to_vec()).collect();
    samples.extend(crate::lalrpop::GRAMMARS.map(|text| text.as_bytes().to_vec()));
    if let Some(paths) = env::var_os("TIGHTLR_IMPORT_FILES") {
        samples.extend(env::split_paths(&paths).map(|path| fs::read(path).unwrap()));
    }
    let effort: u64 = env::var("TIGHTLR_EFFORT").map_or(1, |it| it.parse().unwrap());
    for seed in 0..1000 * effort {
        let random = &mut Rng::with_seed(seed);
        let sample = &samples[random.usize(..samples.len())];
        let bytes = damage(random, sample);
        let from = random.choice(Format::ALL).filter(|_| random.u8(..8) == 0);
        let result = panic::catch_unwind(|| check(&bytes, from));
        assert!(result.is_ok(), "seed {seed}, {from:?}:\n{}", String::from_utf8_lossy(&bytes));
    }
}
