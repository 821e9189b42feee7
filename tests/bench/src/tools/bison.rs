//! GNU Bison and `gcc -O2`: a pure parser, with the lexer in the same file so that it is inlined.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tightlr_support::skeleton::Skeleton;
use tightlr_support::source::{keyword, name};
use tightlr_tables::grammar::{Production, Symbol};

use crate::Result;
use crate::grammar::Grammar;
use crate::system::{run, write};

const PROLOGUE: &str = "%define api.pure full
%define api.token.prefix {T_}
%define api.value.type {uint32_t}
%param {const uint16_t **cursor}
%parse-param {uint32_t *value}
%code requires {#include <stdint.h>}
";

const WITHOUT_LOCATIONS: &str = "%code {
static int yylex(uint32_t *payload, const uint16_t **cursor) { return *(*cursor)++; }
static void yyerror(const uint16_t **cursor, uint32_t *value, const char *message) {}
}
";

/// A location is two offsets, like our spans. They are counted from address 0.
const WITH_LOCATIONS: &str = "%locations
%define api.location.type {struct span}
%code requires {struct span { uintptr_t start, end; };}
%code {
#define YYLLOC_DEFAULT(span, rhs, n) do { \\
    (span).start = (n) ? YYRHSLOC(rhs, 1).start : YYRHSLOC(rhs, 0).end; \\
    (span).end = YYRHSLOC(rhs, n).end; \\
} while (0)
static int yylex(uint32_t *payload, struct span *span, const uint16_t **cursor) {
    span->start = (uintptr_t)*cursor / sizeof **cursor;
    span->end = span->start + 1;
    return *(*cursor)++;
}
static void yyerror(struct span *span, const uint16_t **cursor, uint32_t *value, const char *message) {}
}
%initial-action { @$.start = @$.end = (uintptr_t)*cursor / sizeof **cursor; }
";

/// The arrays that hold Bison's automaton.
const TABLES: [&str; 8] =
    ["yypact", "yydefact", "yypgoto", "yydefgoto", "yytable", "yycheck", "yyr1", "yyr2"];

/// The number of Bison's first token, as in `worker.c`.
const FIRST_TOKEN: usize = 258;

/// Builds a worker. The parser alone is left beside it, with the extension `o`.
pub fn build(folder: &Path, grammar: &Grammar, spans: bool) -> Result<PathBuf> {
    let program = program(folder, grammar, spans);
    let (worker, object) = (program.with_extension("worker.c"), program.with_extension("o"));
    write(&worker, include_str!("../../programs/worker.c"))?;
    let mut bison = generate(folder, grammar, spans)?;
    let modified = |path: &Path| path.metadata().and_then(|it| it.modified()).ok();
    if modified(&program) <= modified(&worker).max(modified(&program.with_extension("y"))) {
        eprintln!("building {}-bison", grammar.name);
        run(&mut bison)?;
        let parser = program.with_extension("c");
        run(Command::new("gcc").args(["-O2", "-c", "-o"]).args([&object, &parser]))?;
        run(Command::new("gcc").args(["-O2", "-o"]).args([&program, &worker, &object]))?;
    }
    Ok(program)
}

/// Writes the grammar, and gives the command that makes C of it.
pub fn generate(folder: &Path, grammar: &Grammar, spans: bool) -> Result<Command> {
    let [input, output] = ["y", "c"].map(|it| program(folder, grammar, spans).with_extension(it));
    write(&input, text(&grammar.skeleton, spans))?;
    let mut bison = Command::new("bison");
    bison.args(["-Wnone", "-o"]).args([output, input]);
    Ok(bison)
}

fn program(folder: &Path, grammar: &Grammar, spans: bool) -> PathBuf {
    folder.join(if spans { "bison-spans" } else { "bison" }).join(&grammar.name)
}

/// The bytes of the tables that Bison makes of the bare skeleton.
pub fn table_bytes(folder: &Path, grammar: &Grammar) -> Result<usize> {
    let [input, output] = ["bare.y", "bare.c"].map(|it| folder.join("bison").join(it));
    write(&input, &grammar.text)?;
    run(Command::new("bison").args(["-Wnone", "-o"]).args([&output, &input]))?;
    let parser = fs::read_to_string(output)?;
    let bytes = |name| {
        let (before, after) = parser.split_once(&format!(" {name}[] ="))?;
        let bits = before.rsplit_once("int")?.1.parse().unwrap_or(32);
        Some(after.split_once('}')?.0.split(',').count() * bits / 8)
    };
    TABLES
        .into_iter()
        .map(bytes)
        .sum::<Option<_>>()
        .ok_or_else(|| "cannot read Bison's tables".into())
}

fn text(skeleton: &Skeleton, spans: bool) -> String {
    let mut text = String::from(PROLOGUE) + if spans { WITH_LOCATIONS } else { WITHOUT_LOCATIONS };
    for (number, token) in (FIRST_TOKEN..).zip(skeleton.tokens()) {
        text += &format!("%token {token} {number}\n");
    }
    for (associativity, names) in skeleton.levels() {
        text += &format!("%{} {}\n", keyword(associativity), names.join(" "));
    }
    text += "%%\ntop: start { *value = $1; };\n";
    for (rule, productions) in skeleton.rules() {
        let rule = name(skeleton, Symbol::Rule(rule));
        for production in productions {
            text += &format!("{rule}: {};\n", alternative(skeleton, production, spans));
        }
    }
    text
}

fn alternative(skeleton: &Skeleton, production: &Production, spans: bool) -> String {
    let mut words: Vec<_> = production.symbols.iter().map(|&it| name(skeleton, it)).collect();
    words.extend(production.level.map(|level| format!("%prec {}", skeleton.level_name(level))));
    if !matches!(production.symbols[..], [Symbol::Rule(_)]) {
        let rules = (1..).zip(&production.symbols).filter(|(_, it)| matches!(it, Symbol::Rule(_)));
        let sum: String = rules.map(|(place, _)| format!(" + ${place}")).collect();
        let length = if spans { " + (@$.end - @$.start)" } else { "" };
        words.push(format!("{{ $$ = 1{sum}{length}; }}"));
    }
    words.join(" ")
}
