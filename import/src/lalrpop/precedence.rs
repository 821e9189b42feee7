//! `#[precedence]` and `#[assoc]`.
//!
//! LALRPOP makes one rule for each level, a *tier*. That is always a faithful translation.
//! Precedence lines are shorter, but they can accept more: with tiers, `a * not b` is an error if
//! `not` binds less tightly than `*`. So lines are used only where they give the same language.

use std::collections::{BTreeMap, HashSet};

use tightlr_tables::grammar::Associativity;

use super::syntax::{Alternative, Attribute, Binding, Item, Key, Kind, Rule, Symbol};
use crate::names::Names;
use crate::notes::Note;

/// A precedence line. `name` is a member that is only for `#[prec]`.
#[derive(Clone)]
pub struct Line {
    pub associativity: Associativity,
    pub terminals: Vec<Key>,
    pub name: Option<String>,
}

/// The alternatives of each level, tightest first. `Unspecified` stands for `side="all"`.
type Levels = BTreeMap<u32, Vec<(usize, Associativity)>>;

/// Rewrites the rules that have levels: with lines if `use_lines` and they fit, or else as tiers.
pub fn resolve(
    rules: Vec<Rule>,
    use_lines: bool,
    names: &mut Names,
) -> Result<(Vec<Rule>, Vec<Line>), Note> {
    let rule_names: HashSet<_> = rules.iter().map(|rule| rule.name.clone()).collect();
    let (mut resolved, mut lines) = (Vec::new(), Vec::<Line>::new());
    let mut ranked = HashSet::new();
    for mut rule in rules {
        let levels = levels(&rule)?;
        let shapes = use_lines.then(|| shapes(&rule, &levels, &rule_names)).flatten();
        match shapes.filter(|shapes| claim_operators(shapes, &mut ranked)) {
            _ if levels.is_empty() => resolved.push(rule),
            Some(shapes) => {
                let own = shapes.into_iter().rev().map(|level| level.line(&mut rule, names));
                lines.extend(own.collect::<Vec<_>>());
                resolved.push(rule);
            }
            None => resolved.extend(tiers(rule, levels, names)),
        }
    }
    Ok((resolved, lines))
}

fn levels(rule: &Rule) -> Result<Levels, Note> {
    let mut levels = Levels::new();
    let (mut level, mut side) = (None, Associativity::Unspecified);
    for (index, alternative) in rule.alternatives.iter().enumerate() {
        let find = |name| alternative.attributes.iter().find(|it| it.name == name);
        let error = |it: &Attribute, form| Note::error(it.span.clone(), format!("expected {form}"));
        if let Some(it) = find("precedence") {
            let number = argument(it, "level").and_then(|text| text.parse().ok());
            level = Some(number.ok_or_else(|| error(it, "`level=\"…\"` with a number"))?);
            side = Associativity::Unspecified;
        }
        if let Some(it) = find("assoc") {
            side = match argument(it, "side") {
                Some("left") => Associativity::Left,
                Some("right") => Associativity::Right,
                Some("none") => Associativity::NonAssoc,
                Some("all") => Associativity::Unspecified,
                _ => {
                    return Err(error(it, "`side=\"left\"`, `\"right\"`, `\"none\"` or `\"all\"`"));
                }
            };
        }
        if !alternative.attributes.is_empty() && (level.is_none() || index > 0 && levels.is_empty())
        {
            let message = "the first alternative of this rule needs `#[precedence]` too";
            return Err(Note::error(alternative.span.clone(), message));
        }
        if let Some(level) = level {
            levels.entry(level).or_default().push((index, side));
        }
    }
    let mut first = levels.values().take(1).flatten();
    if let Some(&(index, _)) = first.find(|(_, side)| *side != Associativity::Unspecified) {
        let message = "the first level of precedence cannot have an associativity";
        return Err(Note::error(rule.alternatives[index].span.clone(), message));
    } else if levels.len() > 1 && !rule.parameters.is_empty() {
        return Err(Note::error(rule.head.clone(), "a macro cannot have levels of precedence"));
    }
    Ok(levels)
}

fn argument<'a>(attribute: &'a Attribute, name: &str) -> Option<&'a str> {
    attribute.arguments.first().filter(|it| it.name == name)?.value.as_deref()
}

/// One rule for each level, the loosest first. That one keeps the rule's name.
fn tiers(mut rule: Rule, levels: Levels, names: &mut Names) -> Vec<Rule> {
    let mut alternatives = std::mem::take(&mut rule.alternatives);
    let (visibility, comments) = (rule.visibility.take(), std::mem::take(&mut rule.comments));
    let (count, mut tiers) = (levels.len(), Vec::<Rule>::new());
    for (level, members) in levels {
        let mut tier = match tiers.len() + 1 == count {
            true => {
                Rule { visibility: visibility.clone(), comments: comments.clone(), ..rule.clone() }
            }
            false => Rule { name: names.fresh(&format!("{}{level}", rule.name)), ..rule.clone() },
        };
        let tighter = tiers.last().map(|tier| tier.name.clone());
        for (index, side) in members {
            let mut alternative = std::mem::take(&mut alternatives[index]);
            let mut uses = Vec::new();
            for item in &mut alternative.items {
                find_uses(&mut item.symbol, &rule.name, &mut uses);
            }
            let last = uses.len().saturating_sub(1);
            for (position, name) in uses.into_iter().enumerate() {
                let stays = match side {
                    Associativity::Left => position == 0,
                    Associativity::Right => position == last,
                    Associativity::NonAssoc => false,
                    Associativity::Unspecified => true,
                };
                *name = tighter.as_ref().filter(|_| !stays).unwrap_or(&tier.name).clone();
            }
            tier.alternatives.push(alternative);
        }
        tier.alternatives.extend(tighter.map(|name| {
            let symbol = Symbol { span: rule.head.clone(), kind: Kind::Name(name) };
            let items = vec![Item { binding: Binding::None, symbol }];
            Alternative { span: rule.head.clone(), items, ..Alternative::default() }
        }));
        tiers.push(tier);
    }
    tiers.reverse();
    tiers
}

