//! The symbols as LALRPOP sees them after it has expanded the macros.
//!
//! The new grammar keeps its macros. But which values are used, and where `@L` and `@R` point,
//! depends on the arguments. So these questions are answered for each *node* of this graph.

use std::collections::HashMap;

use super::syntax::{Binding, Item, Kind, Marker, Rule, Symbol};
use super::terminals::{self, Terminals};
use crate::analysis::too_many;
use crate::limits;
use crate::model::Repeat;
use crate::notes::Note;
use crate::source::Span;

pub type NodeId = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    Terminal(usize),
    Error,
    Marker(Marker),
    /// The index of a rule, and its arguments.
    Rule(usize, Vec<NodeId>),
    /// Each item, and whether it is in angle brackets.
    Group(Vec<(NodeId, bool)>),
    Repeat(NodeId, Repeat),
}

pub struct Facts {
    pub node: Node,
    /// LALRPOP's name for it, which decides when it is inlined.
    name: String,
    span: Span,
    /// Its right sides.
    pub sides: Vec<Vec<NodeId>>,
    /// Its turn to be inlined, if it is inline.
    pub turn: Option<usize>,
    /// Whether inlining it can leave no symbol, and whether it can leave some.
    pub can_vanish: bool,
    pub can_stay: bool,
    /// Whether it can leave no symbol and yet have an `@L` or an `@R` in it.
    pub has_marker: bool,
}

pub struct Graph<'a> {
    pub rules: &'a [Rule],
    pub terminals: &'a Terminals,
    pub nodes: Vec<Facts>,
    /// For each rule, the arguments of each of its instances.
    pub instances: Vec<Vec<Vec<NodeId>>>,
    rule_indices: HashMap<&'a str, usize>,
    ids: HashMap<Node, NodeId>,
}

impl<'a> Graph<'a> {
    pub fn new(rules: &'a [Rule], terminals: &'a Terminals) -> Result<Self, Note> {
        let mut graph = Self {
            rules,
            terminals,
            nodes: Vec::new(),
            instances: vec![Vec::new(); rules.len()],
            rule_indices: rules.iter().map(|rule| rule.name.as_str()).zip(0..).collect(),
            ids: HashMap::new(),
        };
        for (index, rule) in rules.iter().enumerate().filter(|(_, it)| it.parameters.is_empty()) {
            graph.intern(Node::Rule(index, Vec::new()), &rule.head)?;
        }
        let (mut next, mut size) = (0, 0);
        while next < graph.nodes.len() {
            let sides = graph.sides(next)?;
            size += sides.iter().map(|side| 1 + side.len()).sum::<usize>();
            if size > limits::SYMBOLS {
                return Err(too_many(
                    Some(graph.nodes[next].span.clone()),
                    limits::SYMBOLS,
                    "symbols",
                ));
            }
            graph.nodes[next].sides = sides;
            next += 1;
        }
        graph.order_inlining()?;
        Ok(graph)
    }

    pub fn rule_index(&self, name: &str) -> Option<usize> {
        self.rule_indices.get(name).copied()
    }

    /// The node for `symbol` in each instance of the rule with this index.
    pub fn nodes_of(&self, symbol: &Symbol, rule: usize) -> Vec<NodeId> {
        let node = |arguments: &Vec<_>| self.find(symbol, &self.rules[rule], arguments);
        self.instances[rule].iter().filter_map(node).collect()
    }

    /// The node for `symbol` in one instance of `rule`.
    pub fn find(&self, symbol: &Symbol, rule: &Rule, arguments: &[NodeId]) -> Option<NodeId> {
        if let Some(position) = rule.parameter(symbol) {
            return arguments.get(position).copied();
        }
        let parts = symbol.parts().into_iter().map(|part| self.find(part, rule, arguments));
        self.ids.get(&self.node(symbol, parts.collect::<Option<_>>()?).ok()?).copied()
    }

    fn add(&mut self, symbol: &Symbol, rule: &Rule, arguments: &[NodeId]) -> Result<NodeId, Note> {
        if let Some(position) = rule.parameter(symbol) {
            return Ok(arguments[position]);
        }
        let parts = symbol.parts().into_iter().map(|part| self.add(part, rule, arguments));
        let parts = parts.collect::<Result<_, _>>()?;
        self.intern(self.node(symbol, parts)?, &symbol.span)
    }

    /// The node for a symbol that is not a parameter, given the nodes for its parts.
    pub fn node(&self, symbol: &Symbol, parts: Vec<NodeId>) -> Result<Node, Note> {
        Ok(match &symbol.kind {
            Kind::Name(name) | Kind::Instance(name, _) if self.rule_index(name).is_some() => {
                Node::Rule(self.rule_indices[name.as_str()], parts)
            }
            Kind::Group(items) => {
                let chosen = items.iter().map(|item: &Item| item.binding != Binding::None);
                Node::Group(parts.into_iter().zip(chosen).collect())
            }
            Kind::Repeat(_, repeat) => Node::Repeat(parts[0], *repeat),
            Kind::Marker(marker) => Node::Marker(*marker),
            Kind::Error => Node::Error,
            Kind::Name(_) | Kind::Literal(_) | Kind::Instance(..) => {
                let index = terminals::key(symbol).and_then(|key| self.terminals.index(&key));
                let unknown = || {
                    Note::error(symbol.span.clone(), "there is no rule or terminal with this name")
                        .help("a terminal must be in the `extern` block or the `match` block")
                };
                Node::Terminal(index.ok_or_else(unknown)?)
            }
        })
    }

