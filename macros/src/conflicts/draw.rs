//! A derivation as text: its symbols on one line, and below them a bracket for each rule that
//! matters, the innermost first.
//!
//! ```text
//! expr "+" expr • "+" expr
//! └───────────┘            expr
//! └──────────────────────┘ expr
//! ```
//!
//! The names are in a column to the right, so two readings of one sentence line up.

use std::ops::Range;

use tightlr_tables::explain::Derivation;
use tightlr_tables::grammar::Symbol;
use tightlr_tables::{ProductionId, TerminalId};

use super::names;
use crate::lower::Lowered;
use crate::syntax::is_mark;

/// The most symbols that are shown on either side of the point.
const REACH: usize = 14;

/// The most brackets. The outer ones are left out.
const BRACKETS: usize = 8;

/// The places of some leaves, and the nodes that have just those leaves, the innermost first.
struct Bracket {
    leaves: Range<usize>,
    productions: Vec<ProductionId>,
}

/// The lines for a tree that holds the point.
pub fn lines(lowered: &Lowered, tree: &Derivation) -> Vec<String> {
    let mut leaves = tree.leaves();
    let point = leaves.iter().position(Option::is_none).unwrap_or(0);
    // The end of input is worth showing only where it is the lookahead.
    if leaves.len() > point + 2 {
        leaves.pop_if(|last| *last == Some(Symbol::Terminal(TerminalId::END)));
    }

    // Each `…` takes the place of the first leaf that is not shown.
    let shown = point.saturating_sub(REACH + 1)..leaves.len().min(point + REACH + 2);
    let (mut words, mut columns, mut width) = (Vec::new(), Vec::new(), 0);
    for place in shown.clone() {
        let word = match leaves[place] {
            None => "•".into(),
            Some(_) if place.abs_diff(point) > REACH => "…".into(),
            Some(symbol) => lowered.name(symbol),
        };
        let end = width + word.chars().filter(|&it| !is_mark(it)).count();
        columns.push(width..end);
        words.push(word);
        width = end + 1;
    }
    let column = |place: usize| &columns[place.clamp(shown.start, shown.end - 1) - shown.start];

    let mut brackets = brackets(tree, point);
    brackets.retain(|bracket| lowered.origin(bracket.productions[0]).is_some());
    let mut lines = vec![words.join(" ")];
    for (index, Bracket { leaves, productions }) in brackets.iter().enumerate().take(BRACKETS) {
        let mut label = names::rule(lowered, productions[0]);
        if *leaves == (point..point + 1) {
            label += " (empty)";
        }
        // The root is always named, to show that both readings are of one rule.
        if index + 1 == brackets.len()
            && let [_, .., root] = productions[..]
        {
            label += &format!(", as {}", names::rule(lowered, root));
        }
        let (start, end) = (column(leaves.start).start, column(leaves.end - 1).end);
        let stroke = match end - start {
            1 => "╵".into(),
            length => format!("└{}┘", "─".repeat(length - 2)),
        };
        lines.push(format!("{:width$}{label}", " ".repeat(start) + &stroke));
    }
    lines
}

/// The nodes from the point to the root, and their later children that were expanded.
fn brackets(tree: &Derivation, point: usize) -> Vec<Bracket> {
    let mut brackets: Vec<Bracket> = Vec::new();
    let mut covered = point..point + 1;
    for (node, place) in tree.spine().into_iter().rev() {
        let inner = covered.clone();
        let (before, after) = (&node.children()[..place], &node.children()[place + 1..]);
        covered.start -= before.iter().map(|child| child.leaves().len()).sum::<usize>();
        for child in after {
            let leaves = covered.end..covered.end + child.leaves().len();
            covered.end = leaves.end;
            if !leaves.is_empty()
                && let Some(production) = child.production()
            {
                brackets.push(Bracket { leaves, productions: vec![production] });
            }
        }
        match brackets.last_mut() {
            Some(last) if covered == inner => last.productions.extend(node.production()),
            _ => {
                let productions = Vec::from_iter(node.production());
                brackets.push(Bracket { leaves: without(point, covered.clone()), productions });
            }
        }
    }
    brackets
}

/// `leaves` without the point at either end, unless it is all that there is.
fn without(point: usize, leaves: Range<usize>) -> Range<usize> {
    match (leaves.start == point, leaves.end == point + 1) {
        (true, false) => point + 1..leaves.end,
        (false, true) => leaves.start..point,
        _ => leaves,
    }
}
