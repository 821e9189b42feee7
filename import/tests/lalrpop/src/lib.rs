//! Gives the same inputs to LALRPOP's parser and to the converted one. Most are broken on purpose.

#![cfg(test)]

use std::fmt::Debug;

macro_rules! modules {
    ($($name:ident),*) => {$(
        mod $name {
            #[allow(warnings, clippy::all)]
            pub mod old { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs")); }
            pub mod new { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_drop_in.rs")); }
            #[allow(dead_code)]
            mod plain { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_plain.rs")); }
        }
    )*};
}

modules!(bare, lexer, markers, recovery, sugar);

#[derive(Debug)]
#[allow(dead_code, reason = "only printed")]
pub struct Pair {
    left: i64,
    right: i64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place(usize);

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    Digit { value: u8 },
    Mark(char),
    Semicolon,
}

/// The seeds, and texts that differ from one by up to three words. `extra` has further words.
fn texts(seeds: &[&str], extra: &str, gap: &str) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let words: Vec<_> = seeds.iter().chain([&extra]).flat_map(|seed| seed.split(' ')).collect();
    let damaged = |(round, seed): (usize, &&str)| {
        let mut text: Vec<_> = seed.split(' ').collect();
        for _ in 0..round / seeds.len() % 4 {
            let start = random.usize(..=text.len());
            let end = (start + random.usize(..2)).min(text.len());
            text.splice(start..end, random.choice(&words).copied().filter(|_| random.bool()));
        }
        text.join(gap)
    };
    seeds.iter().cycle().take(4_000).enumerate().map(damaged).collect()
}

/// Returns whether the text was accepted.
fn assert_same<V: PartialEq + Debug, E: PartialEq + Debug>(
    text: &str,
    old: Result<V, E>,
    new: Result<V, E>,
) -> bool {
    assert_eq!(old, new, "{text:?}");
    old.is_ok()
}

#[test]
fn values_and_errors() {
    let seeds = [
        "let x = - 1 ! * 2 * 3 + 4 - ( 5 < 6 ) , pair 1 ? 2 . 3 ? 4 . 5 : 99999999999999999999 ,",
        "each x 1 , tuple x + . y , signs + . - . z , units ~ x ~ y ; , extra",
        "word b / ( b ) , word a / a , flag ! xy , flag x , list x + y + z",
        "tiers not not x & y & z",
    ];
    let (old, new) = (sugar::old::LinesParser::new(), sugar::new::LinesParser::new());
    let same = |text: &&String| assert_same(text, old.parse(3, text), new.parse(3, text));
    assert!(texts(&seeds, "$", " ").iter().filter(same).count() > 1_000);

    let (old, new) = (sugar::old::CheckedParser::new(), sugar::new::CheckedParser::new());
    let accepted = ["12 .", "300 .", "12"]
        .map(|text| assert_same(text, old.parse(1, text), new.parse(1, text)));
    assert_eq!(accepted, [true, false, false]);
}

#[test]
fn the_lexer_splits_text_the_same_way() {
    let seeds = ["Begin \t beginner \t end \t 42 123 1.5 \u{a0} \"a\\\"\" ≠ é -- - # x \n . \t .."];
    let (old, new) = (lexer::old::TokensParser::new(), lexer::new::TokensParser::new());
    for gap in ["", " "] {
        let same = |text: &&String| assert_same(text, old.parse(text), new.parse(text));
        assert!(texts(&seeds, "be 1. \" $ \r", gap).iter().filter(same).count() > 1_000);
    }
}

#[test]
fn markers_give_the_same_locations_unless_a_note_says_otherwise() {
    let grammar = include_str!(concat!(env!("OUT_DIR"), "/markers.lalrpop"));
    let notes = include_str!(concat!(env!("OUT_DIR"), "/markers_drop_in.notes"));
    let is_noted = |case: usize| {
        let is_own =
            |line: &str| [':', '>'].iter().any(|end| line.contains(&format!("Case{case}{end}")));
        let mut lines = (1..).zip(grammar.lines()).filter(|(_, line)| is_own(line));
        lines.any(|(number, _)| notes.contains(&format!("markers.lalrpop:{number}:")))
    };
    let (old, new) = (markers::old::AllParser::new(), markers::new::AllParser::new());
    let cases = 0..grammar.matches("<v:Case").count();
    let exact: Vec<_> = cases.clone().filter(|&case| !is_noted(case)).collect();
    println!("{} of {} alternatives have no note", exact.len(), cases.len());
    assert!(exact.len() > cases.len() / 2);
    for case in exact {
        let same = |choice: &usize| {
            let chosen = "abcd!".chars().enumerate().filter(|(bit, _)| choice >> bit & 1 == 1);
            let text = chosen.fold(format!(" {case}  "), |text, (_, c)| format!("{text}{c}  "));
            assert_same(&text, old.parse(&text).map_err(drop), new.parse(&text).map_err(drop))
        };
        assert!((0..32).filter(same).count() > 0);
    }
}

#[test]
fn recovery_gives_the_same_values_errors_and_dropped_tokens() {
    fn lex(text: &str) -> impl Iterator<Item = Result<(Place, Token<'_>, Place), char>> {
        text.char_indices().filter(|(_, c)| *c != ' ').map(|(at, c)| {
            let token = match c {
                '$' => return Err(c),
                'a'..='z' => Token::Word(&text[at..=at]),
                '0'..='9' => Token::Digit { value: c as u8 - b'0' },
                ';' => Token::Semicolon,
                _ => Token::Mark(c),
            };
            Ok((Place(at), token, Place(at + 1)))
        })
    }
    let mut recovered = 0;
    for text in &texts(&["a = 1 + ( 2 + ( 3 ) ) ; { b = 4 ; { } } c = ( 5 ) ;"], "$ ? 0", " ") {
        let (mut old_errors, mut new_errors) = (Vec::new(), Vec::new());
        let old = recovery::old::BlockParser::new().parse::<u32, _, _>(&mut old_errors, lex(text));
        let new = recovery::new::BlockParser::new().parse::<u32, _, _>(&mut new_errors, lex(text));
        recovered += usize::from(assert_same(text, old, new) && !old_errors.is_empty());

        assert_eq!(old_errors, new_errors, "{text:?}");
    }
    assert!(recovered > 1_000);
}

#[test]
fn tokens_need_no_locations() {
    let (old, new) = (bare::old::StartParser::new(), bare::new::StartParser::new());
    let same = |text: &&String| assert_same(text, old.parse(text.chars()), new.parse(text.chars()));
    assert!(
        texts(&["a e c", "a e d", "b e c", "b e d"], "x", "").iter().filter(same).count() > 1_000
    );
}
