//! Makes the rules and the precedence lines of the new grammar, in the shortest form that has no
//! conflicts.

use std::collections::HashMap;

use super::alternative::Settings;
use super::graph::{Graph, Node};
use super::lists;
use super::precedence::{self, Line};
use super::rules::{Style, Translator, is_bad_name};
use super::spans::Needs;
use super::syntax::Rule;
use super::terminals::Terminals;
use super::types::{self, Common};
use super::usage::Usage;
use crate::analysis::choose_algorithm;
use crate::model::{self, Action, Alternative, Atom, Comments, Declaration, Grammar, Item, Token};
use crate::names::{Names, for_spelling};
use crate::notes::Note;
use crate::source::Span;

/// If the built-in lists bring a conflict together, so many are tried one by one.
const LISTS_TRIED: usize = 16;

/// What every attempt starts from.
pub struct Input<'a> {
    pub text: &'a str,
    pub rules: &'a [Rule],
    pub terminals: &'a Terminals,
    pub common: &'a Common,
    pub settings: &'a Settings<'a>,
    pub names: &'a Names,
    /// The name of the parser's argument that has the values of `!`.
    pub recoveries: &'a str,
}

pub struct Translation {
    /// Has its algorithm, rules and precedence lines. Its tokens have only their names.
    pub grammar: Grammar,
    pub usage: Usage,
    pub needs: Needs,
    pub entries: Vec<Entry>,
    /// Whether the grammar has a `!`.
    pub recovers: bool,
    /// Whether a rule that is not inline can have no symbols.
    pub has_empty_production: bool,
    /// An alternative that is in a conflict.
    pub conflict: Option<Span>,
    /// The indices of the rules that could be built-in lists.
    lists: Vec<usize>,
}

/// A public rule.
pub struct Entry {
    pub rule: Rule,
    pub function: String,
    pub ty: String,
}

