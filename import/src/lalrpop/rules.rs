//! Translates the rules.

use std::collections::{HashMap, HashSet};

use super::alternative::{Settings, Written};
use super::code::tuple;
use super::graph::{Graph, Node, NodeId};
use super::lists::{self, List};
use super::markers::Site;
use super::spans::{Needs, Translated, Valued};
use super::syntax::{Alternative, Binding, Item, Kind, Symbol, selected};
use super::types::Common;
use super::usage::Usage;
use crate::model::{self, Atom};
use crate::names::{Names, is_identifier};
use crate::notes::Note;
use crate::rust;
use crate::source::Span;

/// Choices that can bring a conflict or avoid one, without changing the language.
#[derive(Clone, Default)]
pub struct Style {
    /// The indices of the rules that become built-in lists.
    pub lists: HashSet<usize>,
    /// Whether every group becomes a helper rule. Equal groups then stay equal wherever they are,
    /// so that their repetitions share one rule as they do in LALRPOP.
    pub helpers_only: bool,
}

pub struct Translator<'a> {
    pub text: &'a str,
    pub graph: &'a Graph<'a>,
    pub types: &'a [String],
    pub common: &'a Common,
    pub usage: &'a Usage,
    pub settings: &'a Settings<'a>,
    pub style: &'a Style,
    /// The rule that `!` becomes if its value is used.
    pub recovery: &'a str,
    pub names: Names,
    pub needs: Needs,
    /// The new names of rules whose names tightlr does not take.
    pub renamed: HashMap<usize, String>,
    /// The helper rules, and the name of each by its content.
    pub helpers: Vec<model::Rule>,
    pub helper_names: HashMap<String, String>,
}

/// The names that have a meaning of their own in a tightlr grammar.
pub const BUILT_IN: [&str; 6] = ["error", "drop", "separated", "separated1", "punctuated", "STATS"];

/// Whether a rule needs another name in tightlr.
pub fn is_bad_name(name: &str) -> bool {
    !is_identifier(name) || rust::is_reserved(name) || BUILT_IN.contains(&name)
}

