//! A calculator with variables, a line at a time: `cargo run --example repl`.
//!
//! It shows the push API. The parser lives from one line to the next, knows whether a statement may
//! end, is none the worse for a wrong token, and tells what may come next.
//!
//! ```text
//! > let width = (1 +
//! | let width = ( 1 + 2) * 4
//! width = 12
//! > if width > 10 ?
//! * + - / ^ then
//! | if width > 10 then w?
//! width
//! | if width > 10 then width else 0
//! 12
//! ```

use std::collections::BTreeMap;
use std::io::{self, Write};

use logos::Logos;
use tightlr::ErrorKind::{Lexer, UnexpectedToken};
use tightlr::{Grammar, Parser};

type Variables = BTreeMap<String, f64>;

enum Statement {
    Let(String, f64),
    Show(f64),
}

#[derive(Logos, Grammar)]
#[logos(skip r"\s+")]
#[grammar(
    parser Repl(variables: &Variables);
    type Error = String;

    label "an expression" = expr;
    label "an operator" = "+" "-" "*" "/" "^";
    label "a name" = Name;
    label "a number" = Number;

    precedence "else";
    left "+" "-";
    left "*" "/";
    precedence Neg;
    right "^";

    pub statement: Statement =
        | "let" name:Name "=" value:expr => { Statement::Let(name, value) }
        | value:expr => { Statement::Show(value) };

    expr: f64 =
        | "if" holds:test "then" a:expr "else" b:expr => { if holds { a } else { b } }
        | a:expr "+" b:expr => { a + b }
        | a:expr "-" b:expr => { a - b }
        | a:expr "*" b:expr => { a * b }
        | a:expr "/" b:expr => { a / b }
        | a:expr "^" b:expr => { a.powf(b) }
        | #[prec(Neg)] "-" a:expr => { -a }
        | "(" expr ")"
        | Number
        | name:Name => { *variables.get(&name).ok_or(format!("`{name}` has no value"))? };

    test: bool = a:expr "<" b:expr => { a < b } | a:expr ">" b:expr => { a > b };
)]
#[rustfmt::skip]
enum Token {
    #[token("let")] Let,   #[token("if")] If,     #[token("then")] Then, #[token("else")] Else,
    #[token("+")] Plus,    #[token("-")] Minus,   #[token("*")] Star,    #[token("/")] Slash,
    #[token("^")] Caret,   #[token("=")] Equals,  #[token("<")] Less,    #[token(">")] Greater,
    #[token("(")] Open,    #[token(")")] Close,
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())] Number(f64),
    // A token outlives its line, so it owns its text.
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lexer| lexer.slice().to_owned())] Name(String),
}

type Pending<'a> = Parser<'a, Repl, Statement>;

fn main() -> io::Result<()> {
    println!("Try `let x = 2 ^ 10`. End a line with `?` to see what may come next.");
    let mut variables = Variables::new();
    while let Some(outcome) = read_statement(&variables)? {
        match outcome {
            Ok(Statement::Let(name, value)) => {
                println!("{name} = {value}");
                variables.insert(name, value);
            }
            Ok(Statement::Show(value)) => println!("{value}"),
            Err(error) => println!("error: {error}"),
        }
    }
    Ok(())
}

/// Reads lines until a statement is whole or has failed. Gives `None` when the input is used up.
fn read_statement(variables: &Variables) -> io::Result<Option<Result<Statement, String>>> {
    let mut parser = Repl::statement(variables);
    // What the parser has taken. It is the prompt, so that the user goes on from there.
    let mut taken = String::new();
    'lines: loop {
        let line = match prompt(&taken)? {
            None if taken.is_empty() => return Ok(None),
            line => line.unwrap_or_default(),
        };
        let (text, unfinished) = split_question(&line);
        for (token, span) in Token::lexer(text).spanned() {
            match parser.push((token, span.clone())) {
                Ok(()) => taken += &format!("{} ", &text[span]),
                // No action has run for this token, and the parser is as it was.
                Err(error) if matches!(error.kind(), UnexpectedToken | Lexer) => {
                    println!("error: {error}");
                    continue 'lines;
                }
                Err(error) => return Ok(Some(Err(error.to_string()))),
            }
        }

        let is_whole = parser.expected().any(|terminal| terminal.is_end());
        let is_given_up = line.trim().is_empty() && !taken.is_empty();
        if let Some(word) = unfinished {
            println!("{}", completions(&parser, word, variables).join(" "));
        } else if is_whole || is_given_up {
            return Ok(Some(parser.finish().map_err(|error| error.to_string())));
        }
    }
}

fn prompt(taken: &str) -> io::Result<Option<String>> {
    print!("{} {taken}", if taken.is_empty() { '>' } else { '|' });
    io::stdout().flush()?;
    io::stdin().lines().next().transpose()
}

/// If the line ends in `?`, takes that off, and with it the word that is to be completed.
fn split_question(line: &str) -> (&str, Option<&str>) {
    let Some(question) = line.trim_end().strip_suffix('?') else { return (line, None) };
    let stem = question.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let word = question[stem.len()..].trim_start_matches(|c: char| c.is_ascii_digit());
    (&question[..question.len() - word.len()], Some(word))
}

/// What may come next and starts with `word`.
fn completions<'a>(parser: &Pending, word: &str, variables: &'a Variables) -> Vec<&'a str> {
    let mut choices = Vec::new();
    for terminal in parser.expected() {
        match (terminal.spelling(), terminal.name()) {
            (Some(spelling), _) => choices.push(spelling),
            (_, "Name") if variables.is_empty() => choices.push("<name>"),
            (_, "Name") => choices.extend(variables.keys().map(String::as_str)),
            (_, "Number") => choices.push("<number>"),
            _ => choices.push("<enter>"),
        }
    }
    choices.retain(|choice| choice.starts_with(word));
    choices
}
