//! The automaton in Graphviz's language: a box of items for each state, and an edge for each shift
//! and goto that is left once conflicts are resolved.

use tightlr_tables::StateId;
use tightlr_tables::grammar::Symbol;

use super::subject::{Reported, Symbols};
use crate::words::joined;

/// The start of every graph, around the name of the parser.
pub const HEAD: [&str; 2] = [
    "digraph \"",
    "\" {\n  rankdir=LR\n  \
     node [shape=box, style=\"rounded,filled\", fillcolor=whitesmoke, fontname=Courier]",
];

pub fn graph(subject: &Reported) -> String {
    let symbols = subject.symbols(|_, name| escaped(name));
    let ([before, after], name) = (HEAD, &subject.lowered.scope.source.header.name);
    let mut lines = vec![format!("{before}{name}{after}"), "  edge [fontname=Courier]".into()];
    for &state in &subject.states {
        lines.push(node(subject, state, &symbols));
        for (symbol, target) in subject.transitions(state) {
            let (label, is_goto) = (symbols.get(symbol), matches!(symbol, Symbol::Rule(_)));
            let style = if is_goto { ", style=dashed" } else { "" };
            lines.push(format!("  {} -> {} [label=\"{label}\"{style}]", state.0, target.0));
        }
    }
    lines.join("\n") + "\n}\n"
}

fn node(subject: &Reported, id: StateId, symbols: &Symbols) -> String {
    let mut lines = vec![format!("state {}", id.0)];
    for (item, lookahead) in subject.items_of(id) {
        let mut line = subject.item(item, symbols);
        if let Some(lookahead) = lookahead {
            line +=
                &format!("  [{}]", joined(lookahead.iter().map(|it| symbols.terminal(it)), " "));
        }
        lines.push(line);
    }
    let contested: Vec<_> =
        subject.conflicts_in(id).iter().map(|it| symbols.terminal(it.terminal)).collect();
    let mut style = "";
    if !contested.is_empty() {
        lines.push(format!("conflict on {}", contested.join(" ")));
        style = ", color=firebrick, fillcolor=mistyrose";
    }
    // `\l` ends a line that is set flush left.
    format!("  {} [label=\"{}\\l\"{style}]", id.0, lines.join("\\l"))
}

/// Within quotes, Graphviz gives a meaning to backslashes and to HTML's entities.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
