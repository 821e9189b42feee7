//! Macros with conditions.
//!
//! tightlr's parameterised rules have no conditions. So a macro gets one copy for each text that
//! its conditions are tested on: `Expr<"all">` becomes `ExprAll`. Its other parameters stay.

use std::collections::{HashMap, HashSet};

use super::regex;
use super::syntax::{Alternative, Condition, Kind, Literal, Rule, Symbol, TypePart};
use crate::analysis::too_many;
use crate::limits;
use crate::names::{Names, for_spelling};
use crate::notes::Note;

/// The index of a rule, and the index of one of its parameters.
type Parameter = (usize, usize);

/// The rules without conditions, and the macros that nothing uses.
pub fn specialise(rules: Vec<Rule>, names: &mut Names) -> Result<(Vec<Rule>, Vec<Rule>), Note> {
    let indices: HashMap<_, _> = rules.iter().map(|rule| rule.name.as_str()).zip(0..).collect();
    let (tested, used) = roles(&rules, &indices);
    let mut this = Copier {
        rules: &rules,
        indices,
        tested,
        used,
        names,
        known: HashMap::new(),
        wanted: Vec::new(),
    };
    let plain = rules.iter().enumerate().filter(|(_, rule)| rule.parameters.is_empty());
    this.wanted.extend(plain.map(|(index, rule)| (index, Vec::new(), rule.name.clone())));

    let mut copies = vec![Vec::new(); rules.len()];
    let (mut next, mut size) = (0, 0);
    while let Some((index, texts, name)) = this.wanted.get(next).cloned() {
        let rule = &rules[index];
        size += if copies[index].is_empty() { 0 } else { rule.span.len() };
        if this.known.len() > limits::INSTANCES || size > limits::MAX_FILE_BYTES {
            return Err(too_many(Some(rule.head.clone()), limits::INSTANCES, "instances of rules"));
        }
        copies[index].push(Rule { name, ..this.copy(index, &texts)? });
        next += 1;
    }
    let unused = rules.iter().zip(&copies).filter(|(_, copies)| copies.is_empty());
    let unused = unused.map(|(rule, _)| rule.clone()).collect();
    Ok((copies.into_iter().flatten().collect(), unused))
}

/// The parameters that a condition tests, and those that are used as symbols. A parameter also has
/// the roles of any that it is passed to.
fn roles(
    rules: &[Rule],
    indices: &HashMap<&str, usize>,
) -> (HashSet<Parameter>, HashSet<Parameter>) {
    let mut sources: HashMap<Parameter, Vec<Parameter>> = HashMap::new();
    let (mut tested, mut used) = (Vec::new(), Vec::new());
    for (index, rule) in rules.iter().enumerate().filter(|(_, it)| !it.parameters.is_empty()) {
        let mut passed = HashSet::new();
        let mut visit = |symbol: &Symbol| {
            if let Kind::Instance(name, arguments) = &symbol.kind {
                for (position, argument) in arguments.iter().enumerate() {
                    let Some(own) = rule.parameter(argument) else { continue };
                    sources
                        .entry((indices[name.as_str()], position))
                        .or_default()
                        .push((index, own));
                    passed.insert(argument.span.start);
                }
            } else if !passed.contains(&symbol.span.start) {
                used.extend(rule.parameter(symbol).map(|own| (index, own)));
            }
        };
        rule.visit(&mut visit);
        rule.type_symbols().for_each(|symbol| symbol.visit(&mut visit));
        for condition in rule.alternatives.iter().filter_map(|it| it.condition.as_ref()) {
            let own = rule.parameters.iter().position(|name| *name == condition.parameter);
            tested.extend(own.map(|own| (index, own)));
        }
    }
    let spread = |mut pending: Vec<Parameter>| {
        let mut all = HashSet::new();
        while let Some(parameter) = pending.pop() {
            if all.insert(parameter) {
                pending.extend(sources.get(&parameter).into_iter().flatten());
            }
        }
        all
    };
    (spread(tested), spread(used))
}

