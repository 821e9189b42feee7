//! How costs grow with the input and with the grammar.

use std::collections::HashSet;

use tightlr_support::source::Work;

use crate::grammar::Grammar;
use crate::options::Options;
use crate::package::Profile;
use crate::report::{self, figure, row};
use crate::tools::{self, Tool, tightlr};
use crate::worker::{self, Input};
use crate::{Result, suite};

const TIMES: usize = 10;

/// Makes a parser, and gives it no token.
const NO_TOKEN: &str = "drop(std::hint::black_box(Parser::start())); 0";

pub fn input(options: &Options) -> Result {
    let folder = &options.folder;
    let (json, lua) = (Grammar::named(folder, "json")?, Grammar::named(folder, "lua")?);
    let list = |n: usize| format!("LBRACKET {} NULL RBRACKET", "TRUE COMMA ".repeat(10_000 * n));
    let nest = |n: usize| "LBRACKET ".repeat(2000 * n) + &"RBRACKET ".repeat(2000 * n);
    let file = suite::programs(folder, "lua")?.into_iter().flatten().next().unwrap_or_default();
    let program = |n: usize| format!("DO {file} END ").repeat(n);
    let cases: [(_, _, &dyn Fn(usize) -> String); 3] = [
        ("a long JSON array", &json, &list),
        ("deeply nested JSON", &json, &nest),
        ("a Lua file, repeated", &lua, &program),
    ];

    let mut rows = Vec::new();
    for layout in options.layouts(&["vector"]) {
        for (about, grammar, text) in cases {
            let program = tightlr::build(folder, grammar, layout)?;
            let count = |times| {
                let sentences = [grammar.skeleton.sentence(&text(times))];
                let checksum = grammar.checksum(&sentences, Work::default())?;
                let input = Input::new(folder.join("input/grown"), &sentences, checksum)?;
                let instructions = worker::instructions(&program, &input)?;
                Result::Ok((input.units, instructions, worker::allocations(&program, &input)?))
            };
            let ((tokens, once, first), (_, more, second)) = (count(1)?, count(TIMES)?);
            rows.push(row![about, layout, tokens, figure(more / once), first, second]);
        }

        let main = tools::main(&tightlr::items(&json, layout), NO_TOKEN);
        let name = Tool::Tightlr(layout).program("unused");
        let program = tightlr::package(folder)?.build(&name, &main, Profile::Release)?;
        let input = Input::new(folder.join("input/empty"), &[Vec::new()], 0)?;
        let allocations = worker::allocations(&program, &input)?;
        rows.push(row!["before the first token", layout, 0, "-", allocations, "-"]);
    }
    let caption = "One parse, and one of ten times the input, as callgrind counts them.";
    let head = [
        "Input",
        "Layout",
        "Tokens",
        "Instructions, 10× / 1×",
        "Allocations, 1×",
        "Allocations, 10×",
    ];
    report::table(caption, &head, &rows);
    Ok(())
}

pub fn grammar(options: &Options) -> Result {
    let (mut rows, rounds) = (Vec::new(), options.rounds(3));
    for grammar in options.grammars(|it| matches!(&*it.name, "php" | "ruby"))? {
        for (own_tokens, tokens) in [(false, "shared"), (true, "their own")] {
            let [(one, few), (ten, many)] = [1, TIMES].map(|n| copies(&grammar, n, own_tokens));
            for layout in options.layouts(&["vector"]) {
                let expand = |grammar| tightlr::expansion(&options.folder, grammar, layout, rounds);
                let (small, large) = (expand(&one)?.seconds, expand(&ten)?.seconds);
                let [states, small, large, time] =
                    [many as f64 / few as f64, small, large, large / small].map(figure);
                rows.push(row![grammar.name, tokens, layout, small, large, time, states]);
            }
        }
    }
    let caption = format!(
        "The CPU time to expand one copy of a grammar, and ten under one start: the least of \
         {rounds}, the compiler's own start included."
    );
    let head = ["Grammar", "Tokens", "Layout", "s, 1×", "s, 10×", "10× / 1×", "States, 10× / 1×"];
    report::table(&caption, &head, &rows);
    Ok(())
}

/// Copies of a grammar, each behind a token that selects it; and the number of states.
fn copies(grammar: &Grammar, copies: usize, own_tokens: bool) -> (Grammar, usize) {
    let Grammar { name, text, skeleton, .. } = grammar;
    let tokens = skeleton.tokens().iter().filter(|_| own_tokens);
    let renamed: HashSet<_> = skeleton.rules.iter().chain(tokens).map(String::as_str).collect();
    let rename = |text: &str, copy: usize| -> String {
        let word = |word: &str| {
            let name = word.trim_end_matches([' ', '\n', ':']);
            let suffix = if renamed.contains(name) { format!("_{copy}") } else { String::new() };
            format!("{name}{suffix}{}", &word[name.len()..])
        };
        text.split_inclusive([' ', '\n']).map(word).collect()
    };

    let (declarations, productions) = text.split_once("%%").expect("a skeleton has two parts");
    let start = &skeleton.rules[skeleton.start().index()];
    let productions =
        |copy| format!("copies: COPY{copy} {start}_{copy} ;{}", rename(productions, copy));
    let declarations: String =
        (0..if own_tokens { copies } else { 1 }).map(|copy| rename(declarations, copy)).collect();
    let productions: String = (0..copies).map(productions).collect();
    let grammar = Grammar::new(name, format!("{declarations}%start copies\n%%\n{productions}"));
    let states = grammar.table.rows.len();
    (grammar, states)
}