fn find_uses<'a>(symbol: &'a mut Symbol, rule: &str, uses: &mut Vec<&'a mut String>) {
    if !symbol.is_name(rule) {
        symbol.parts_mut().into_iter().for_each(|part| find_uses(part, rule, uses));
    } else if let Kind::Name(name) = &mut symbol.kind {
        uses.push(name);
    }
}

/// Where the rule itself occurs in an alternative.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Infix(Associativity),
    Prefix,
    Postfix,
}

/// A level whose operators all have one shape.
struct Operators {
    shape: Shape,
    /// The index of each alternative, its first terminal, and its length.
    members: Vec<(usize, Key, usize)>,
}

/// The operators of each level, if precedence lines give the same language as the tiers.
fn shapes(rule: &Rule, levels: &Levels, rule_names: &HashSet<String>) -> Option<Vec<Operators>> {
    let mut found = Vec::<Operators>::new();
    let (mut has_right_operand, mut has_left_operand) = (false, false);
    for members in levels.values() {
        let (mut level, mut has_operand) = (None::<Operators>, false);
        for &(index, side) in members {
            let (mut uses, mut recovers) = (0, false);
            let items = &rule.alternatives[index].items;
            let symbols = items.iter().map(|item| &item.symbol);
            let symbols: Vec<_> =
                symbols.filter(|it| !matches!(it.kind, Kind::Marker(_))).collect();
            for symbol in &symbols {
                symbol.visit(&mut |part| {
                    uses += usize::from(part.is_name(&rule.name));
                    recovers |= matches!(part.kind, Kind::Error);
                });
            }
            let is_own = |symbol: &Symbol| symbol.is_name(&rule.name);
            let is_closed = side == Associativity::NonAssoc;
            let (shape, operator) = match (uses, &symbols[..]) {
                _ if recovers => return None,
                (0, _) => {
                    has_operand = true;
                    continue;
                }
                (2, &[left, operator, .., right]) if is_own(left) && is_own(right) => (
                    Shape::Infix(Some(side).filter(|it| *it != Associativity::Unspecified)?),
                    operator,
                ),
                (1, &[operator, .., last]) if is_own(last) && !is_closed && !has_right_operand => {
                    (Shape::Prefix, operator)
                }
                (1, &[first, operator, ..]) if is_own(first) && !is_closed && !has_left_operand => {
                    (Shape::Postfix, operator)
                }
                _ => return None,
            };
            let terminal = match &operator.kind {
                Kind::Literal(literal) => Key::Literal(literal.clone()),
                Kind::Name(name) if !rule_names.contains(name) => Key::Name(name.clone()),
                _ => return None,
            };
            let level = level.get_or_insert(Operators { shape, members: Vec::new() });
            (level.shape == shape).then(|| level.members.push((index, terminal, symbols.len())))?;
        }
        // With lines, any operator takes any operand. With tiers, only those of its level or tighter.
        let is_infix = level.as_ref().is_some_and(|it| matches!(it.shape, Shape::Infix(_)));
        if has_operand && (is_infix || !found.is_empty()) {
            return None;
        }
        has_right_operand |= level.as_ref().is_some_and(|it| it.shape != Shape::Postfix);
        has_left_operand |= level.as_ref().is_some_and(|it| it.shape != Shape::Prefix);
        found.extend(level);
    }
    // Without an infix operator, some line might decide no conflict.
    found.iter().any(|level| matches!(level.shape, Shape::Infix(_))).then_some(found)
}

/// A terminal can be in only one line of the grammar. Takes the terminals if all are free.
fn claim_operators(levels: &[Operators], ranked: &mut HashSet<Key>) -> bool {
    let mut own = HashSet::new();
    for level in levels.iter().filter(|level| level.shape != Shape::Prefix) {
        let terminals: HashSet<_> = level.members.iter().map(|(_, terminal, _)| terminal).collect();
        if !terminals.into_iter().all(|it| !ranked.contains(it) && own.insert(it.clone())) {
            return false;
        }
    }
    ranked.extend(own);
    true
}

impl Operators {
    /// A prefix operator is often infix too, so its level gets a name of its own. So does that of
    /// `a ? b : c`, whose last terminal is not the operator.
    fn line(self, rule: &mut Rule, names: &mut Names) -> Line {
        let mut line =
            Line { associativity: Associativity::Unspecified, terminals: Vec::new(), name: None };
        if let Shape::Infix(side) = self.shape {
            line.associativity = side;
        }
        let mut seen = HashSet::new();
        for (index, terminal, length) in self.members {
            let name = match self.shape {
                Shape::Prefix => Some("Prefix"),
                Shape::Infix(_) if length > 3 => Some("Mixfix"),
                _ => None,
            };
            let name = name.map(|name| line.name.get_or_insert_with(|| names.fresh(name)).clone());
            rule.alternatives[index].level_name = name;
            if self.shape != Shape::Prefix && seen.insert(terminal.clone()) {
                line.terminals.push(terminal);
            }
        }
        line
    }
}
