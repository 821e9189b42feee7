//! Rendering takes any span and any text.
//!
//! `TIGHTLR_EFFORT=n` tries `n` times as many.

use std::ops::Range;

use fastrand::Rng;
use tightlr::{ErrorKind, SourceFile, SyntaxError};

use crate::repaired;

const TOKENS: [&str; 11] = ["let", "print", "=", ";", ",", "(", ")", "{", "}", "a", "中中"];
const BLANKS: [&str; 9] = [" ", " ", " ", "\t", "\n", "\r", "\r\n", "\u{85}", "\u{2028}"];
const ODD: [&str; 12] = [
    "\0",
    "\u{1b}[2J",
    "\u{7f}",
    "\u{9b}",
    "é",
    "e\u{301}",
    "🦀",
    "\u{200d}",
    "\u{202e}",
    "\u{feff}",
    "\u{b}",
    "...",
];

fn rounds() -> usize {
    1500 * std::env::var("TIGHTLR_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

fn text(rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..25) {
        let piece = rng.choice([&TOKENS[..], &TOKENS, &BLANKS, &BLANKS, &ODD]).unwrap();
        let piece = rng.choice(piece).unwrap();
        let is_long = !TOKENS[..9].contains(piece) && rng.u8(..30) == 0;
        text += &piece.repeat(if is_long { rng.usize(..300) } else { 1 });
    }
    text
}

/// Any offset in a text of `len` bytes, and a few outside.
fn offset(rng: &mut Rng, len: usize) -> usize {
    if rng.u8(..20) == 0 { usize::MAX - rng.usize(..2) } else { rng.usize(..len + 4) }
}

fn assert_is_tame(picture: &str) {
    let is_raw = |c: char| c.is_control() && c != '\n' || "\u{202e}\u{2028}".contains(c);
    assert!(!picture.contains(is_raw), "{picture:?}");
    // The title and the help are left out. A tab takes four columns.
    let mut source_lines = picture.lines().filter(|line| !line.starts_with(['e', 'h']));
    assert!(source_lines.all(|line| line.chars().count() < 2000), "{picture}");
    assert!(picture.lines().count() < 50, "{picture}");
}

/// The line and the column of a byte, found the slow and plain way.
fn position(text: &str, offset: usize) -> String {
    let mut offset = (0..=offset.min(text.len())).rfind(|&it| text.is_char_boundary(it)).unwrap();
    if text[..offset].ends_with('\r') && text[offset..].starts_with('\n') {
        offset -= 1;
    }
    let before = &text[..offset];
    let before = before.strip_prefix('\u{feff}').unwrap_or(before).replace("\r\n", "\n");
    let lines: Vec<_> = before.split(['\n', '\r']).collect();
    format!("{}:{}", lines.len(), lines.last().unwrap().chars().count() + 1)
}

fn check(error: &SyntaxError, text: &str) {
    let picture = error.render("f", text).to_string();
    assert_is_tame(&picture);
    let origin = format!("--> f:{}\n", position(text, error.span().start));
    assert!(picture.contains(&origin), "{text:?} {error:?} {origin}{picture}");
    assert!(picture.contains('^'), "{text:?} {error:?}\n{picture}");
    assert_eq!(picture.contains("help: "), !error.to_string().ends_with(picture_title(&picture)));
    assert_eq!(SourceFile::new("f", text).render(error).to_string(), picture);
}

fn picture_title(picture: &str) -> &str {
    &picture.lines().next().unwrap()["error: ".len()..]
}

#[test]
fn errors_in_random_text() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..rounds() / 3 {
        let text = text(&mut rng);
        repaired(&text).iter().take(3).for_each(|error| check(error, &text));
    }
}

#[test]
fn errors_whose_spans_belong_to_no_text() {
    let mut rng = Rng::with_seed(12);
    let errors =
        ["print (a = ;", "{ let", "print a = = ; ; ;", "let ( ) a a;"].map(repaired).concat();
    for _ in 0..rounds() {
        let text = text(&mut rng);
        let error = rng.choice(&errors).unwrap().clone();
        check(&error.map_location(|_| offset(&mut rng, text.len())), &text);
    }
}

#[test]
fn bytes_that_are_not_utf8() {
    let mut rng = Rng::with_seed(13);
    let error = repaired("print (a = ;").remove(0);
    for _ in 0..rounds() / 3 {
        let mut bytes = text(&mut rng).into_bytes();
        bytes.retain(|_| rng.u8(..8) > 0);
        let error = error.clone().map_location(|_| offset(&mut rng, bytes.len()));
        let file = SourceFile::new("f", &bytes);
        let picture = file.render(&error);
        assert_is_tame(&picture.to_string());
        assert!(!picture.color(true).to_string().contains("\u{1b}[2J"));
    }
}

#[test]
fn the_message_and_the_path_are_made_printable_too() {
    let error = SyntaxError::new(ErrorKind::Action, "a\u{1b}[0m\u{9b}\0\r\nb", 0..1);
    let picture = error.render("x\u{1b}\n.txt", "a").to_string();
    assert!(picture.starts_with("error: a␛[0m�␀\n       b\n --> x␛␊.txt:1:1\n"), "{picture}");
}

#[test]
fn a_megabyte_is_cut_to_the_parts_around_the_place() {
    const SIZE: usize = 1 << 20;
    for unit in ["a", "中", "\u{301}", " ", "\n"] {
        let text = unit.repeat(SIZE / unit.len());
        for span in [0..1, SIZE / 2..SIZE / 2 + 1, Range { start: 9, end: SIZE - 9 }] {
            if unit == "\n" && span.len() > 1 {
                continue;
            }
            let picture = SyntaxError::new(ErrorKind::Action, "", span).render("f", &text);
            assert!(picture.to_string().len() < 1000, "{unit:?}");
        }
    }
}