impl Translator<'_> {
    pub fn rule_name(&self, index: usize) -> String {
        self.renamed.get(&index).unwrap_or(&self.graph.rules[index].name).clone()
    }

    pub fn rule(&mut self, index: usize) -> Result<model::Rule, Note> {
        let rule = &self.graph.rules[index];
        let list = self.style.lists.contains(&index).then(|| lists::recognise(rule, self.text));
        let alternatives = match list.flatten() {
            Some(list) => vec![self.list(list, index)?],
            None => {
                let alternatives = rule.alternatives.iter().map(|it| self.alternative(it, index));
                alternatives.collect::<Result<_, _>>()?
            }
        };
        if alternatives.is_empty() {
            let message =
                format!("`{}` has no alternatives, which tightlr does not allow", rule.name);
            return Err(Note::error(rule.head.clone(), message)
                .help("remove it, and the alternatives that use it"));
        }
        Ok(model::Rule {
            span: rule.head.clone(),
            comments: rule.comments.clone(),
            attributes: Vec::new(),
            inline: rule.is_inline(),
            visibility: rule.visibility.clone(),
            name: self.rule_name(index),
            parameters: rule.parameters.clone(),
            ty: self.usage.rules[index].then(|| self.types[index].clone()),
            alternatives,
        })
    }

    fn list(&mut self, list: List, rule: usize) -> Result<model::Alternative, Note> {
        let arguments =
            vec![self.argument(list.item, rule)?.0, self.argument(list.separator, rule)?.0];
        let items = vec![Atom::Instance(list.kind.into(), arguments).into()];
        let rule = &self.graph.rules[rule];
        let mut comments = model::Comments::default();
        for own in rule.alternatives.iter().map(|alternative| &alternative.comments) {
            comments.before.extend(own.before.iter().chain(&own.after).cloned());
        }
        Ok(model::Alternative { span: rule.head.clone(), comments, items, ..Default::default() })
    }

    fn alternative(&mut self, it: &Alternative, rule: usize) -> Result<model::Alternative, Note> {
        let (translated, rows) = (self.items(&it.items, rule)?, self.rows(&it.items, rule));
        let own = &self.graph.rules[rule];
        let written = Written {
            span: &it.span,
            items: &it.items,
            action: it.action.as_ref(),
            is_typed: self.usage.rules[rule],
            ty: own.parameters.is_empty().then_some(&self.types[rule]),
            site: Site { graph: self.graph, rows: &rows, is_inline: own.is_inline() },
        };
        Ok(model::Alternative {
            comments: it.comments.clone(),
            prec: it.level_name.clone().map(Atom::Name),
            ..written.translate(translated, self.settings, &mut self.needs)?
        })
    }

    /// The nodes of `items` in each instance of their rule.
    fn rows(&self, items: &[Item], rule: usize) -> Vec<Vec<NodeId>> {
        let row = |arguments: &Vec<_>| {
            let node = |it: &Item| self.graph.find(&it.symbol, &self.graph.rules[rule], arguments);
            items.iter().map(node).collect()
        };
        self.graph.instances[rule].iter().filter_map(row).collect()
    }

    fn items(&mut self, items: &[Item], rule: usize) -> Result<Vec<Translated>, Note> {
        let translate = |item: &Item| match &item.symbol.kind {
            Kind::Marker(_) => Ok(None),
            Kind::Group(items) if items.is_empty() => Ok(None),
            _ => self.symbol(&item.symbol, rule).map(Some),
        };
        items.iter().map(translate).collect()
    }

    /// A symbol as an item without `?`, `*` or `+` at its end.
    fn argument(&mut self, symbol: &Symbol, rule: usize) -> Result<(model::Item, Valued), Note> {
        let (item, valued) = self.symbol(symbol, rule)?;
        Ok((if item.repeat.is_some() { group(vec![item], &symbol.span) } else { item }, valued))
    }

    fn symbol(&mut self, symbol: &Symbol, rule: usize) -> Result<(model::Item, Valued), Note> {
        let nodes = self.graph.nodes_of(symbol, rule);
        let is_used = nodes.iter().any(|&node| self.usage.nodes[node]);
        let mut each = nodes.iter().map(|&node| self.valued(node));
        let valued =
            each.next().filter(|first| each.all(|it| it == *first)).unwrap_or(Valued::Maybe);
        let atom = match &symbol.kind {
            Kind::Name(name) if self.graph.rules[rule].parameter(symbol).is_some() => {
                Atom::Name(name.clone())
            }
            Kind::Repeat(item, repeat) => {
                let (item, valued) = self.argument(item, rule)?;
                return Ok((model::Item { repeat: Some(*repeat), ..item }, valued));
            }
            Kind::Group(items) => return self.group(items, &symbol.span, is_used, rule),
            Kind::Marker(_) => {
                let items = [Item { binding: Binding::None, symbol: symbol.clone() }];
                return self.group(&items, &symbol.span, is_used, rule);
            }
            _ => match self.graph.node(symbol, Vec::new())? {
                Node::Terminal(index) => self.graph.terminals.list[index].atom(),
                Node::Rule(index, _) if symbol.parts().is_empty() => {
                    Atom::Name(self.rule_name(index))
                }
                Node::Rule(index, _) => {
                    let arguments =
                        symbol.parts().into_iter().map(|it| Ok(self.symbol(it, rule)?.0));
                    let arguments = arguments.collect::<Result<_, Note>>()?;
                    Atom::Instance(self.rule_name(index), arguments)
                }
                _ => Atom::Name(if self.usage.recovery { self.recovery } else { "error" }.into()),
            },
        };
        Ok((atom.into(), valued))
    }

    fn valued(&self, node: NodeId) -> Valued {
        let has_value = match self.graph.nodes[node].node {
            Node::Terminal(it) => {
                self.usage.terminals[it] || self.graph.terminals.list[it].has_payload
            }
            Node::Rule(index, _) => self.usage.rules[index],
            Node::Error => self.usage.recovery,
            Node::Repeat(item, _) => return self.valued(item),
            Node::Group(_) | Node::Marker(_) if self.usage.nodes[node] => true,
            Node::Group(_) | Node::Marker(_) => return Valued::Maybe,
        };
        if has_value { Valued::Yes } else { Valued::No }
    }

    /// A group whose value `is_used` always has one.
    fn group(
        &mut self,
        items: &[Item],
        span: &Span,
        is_used: bool,
        rule: usize,
    ) -> Result<(model::Item, Valued), Note> {
        let (translated, selected) = (self.items(items, rule)?, selected(items));
        let lacks_value = |(it, &is_selected): (&Translated, &bool)| {
            is_used && is_selected && !matches!(it, Some((_, Valued::Yes)))
        };
        if self.style.helpers_only
            || translated.iter().all(Option::is_none)
            || translated.iter().zip(&selected).any(lacks_value)
        {
            return Ok((self.helper(items, translated, span, rule)?.into(), Valued::Yes));
        }
        let (mut kept, mut whole) = (Vec::new(), Valued::No);
        for ((item, valued), is_selected) in
            translated.into_iter().zip(selected).filter_map(|it| Some((it.0?, it.1)))
        {
            if !is_selected && valued != Valued::No {
                kept.push(Atom::Instance("drop".into(), vec![item]).into());
                continue;
            }
            kept.push(item);
            if whole != Valued::Yes && valued != Valued::No {
                whole = valued;
            }
        }
        Ok((if kept.len() == 1 { kept.remove(0) } else { group(kept, span) }, whole))
    }

    /// An inline rule in place of a group that needs an action. The items are its arguments.
    fn helper(
        &mut self,
        items: &[Item],
        mut translated: Vec<Translated>,
        span: &Span,
        rule: usize,
    ) -> Result<Atom, Note> {
        let (mut parameters, mut arguments, mut types) = (Vec::new(), Vec::new(), Vec::new());
        let (mut general, mut has_marker) = (items.to_vec(), false);
        for ((item, slot), is_selected) in
            general.iter_mut().zip(&mut translated).zip(selected(items))
        {
            let ty = match slot.take() {
                Some((argument, _)) => {
                    let name = format!("Item{}", parameters.len() + 1);
                    *slot = Some((Atom::Name(name.clone()).into(), Valued::Maybe));
                    item.symbol.kind = Kind::Name(name.clone());
                    parameters.push(name.clone());
                    arguments.push(argument);
                    name
                }
                None if matches!(item.symbol.kind, Kind::Marker(_)) => {
                    has_marker = true;
                    self.common.location.clone()
                }
                None => "()".into(),
            };
            types.extend(is_selected.then_some(ty));
        }
        let rows = self.rows(items, rule);
        let site = Site { graph: self.graph, rows: &rows, is_inline: true };
        let written =
            Written { span, items: &general, action: None, is_typed: true, ty: None, site };
        let mut alternative = written.translate(translated, self.settings, &mut self.needs)?;
        alternative.span = Span::default();
        let mut helper = model::Rule { inline: true, parameters, ..model::Rule::default() };
        (helper.ty, helper.alternatives) = (Some(tuple(&types)), vec![alternative]);

        let name = self.helper_names.entry(format!("{helper:?}")).or_insert_with(|| {
            helper.name = self.names.fresh(if has_marker { "located" } else { "group" });
            (helper.span, helper.alternatives[0].span) = (span.clone(), span.clone());
            self.helpers.push(helper.clone());
            helper.name
        });
        Ok(if arguments.is_empty() {
            Atom::Name(name.clone())
        } else {
            Atom::Instance(name.clone(), arguments)
        })
    }
}

fn group(items: Vec<model::Item>, span: &Span) -> model::Item {
    Atom::Group(vec![model::Alternative { span: span.clone(), items, ..Default::default() }]).into()
}
