//! Random grammars with mid-rule actions, through the macro and through Bison. They must have the
//! same numbers of conflicts, and run the same actions on the same values in the same order.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use fastrand::Rng;
use tightlr_tables::automaton::{Algorithm, Automaton};
use tightlr_tables::grammar::{Grammar, Production, Symbol, Terminal};
use tightlr_tables::resolve::Resolution;
use tightlr_tables::{RuleId, TerminalId, analysis};

use super::program::{folder, printed_by, run};

const GRAMMARS: usize = 60;
const SENTENCES: usize = 40;
const TOKENS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Token(usize),
    Rule(usize),
    Error,
    Block,
}

/// The alternatives of each rule. Every symbol but `error` has a number as its value.
struct Sample(Vec<Vec<Vec<Item>>>);

impl Sample {
    fn random(rng: &mut Rng) -> Self {
        let rules = rng.usize(1..5);
        let item = |rng: &mut Rng| match rng.u8(..16) {
            0 => Item::Error,
            1..5 => Item::Block,
            5..9 => Item::Rule(rng.usize(..rules)),
            _ => Item::Token(rng.usize(..TOKENS)),
        };
        let alternative = |rng: &mut Rng| (0..rng.usize(..6)).map(|_| item(rng)).collect();
        Self((0..rules).map(|_| (0..rng.usize(1..4)).map(|_| alternative(rng)).collect()).collect())
    }

    /// Whether it has a block, uses all its rules, and cannot reduce forever.
    fn is_sane(&self) -> bool {
        let mut grammar = Grammar { rules: self.0.len(), ..Grammar::default() };
        let tokens = [(); TOKENS].map(|()| grammar.add_terminal(Terminal::default()));
        for (rule, items) in self.alternatives() {
            let symbol = |item: &Item| match *item {
                Item::Token(token) => Symbol::Terminal(tokens[token]),
                Item::Rule(rule) => Symbol::Rule(RuleId::new(rule)),
                Item::Error => Symbol::Terminal(TerminalId::ERROR),
                Item::Block => {
                    let marker = grammar.add_rule();
                    grammar.add_production(Production::new(marker, Vec::new()));
                    Symbol::Rule(marker)
                }
            };
            let symbols = items.iter().map(symbol).collect();
            grammar.add_production(Production::new(RuleId::new(rule), symbols));
        }
        grammar.add_entry(RuleId(0));
        let is_endless = || {
            let automaton = Automaton::new(&grammar, Algorithm::Lalr).unwrap();
            let table = Resolution::new(&grammar, &automaton).table;
            table.endless(&analysis::nullable(&grammar)).is_some()
        };
        grammar.rules > self.0.len() + 1
            && !analysis::productive(&grammar).contains(&false)
            && !analysis::reachable(&grammar).contains(&false)
            && analysis::cycles(&grammar).is_empty()
            && !is_endless()
    }

    fn alternatives(&self) -> impl Iterator<Item = (usize, &Vec<Item>)> {
        self.0.iter().enumerate().flat_map(|(rule, all)| all.iter().map(move |items| (rule, items)))
    }

    /// Adds the tokens of a random derivation. `error` is any token, and a deep rule is left out.
    fn derive(&self, rule: usize, depth: usize, rng: &mut Rng, sentence: &mut Vec<usize>) {
        for item in rng.choice(&self.0[rule]).unwrap() {
            match *item {
                Item::Token(token) => sentence.push(token),
                Item::Error => sentence.push(rng.usize(..TOKENS)),
                Item::Rule(rule) if depth < 4 => self.derive(rule, depth + 1, rng, sentence),
                Item::Rule(_) | Item::Block => {}
            }
        }
    }

    /// The rules, in Rust or in yacc. Each action prints its number and the values before it, and a
    /// mid-rule action also changes the first of them.
    fn rules(&self, rust: bool) -> String {
        let (mut text, mut actions) = (String::new(), 0..);
        let mut action = |before: &[Item], is_midrule: bool| {
            let places = (1..).zip(before).filter(|(_, item)| **item != Item::Error);
            let value = |(at, _)| match (rust, is_midrule) {
                (true, true) => format!("*v{at}"),
                (true, false) => format!("v{at}"),
                (false, _) => format!("${at}"),
            };
            let values: Vec<_> = places.map(value).collect();
            let change = values.first().filter(|_| is_midrule).map(|it| format!("{it} += 1;"));
            let sum: String =
                (2..).zip(&values).map(|(by, it)| format!(" + {by} * {it}")).collect();
            let call = format!("note({}, 0{sum})", actions.next().unwrap());
            let (change, result) = (change.unwrap_or_default(), format!("$$ = {call};"));
            format!("{{ {change} {} }}", if rust { call } else { result })
        };
        for (rule, alternatives) in self.0.iter().enumerate() {
            text += &if rust { format!("r{rule}: u32 =") } else { format!("r{rule}:") };
            for (index, items) in alternatives.iter().enumerate() {
                text += if index == 0 { " " } else { "\n | " };
                for (at, item) in items.iter().enumerate() {
                    if rust && *item != Item::Error {
                        write!(text, "mut v{}:", at + 1).unwrap();
                    }
                    text += &match *item {
                        Item::Token(token) => format!("T{token} "),
                        Item::Rule(rule) => format!("r{rule} "),
                        Item::Error => "error ".into(),
                        Item::Block if rust => format!("<u32>{} ", action(&items[..at], true)),
                        Item::Block => action(&items[..at], true),
                    };
                }
                text += &format!("{} {}", if rust { "=>" } else { "" }, action(items, false));
            }
            text += ";\n";
        }
        text
    }
}

