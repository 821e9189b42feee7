//! The parts of a grammar as a message about a conflict names them.

use tightlr_tables::grammar::Symbol;
use tightlr_tables::{ProductionId, TerminalId};

use crate::diagnostic::line;
use crate::lower::{Lowered, Site};
use crate::syntax::Rule;
use crate::words::list;

/// The most members of a list that are named.
const LISTED: usize = 8;

/// A terminal within a sentence of the message.
pub fn terminal(lowered: &Lowered, terminal: TerminalId) -> String {
    match terminal {
        TerminalId::END => "the end of input".into(),
        _ => format!("`{}`", lowered.name(Symbol::Terminal(terminal))),
    }
}

/// A rule of the source, with its line.
pub fn rule_at(rule: &Rule) -> String {
    format!("`{}` (line {})", rule.name, line(rule.name.span()))
}

/// The rule of a production.
pub fn rule(lowered: &Lowered, production: ProductionId) -> String {
    lowered.name(Symbol::Rule(lowered.grammar.production(production).rule))
}

/// An alternative as it was written, with its rule and its line.
pub fn alternative(site: Site) -> String {
    let mut text = site.rule.head();
    if let Some(alternative) = site.alternative() {
        text += &format!(" = {alternative}");
    }
    format!("`{text}` (line {})", line(site.location().first))
}

/// One or two alternatives in full, and more by their lines.
pub fn alternatives(sites: &[Site]) -> String {
    if sites.len() <= 2 {
        return list(sites.iter().copied().map(alternative), "and");
    }
    let mut lines: Vec<_> = sites.iter().map(|it| line(it.location().first).to_string()).collect();
    lines.dedup();
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    format!("{} more alternatives, on {noun} {}", sites.len(), some_of(lines))
}

/// `a, b and c`, or the first few and a count.
pub fn some_of(mut members: Vec<String>) -> String {
    if members.len() > LISTED + 1 {
        let rest = members.split_off(LISTED);
        members.push(format!("{} more", rest.len()));
    }
    list(members, "and")
}