    fn intern(&mut self, node: Node, span: &Span) -> Result<NodeId, Note> {
        if let Some(&id) = self.ids.get(&node) {
            return Ok(id);
        }
        let name = self.name(&node);
        if name.len() > limits::NAME_BYTES {
            return Err(Note::error(span.clone(), "this is too long, or grows without end")
                .help("give a part of it a rule of its own"));
        }
        if let Node::Rule(index, arguments) = &node {
            self.instances[*index].push(arguments.clone());
            if self.instances[*index].len() > limits::INSTANCES {
                return Err(too_many(Some(span.clone()), limits::INSTANCES, "instances of rules"));
            }
        }
        let has_marker = matches!(node, Node::Marker(_));
        self.ids.insert(node.clone(), self.nodes.len());
        let (span, sides) = (span.clone(), Vec::new());
        let (turn, can_vanish, can_stay) = (None, false, true);
        self.nodes.push(Facts { node, name, span, sides, turn, can_vanish, can_stay, has_marker });
        Ok(self.nodes.len() - 1)
    }

    fn name(&self, node: &Node) -> String {
        let name = |id: &NodeId| self.nodes[*id].name.clone();
        match node {
            Node::Terminal(index) => self.terminals.list[*index].key.to_string(),
            Node::Error => "error".into(),
            Node::Marker(Marker::Left) => "@L".into(),
            Node::Marker(Marker::Right) => "@R".into(),
            Node::Rule(index, arguments) if arguments.is_empty() => self.rules[*index].name.clone(),
            Node::Rule(index, arguments) => {
                let arguments = Vec::from_iter(arguments.iter().map(name)).join(", ");
                format!("{}<{arguments}>", self.rules[*index].name)
            }
            Node::Group(items) => {
                let item = |(id, is_chosen): &(NodeId, bool)| match is_chosen {
                    true => format!("<{}>", name(id)),
                    false => name(id),
                };
                format!("({})", Vec::from_iter(items.iter().map(item)).join(" "))
            }
            Node::Repeat(item, Repeat::Optional) => name(item) + "?",
            Node::Repeat(item, Repeat::ZeroOrMore) => name(item) + "*",
            Node::Repeat(item, Repeat::OneOrMore) => name(item) + "+",
        }
    }

    fn sides(&mut self, id: NodeId) -> Result<Vec<Vec<NodeId>>, Note> {
        let span = self.nodes[id].span.clone();
        Ok(match self.nodes[id].node.clone() {
            Node::Terminal(_) | Node::Error => Vec::new(),
            Node::Marker(_) => vec![Vec::new()],
            Node::Group(items) => vec![items.into_iter().map(|(item, _)| item).collect()],
            Node::Repeat(item, Repeat::Optional) => vec![vec![item], Vec::new()],
            Node::Repeat(item, Repeat::OneOrMore) => vec![vec![item], vec![id, item]],
            Node::Repeat(item, Repeat::ZeroOrMore) => {
                vec![Vec::new(), vec![self.intern(Node::Repeat(item, Repeat::OneOrMore), &span)?]]
            }
            Node::Rule(index, arguments) => {
                let rule = &self.rules[index];
                for symbol in rule.type_symbols() {
                    self.add(symbol, rule, &arguments)?;
                }
                let side = |it: &super::syntax::Alternative| {
                    it.items.iter().map(|item| self.add(&item.symbol, rule, &arguments)).collect()
                };
                rule.alternatives.iter().map(side).collect::<Result<_, _>>()?
            }
        })
    }

    fn is_inline(&self, id: NodeId) -> bool {
        match self.nodes[id].node {
            Node::Terminal(_) | Node::Error | Node::Repeat(_, Repeat::OneOrMore) => false,
            Node::Marker(_) | Node::Group(_) | Node::Repeat(..) => true,
            Node::Rule(index, _) => self.rules[index].is_inline(),
        }
    }

    /// LALRPOP inlines in the order of the names, but what a symbol contains goes before it.
    fn order_inlining(&mut self) -> Result<(), Note> {
        let mut inline: Vec<_> = (0..self.nodes.len()).filter(|&id| self.is_inline(id)).collect();
        inline.sort_by_key(|&id| &self.nodes[id].name);
        let mut turns = 0;
        inline.into_iter().try_for_each(|id| self.take_turn(id, 0, &mut turns))
    }

    fn take_turn(&mut self, id: NodeId, depth: usize, turns: &mut usize) -> Result<(), Note> {
        if !self.is_inline(id) || self.nodes[id].turn.is_some() {
            return Ok(());
        } else if depth > limits::SUBSTITUTION_DEPTH {
            let message = "this inline rule uses itself, or inline rules are nested too deeply";
            return Err(
                Note::error(self.nodes[id].span.clone(), message).help("remove an `#[inline]`")
            );
        }
        let sides = self.nodes[id].sides.clone();
        sides
            .iter()
            .flatten()
            .rev()
            .try_for_each(|&part| self.take_turn(part, depth + 1, turns))?;
        let can_stay = sides.iter().flatten().any(|&part| self.nodes[part].can_stay);
        let mut empty = sides.iter().filter(|side| self.can_be_empty(side));
        let has_marker = empty.clone().flatten().any(|&part| self.nodes[part].has_marker);
        let can_vanish = empty.next().is_some();
        let facts = &mut self.nodes[id];
        (facts.turn, facts.can_vanish, facts.can_stay) = (Some(*turns), can_vanish, can_stay);
        facts.has_marker |= has_marker;
        *turns += 1;
        Ok(())
    }

    /// Whether inlining can make an empty production of `side`.
    pub fn can_be_empty(&self, side: &[NodeId]) -> bool {
        side.iter().all(|&part| self.nodes[part].can_vanish)
    }
}