const PROLOGUE: &str = r#"%define api.value.type {unsigned}
%token T0 T1 T2 T3 T4
%code {
#include <stdio.h>
static const char *input;
static int yylex(void) { return *input ? (yylval = *input++ - '0') + T0 : 0; }
static void yyerror(const char *message) {}
static unsigned note(int action, unsigned sum) { printf("%d:%u ", action, sum); return sum % 997; }
}
%%
"#;

const EPILOGUE: &str = r#"%%
int main(int count, char **sentences) {
    for (int at = 1; at < count; at++) { input = sentences[at]; printf("%d\n", yyparse()); }
}
"#;

const RUST: &str = r#"#![allow(warnings)]
fn note(action: u32, sum: u32) -> u32 { print!("{action}:{sum} "); sum % 997 }
"#;

/// Bison's numbers of shift/reduce and reduce/reduce conflicts, and what its parser prints.
fn bison(sample: &Sample, sentences: &[String]) -> ([usize; 2], String) {
    let [grammar, source, program] = ["bison.y", "bison.c", "bison"].map(|it| folder().join(it));
    fs::write(&grammar, format!("{PROLOGUE}{}{EPILOGUE}", sample.rules(false))).unwrap();
    let (_, warnings) =
        run(Command::new("bison").env("LC_ALL", "C").arg("-o").args([&source, &grammar]));
    run(Command::new("cc").arg("-o").args([&program, &source]));
    let count = |kind| {
        let before = warnings.split_once(kind).and_then(|(before, _)| before.rsplit(' ').next());
        before.map_or(0, |number| number.parse().unwrap())
    };
    ([" shift/reduce", " reduce/reduce"].map(count), run(Command::new(program).args(sentences)).0)
}

#[test]
#[ignore = "needs bison and cc"]
fn conflicts_and_actions_are_bisons() {
    let (mut rng, mut main) = (Rng::with_seed(0), String::new());
    let (mut expected, mut with_conflicts) = (Vec::new(), 0);
    while expected.len() < GRAMMARS * SENTENCES {
        let sample = Sample::random(&mut rng);
        if !sample.is_sane() {
            continue;
        }
        let sentence = |_| {
            let mut tokens = Vec::new();
            sample.derive(0, 0, &mut rng, &mut tokens);
            tokens.iter().map(ToString::to_string).collect()
        };
        let sentences: Vec<String> = (0..SENTENCES).map(sentence).collect();
        let ([shift_reduce, reduce_reduce], printed) = bison(&sample, &sentences);
        with_conflicts += usize::from(shift_reduce + reduce_reduce > 0);

        let rules = sample.rules(true);
        let layout = rng.choice(["vector", "small", "fast"]).unwrap();
        let tokens = (0..TOKENS).map(|it| format!("T{it}(u32) matches '{it}' => {{ {it} }},"));
        // The macro refuses the grammar unless it finds just these numbers.
        main += &format!(
            "{{ tightlr::grammar! {{
                #[conflicts(shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]
                #[layout({layout})] parser P; tokens char {{ {} }} pub {rules}
            }}
            for text in {sentences:?} {{
                println!(\"{{}}\", u8::from(P::r0().parse_recovering(text.chars()).0.is_none()));
            }} }}\n",
            String::from_iter(tokens),
        );
        let lines = printed.lines().zip(sentences);
        expected
            .extend(lines.map(|(line, text)| (line.to_string(), format!("{text:?} in\n{rules}"))));
    }

    let printed = printed_by("ours", &format!("{RUST}fn main() {{\n{main}}}\n"));
    assert_eq!(printed.lines().count(), expected.len());
    for (ours, (bisons, case)) in printed.lines().zip(&expected) {
        assert_eq!(ours, bisons, "{case}");
    }
    let accepted = printed.lines().filter(|line| line.ends_with('0')).count();
    println!("{with_conflicts} grammars have conflicts, and {accepted} sentences are accepted");
    assert!(with_conflicts > GRAMMARS / 5 && accepted > expected.len() / 3);
}
