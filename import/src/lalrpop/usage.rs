//! Which values the grammar uses.
//!
//! In LALRPOP every symbol has a value, even `","`. In tightlr a token or a rule has one only if it
//! is declared. So a value is declared just where something uses it.

use std::collections::HashSet;

use super::graph::{Graph, Node, NodeId};
use super::syntax::{Action, Binding, Item, Kind, selected};
use crate::model::Repeat;
use crate::names::words;

pub struct Usage {
    pub nodes: Vec<bool>,
    pub terminals: Vec<bool>,
    /// For each rule, whether it gets a type.
    pub rules: Vec<bool>,
    /// Whether the value of a `!` is used.
    pub recovery: bool,
}

impl Usage {
    /// `types` has the type of each rule.
    pub fn new(graph: &Graph, types: &[String]) -> Self {
        let mut usage = Self {
            nodes: vec![false; graph.nodes.len()],
            terminals: vec![false; graph.terminals.list.len()],
            rules: vec![false; graph.rules.len()],
            recovery: false,
        };
        let mut pending = Vec::new();
        for (index, rule) in graph.rules.iter().enumerate() {
            let has_action = rule.alternatives.iter().any(|it| it.action.is_some());
            let is_typed = rule.ty.is_some() || rule.visibility.is_some() || has_action;
            usage.rules[index] = is_typed && types[index] != "()";
            pending.extend(used_by(graph, index, usage.rules[index]));
        }
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut usage.nodes[id], true) {
                continue;
            }
            match &graph.nodes[id].node {
                Node::Terminal(index) => usage.terminals[*index] = true,
                Node::Error => usage.recovery = true,
                Node::Marker(_) => {}
                Node::Repeat(item, _) => pending.push(*item),
                Node::Group(items) => {
                    let all = items.iter().all(|(_, is_chosen)| !is_chosen);
                    pending.extend(items.iter().filter(|it| all || it.1).map(|it| it.0));
                }
                &Node::Rule(index, _) if !usage.rules[index] && types[index] != "()" => {
                    usage.rules[index] = true;
                    pending.extend(used_by(graph, index, true));
                }
                Node::Rule(..) => {}
            }
        }
        usage
    }
}

/// The nodes whose values the rule with this index uses.
fn used_by(graph: &Graph, index: usize, is_typed: bool) -> Vec<NodeId> {
    let rule = &graph.rules[index];
    let mut symbols: Vec<_> = rule.type_symbols().collect();
    for alternative in &rule.alternatives {
        let (items, action) = (&alternative.items, alternative.action.as_ref());
        let tested = action.map(|action| only_tested(&action.code)).unwrap_or_default();
        let is_only_tested = |item: &Item| match (&item.binding, &item.symbol.kind) {
            (Binding::Pattern(name), Kind::Repeat(_, Repeat::Optional)) => tested.contains(&**name),
            _ => false,
        };
        let used = items.iter().zip(used_items(items, action, is_typed));
        symbols
            .extend(used.filter(|(it, used)| *used && !is_only_tested(it)).map(|it| &it.0.symbol));
    }
    symbols.into_iter().flat_map(|symbol| graph.nodes_of(symbol, index)).collect()
}

/// For each item, whether the alternative uses its value.
pub fn used_items(items: &[Item], action: Option<&Action>, is_typed: bool) -> Vec<bool> {
    let code = action.map_or(if is_typed { "<>" } else { "" }, |action| &action.code);
    let (mentioned, uses_all): (HashSet<_>, _) = (words(code).collect(), code.contains("<>"));
    let mut numbers = 0..;
    let mut is_mentioned = |item: &Item| match &item.binding {
        Binding::Pattern(pattern) => variables(pattern).any(|name| mentioned.contains(name)),
        _ => numbers.next().is_some_and(|number| mentioned.contains(&*format!("__{number}"))),
    };
    let pairs = items.iter().zip(selected(items));
    pairs.map(|(item, is_selected)| is_selected && (is_mentioned(item) || uses_all)).collect()
}

/// The names that a pattern binds, without `r#`.
pub fn variables(pattern: &str) -> impl Iterator<Item = &str> {
    let names = pattern.split([' ', ',', '(', ')']).filter(|it| !matches!(*it, "" | "mut"));
    names.map(|name| name.strip_prefix("r#").unwrap_or(name))
}

/// The names that `code` uses only in `name.is_some()` or `name.is_none()`.
fn only_tested(code: &str) -> HashSet<&str> {
    let (mut tested, mut others) = (HashSet::new(), HashSet::new());
    for word in words(code) {
        let after = &code[word.as_ptr().addr() - code.as_ptr().addr() + word.len()..];
        let is_test = after.starts_with(".is_some()") || after.starts_with(".is_none()");
        if is_test { &mut tested } else { &mut others }.insert(word);
    }
    if code.contains("<>") { HashSet::new() } else { &tested - &others }
}
