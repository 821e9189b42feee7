//! pomelo grammars. The output is the whole Rust file, with a module in place of each `pomelo!`.
//! That module has pomelo's `Token` and `Parser`, so the rest of the crate needs no change.

mod grammar;
mod interface;
mod parser;
mod reader;
mod settings;

use self::grammar::{Entry, Lexer, Pomelo, Token};
use self::reader::Reader;
use crate::comments::Unclaimed;
use crate::model::{Module, Part};
use crate::notes::{Note, Notes};
use crate::rust::{self, Kind};
use crate::scanner::{Scanner, syntax_error};
use crate::source::{Source, Span};
use crate::{bnf, print};

/// pomelo allows rustc's lints in its module, so the actions may rely on that. Clippy's two depend
/// on the user's types, which the wrapper cannot know.
const LINTS: &str = "#![allow(dead_code, non_snake_case, unreachable_code)]
#![allow(unused_braces, unused_mut, unused_variables)]
#![allow(clippy::err_expect, clippy::ptr_arg)]";

pub fn convert(source: &Source, notes: &mut Notes) -> Result<Module, Note> {
    let text = &*source.text;
    let mut calls = calls(text)?;
    if calls.is_empty() {
        calls.push((0..text.len(), 0..text.len()));
    }
    let (mut file, mut copied) = (String::new(), 0);
    for (call, body) in calls {
        file += &without_pomelo(&text[copied..call.start]);
        let head = &text[call.start..body.start];
        for (_, comment) in rust::pieces(head).filter(|(kind, _)| *kind == Kind::Comment) {
            file.extend([&head[comment], "\n"]);
        }
        file += &module(&text[..body.end], body.start, notes)?;
        copied = call.end;
    }
    file += &without_pomelo(&text[copied..]);
    Ok(Module { parts: vec![Part::Rust(file.trim_start().to_owned())] })
}

/// The span of each `pomelo! { … }`, and of its inside.
fn calls(text: &str) -> Result<Vec<(Span, Span)>, Note> {
    let mut calls = Vec::<(Span, Span)>::new();
    let code = rust::pieces(text).filter(|(kind, _)| !matches!(kind, Kind::Space | Kind::Comment));
    let mut last = [""; 2];
    let mut name = 0..0;
    for (_, span) in code {
        let piece = &text[span.clone()];
        let is_outside = calls.last().is_none_or(|(call, _)| call.end <= span.start);
        if is_outside && last == ["pomelo", "!"] && matches!(piece, "{" | "(" | "[") {
            let end = rust::closing(text, span.start)?;
            let before = &text[..name.start];
            let before =
                before.strip_suffix("pomelo::").map_or(before, |it| it.trim_end_matches("::"));
            let semicolon = usize::from(text[end..].starts_with(';'));
            calls.push((before.len()..end + semicolon, span.end..end - 1));
        }
        if piece == "pomelo" {
            name = span;
        }
        last = [last[1], piece];
    }
    Ok(calls)
}

/// `code` without the lines that import the macro.
fn without_pomelo(code: &str) -> String {
    let mut kept = Vec::<&str>::new();
    for line in code.split_inclusive('\n') {
        match &*line.split_whitespace().collect::<String>() {
            "usepomelo::pomelo;" | "usepomelo::*;" | "#[macro_use]externcratepomelo;" => {}
            "externcratepomelo;" => drop(kept.pop_if(|line| line.trim() == "#[macro_use]")),
            _ => kept.push(line),
        }
    }
    kept.concat()
}

/// The module for the grammar that goes from `start` to the end of `text`.
fn module(text: &str, start: usize, notes: &mut Notes) -> Result<String, Note> {
    let (mut scanner, mut lexer) = (Scanner::new(text, start), Lexer::default());
    scanner.comments_nest = true;
    let mut tokens: Vec<_> = Vec::new();
    for token in scanner.tokens(|scanner| lexer.token(scanner)) {
        tokens.push(token);
        if tokens.last().is_some_and(Result::is_err) {
            break;
        }
    }
    tokens.extend((lexer == Lexer::Rule).then_some(Ok((text.len(), Token::Semicolon, text.len()))));
    let entries = Pomelo::file().parse(tokens).map_err(syntax_error)?;
    if !entries.iter().any(|(_, entry)| matches!(entry, Entry::Rule(_))) {
        return Err(Note::error(start..start, "this grammar has no rules"));
    }

    let mut reader = Reader::new(Unclaimed::new(text, scanner.comments));
    reader.read(&entries)?;
    let Reader { mut bnf, settings, mut parts, .. } = reader;
    let mut grammar = bnf::convert(&mut bnf, text, notes)?;
    let interface = interface::Interface::new(&settings, &bnf, &text[start..]);
    interface.complete(&mut grammar);
    interface.report(notes);

    parts.insert(0, Part::Rust(LINTS.into()));
    parts.push(Part::Grammar(grammar.into()));
    let items =
        [interface.extra_token(), Some(parser::text(&interface)), interface.expected_token()];
    parts.extend(items.into_iter().flatten().map(Part::Rust));
    let inside = rust::reindent(&format!("\n{}", print::module(&Module { parts })), 4);
    Ok(format!("mod {} {{\n{inside}\n}}", settings.value("module").as_deref().unwrap_or("parser")))
}