impl Input<'_> {
    pub fn translate(&self) -> Result<Translation, Note> {
        // Precedence lines would hide a conflict that the tiers have, so the tiers go first.
        let mut style = Style::default();
        let mut best = self.attempt(false, &style)?;
        if best.conflict.is_some() {
            style.helpers_only = true;
            match self.attempt(false, &style) {
                Ok(other) if other.conflict.is_none() => best = other,
                _ => return Ok(best),
            }
        }
        let try_with = |use_lines, style: &Style| {
            self.attempt(use_lines, style).ok().filter(|it| it.conflict.is_none())
        };
        let has_levels =
            self.rules.iter().flat_map(|it| &it.alternatives).any(|it| !it.attributes.is_empty());
        let with_lines = has_levels.then(|| try_with(true, &style)).flatten();
        let use_lines = with_lines.is_some();
        best = with_lines.unwrap_or(best);

        let lists = best.lists.clone();
        style.lists.extend(&lists);
        if let Some(all) = (!lists.is_empty()).then(|| try_with(use_lines, &style)).flatten() {
            return Ok(all);
        }
        style.lists.clear();
        for &list in lists.iter().take(LISTS_TRIED).filter(|_| lists.len() > 1) {
            style.lists.insert(list);
            match try_with(use_lines, &style) {
                Some(better) => best = better,
                None => _ = style.lists.remove(&list),
            }
        }
        Ok(best)
    }

    fn attempt(&self, use_lines: bool, style: &Style) -> Result<Translation, Note> {
        let mut names = self.names.clone();
        let (rules, lines) = precedence::resolve(self.rules.to_vec(), use_lines, &mut names)?;
        let graph = Graph::new(&rules, self.terminals)?;
        let types = types::infer(&graph, self.common)?;
        let usage = Usage::new(&graph, &types);
        let bad = rules.iter().enumerate().filter(|(_, rule)| is_bad_name(&rule.name));
        let renamed =
            bad.map(|(index, rule)| (index, names.fresh(&(for_spelling(&rule.name) + "Rule"))));
        let (renamed, recovery) = (renamed.collect(), names.fresh("recovery"));
        let mut translator = Translator {
            text: self.text,
            graph: &graph,
            types: &types,
            common: self.common,
            usage: &usage,
            settings: self.settings,
            style,
            recovery: &recovery,
            names,
            needs: Needs::default(),
            renamed,
            helpers: Vec::new(),
            helper_names: HashMap::new(),
        };

        let mut declarations: Vec<_> = lines.into_iter().map(|line| self.level(line)).collect();
        let mut entries = Vec::new();
        for (index, is_reached) in reached(&graph).into_iter().enumerate() {
            let mut rule = translator.rule(index)?;
            rule.attributes.extend((!is_reached).then(|| "#[allow(unused)]".to_owned()));
            entries.extend(rule.visibility.is_some().then(|| Entry {
                rule: rules[index].clone(),
                function: rule.name.clone(),
                ty: types[index].clone(),
            }));
            declarations.push(Declaration::Rule(rule));
        }
        let Translator { needs, mut helpers, .. } = translator;
        helpers.extend(needs.gap.then(|| self.gap_rule()));
        helpers.extend(usage.recovery.then(|| self.recovery_rule(recovery)));
        declarations.extend(helpers.into_iter().map(Declaration::Rule));

        let token = |it: &super::terminals::Terminal| Token {
            name: it.name.clone(),
            spelling: it.spelling.clone(),
            ..Token::default()
        };
        let tokens = self.terminals.list.iter().map(token).collect();
        let mut grammar = Grammar { tokens, declarations, ..Grammar::default() };
        let mut staying = graph.nodes.iter().filter(|it| it.turn.is_none());
        let is_list = |index: &usize| lists::recognise(&rules[*index], self.text).is_some();
        Ok(Translation {
            conflict: choose_algorithm(&mut grammar)?,
            recovers: graph.nodes.iter().any(|it| it.node == Node::Error),
            has_empty_production: staying
                .any(|it| it.sides.iter().any(|side| graph.can_be_empty(side))),
            lists: (0..rules.len()).filter(is_list).collect(),
            grammar,
            usage,
            needs,
            entries,
        })
    }

    fn level(&self, line: Line) -> Declaration {
        let terminals = line.terminals.iter().filter_map(|key| self.terminals.index(key));
        let terminals = terminals.map(|index| self.terminals.list[index].atom());
        Declaration::Level(model::Level {
            comments: Comments::default(),
            attributes: Vec::new(),
            associativity: line.associativity,
            members: terminals.chain(line.name.map(Atom::Name)).collect(),
        })
    }

    fn gap_rule(&self) -> model::Rule {
        let comment = "Its span is the gap between the symbols on each side of it.";
        inline_rule(comment, self.settings.gap.clone(), Alternative::default())
    }

    fn recovery_rule(&self, name: String) -> model::Rule {
        let error = Item { pattern: Some("recovered".into()), ..Atom::Name("error".into()).into() };
        let code = format!("{}.take(recovered.index())", self.recoveries);
        let action = Some(Action { span_name: None, code });
        let alternative = Alternative { items: vec![error], action, ..Alternative::default() };
        let ty = Some(self.common.applied("lalrpop_util::ErrorRecovery"));
        model::Rule {
            ty,
            ..inline_rule("`error`, with the value that `!` has in LALRPOP.", name, alternative)
        }
    }
}

fn inline_rule(comment: &str, name: String, alternative: Alternative) -> model::Rule {
    let comments = Comments { before: vec![comment.into()], after: Vec::new() };
    model::Rule {
        comments,
        inline: true,
        name,
        alternatives: vec![alternative],
        ..Default::default()
    }
}

/// For each rule, whether a public rule leads to it.
fn reached(graph: &Graph) -> Vec<bool> {
    let (mut rules, mut nodes) = (vec![false; graph.rules.len()], vec![false; graph.nodes.len()]);
    let is_entry = |id: &usize| matches!(graph.nodes[*id].node, Node::Rule(index, _) if graph.rules[index].visibility.is_some());
    let mut pending: Vec<_> = (0..nodes.len()).filter(is_entry).collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut nodes[id], true) {
            pending.extend(graph.nodes[id].sides.iter().flatten());
            if let Node::Rule(index, _) = graph.nodes[id].node {
                rules[index] = true;
            }
        }
    }
    rules
}
