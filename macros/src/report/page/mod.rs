//! The report as one page of HTML, which has no script and loads nothing.
//!
//! Names and spellings are the only text that comes from the user. They enter the page through
//! [`escaped`], or as labels of the `railroad` crate, which escapes them itself.

mod conflicts;
mod rules;
mod sizes;
mod states;

use std::fmt::Display;

use tightlr_tables::grammar::Symbol;
use tightlr_tables::{RuleId, TerminalId};

use super::subject::{Reported, Symbols};
use crate::lower::Term;
use crate::words::{count, joined};

/// The start of every page, around the name of the parser.
pub const HEAD: [&str; 2] = [
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
     <meta name=\"viewport\" content=\"width=device-width\">\n<title>The grammar of ",
    "</title>\n<style>",
];

/// A longer list is folded away.
const UNFOLDED: usize = 16;

/// What the sections are made from.
struct Page<'a> {
    subject: &'a Reported<'a>,
    /// Each symbol as text.
    plain: Symbols,
    /// Each symbol in its colour, a rule as a link to its diagram.
    linked: Symbols,
}

impl Page<'_> {
    fn tokens(&self, terminals: impl IntoIterator<Item = TerminalId>) -> String {
        let names: Vec<_> = terminals.into_iter().map(|it| self.plain.terminal(it)).collect();
        if names.is_empty() { String::new() } else { format!("<b>{}</b>", folded(names, "token")) }
    }
}

pub fn page(subject: &Reported) -> String {
    let source = subject.lowered.scope.source;
    let page = Page {
        subject,
        plain: subject.symbols(|_, name| escaped(name)),
        linked: subject.symbols(|symbol, name| match symbol {
            Symbol::Terminal(_) => format!("<b>{}</b>", escaped(name)),
            Symbol::Rule(rule) => match written_rule(subject, rule) {
                Some(written) => format!("<a href=\"#rule-{written}\">{}</a>", escaped(name)),
                None => escaped(name),
            },
        }),
    };
    let sections = [
        ("Conflicts", page.conflicts()),
        ("Rules", rules::diagrams(subject.lowered.scope)),
        ("Precedence", rules::precedence(source)),
        ("Fallbacks", rules::fallbacks(source)),
        ("Layouts", sizes::table(subject)),
        ("States", page.states()),
    ];

    let (mut links, mut body) = (String::new(), String::new());
    for (title, content) in sections.iter().filter(|(_, content)| !content.is_empty()) {
        let id = title.to_lowercase();
        links += &format!("<a href=\"#{id}\">{title}</a>");
        body += &format!("<section id=\"{id}\">\n<h2>{title}</h2>\n{content}</section>\n");
    }
    let [before, after] = HEAD;
    format!(
        "{before}{name}{after}\n{style}</style>\n\
         <header><h1>{name}</h1><p>{summary}</p><nav>{links}</nav></header>\n\
         <main>\n{body}</main>\n</html>\n",
        name = source.header.name,
        style = include_str!("style.css"),
        summary = summary(subject),
    )
}

fn summary(subject: &Reported) -> String {
    let source = subject.lowered.scope.source;
    let counts = subject.resolution.counts();
    let facts = [
        count(source.tokens.tokens.len(), "token"),
        count(source.rules.len(), "rule"),
        count(subject.states.len(), &format!("{} state", source.header.options.algorithm.word())),
        count(counts.shift_reduce + counts.reduce_reduce, "conflict"),
    ];
    facts.join(" · ")
}

/// The name of the rule that this is an instance of, unless it is a helper.
fn written_rule<'a>(subject: &Reported<'a>, rule: RuleId) -> Option<&'a str> {
    let lowered = subject.lowered;
    let Term::Rule(index, _) = lowered.terms[lowered.term(rule)?].term else { return None };
    Some(&lowered.scope.source.rules[index].name.text)
}

/// A list, behind its count if it is long.
fn folded(members: Vec<impl Display>, noun: &str) -> String {
    let (size, list) = (members.len(), joined(members, " "));
    if size <= UNFOLDED {
        return list;
    }
    format!("<details><summary>{}</summary> {list}</details>", count(size, noun))
}

/// For the content of an element. Identifiers are the only user text that goes into an attribute.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