/// For each parameter that is tested, the text of its argument.
type Texts = Vec<Option<String>>;

struct Copier<'a> {
    rules: &'a [Rule],
    indices: HashMap<&'a str, usize>,
    tested: HashSet<Parameter>,
    used: HashSet<Parameter>,
    names: &'a mut Names,
    /// The name of each copy of a macro.
    known: HashMap<(usize, Texts), String>,
    wanted: Vec<(usize, Texts, String)>,
}

impl Copier<'_> {
    fn stays(&self, parameter: Parameter) -> bool {
        self.used.contains(&parameter) && !self.tested.contains(&parameter)
    }

    fn copy(&mut self, index: usize, texts: &Texts) -> Result<Rule, Note> {
        let mut rule = self.rules[index].clone();
        let pairs = rule.parameters.iter().cloned().zip(texts.iter().cloned());
        let texts: HashMap<_, _> = pairs.filter_map(|(name, text)| Some((name, text?))).collect();
        let mut positions = 0..;
        rule.parameters.retain(|_| positions.next().is_some_and(|it| self.stays((index, it))));

        for mut alternative in std::mem::take(&mut rule.alternatives) {
            let Alternative { condition, items, .. } = &mut alternative;
            if condition.take().map_or(Ok(true), |it| holds(&it, &texts[&it.parameter]))? {
                items.iter_mut().try_for_each(|item| self.replace(&mut item.symbol, &texts))?;
                rule.alternatives.push(alternative);
            }
        }
        for part in rule.ty.iter_mut().flatten() {
            if let TypePart::Of(symbol) = part {
                self.replace(symbol, &texts)?;
            }
        }
        Ok(rule)
    }

    /// Puts in the texts of the tested parameters, and refers to copies instead of macros.
    fn replace(
        &mut self,
        symbol: &mut Symbol,
        texts: &HashMap<String, String>,
    ) -> Result<(), Note> {
        symbol.parts_mut().into_iter().try_for_each(|part| self.replace(part, texts))?;
        match &mut symbol.kind {
            Kind::Name(name) if texts.contains_key(name) => {
                symbol.kind = Kind::Literal(Literal::Text(texts[name].clone()));
            }
            Kind::Instance(name, arguments) => {
                let index = self.indices[name.as_str()];
                let (mut texts, mut staying) = (Vec::new(), Vec::new());
                for (position, argument) in arguments.drain(..).enumerate() {
                    let is_tested = self.tested.contains(&(index, position));
                    texts.push(is_tested.then(|| text(&argument)).transpose()?);
                    staying.extend(self.stays((index, position)).then_some(argument));
                }
                let name = self.name(index, texts);
                symbol.kind = if staying.is_empty() {
                    Kind::Name(name)
                } else {
                    Kind::Instance(name, staying)
                };
            }
            _ => {}
        }
        Ok(())
    }

    fn name(&mut self, index: usize, texts: Texts) -> String {
        let name = self.known.entry((index, texts)).or_insert_with_key(|(_, texts)| {
            let mut name = self.rules[index].name.clone();
            if texts.iter().any(Option::is_some) {
                let part = |text: &String| {
                    if text.is_empty() { "Empty".into() } else { for_spelling(text) }
                };
                name.extend(texts.iter().flatten().map(part));
                name = self.names.fresh(&name);
            }
            self.wanted.push((index, texts.clone(), name.clone()));
            name
        });
        name.clone()
    }
}

fn text(argument: &Symbol) -> Result<String, Note> {
    match &argument.kind {
        Kind::Literal(Literal::Text(text)) => Ok(text.clone()),
        _ => Err(Note::error(
            argument.span.clone(),
            "a condition tests this, so it must be a string",
        )),
    }
}

fn holds(condition: &Condition, text: &str) -> Result<bool, Note> {
    let is_match = match condition.is_regex {
        true => regex::is_found(&condition.text, text, &condition.span)?,
        false => condition.text == text,
    };
    Ok(is_match != condition.is_negated)
}
