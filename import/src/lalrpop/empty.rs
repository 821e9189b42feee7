//! Rules without alternatives, which tightlr does not allow. Such a rule matches no input, and so
//! does an alternative that needs it. `#[cfg]` and a macro's conditions can leave a rule like that.

use std::collections::{HashMap, HashSet};

use super::syntax::{Kind, Rule, Symbol};
use crate::model::Repeat;

/// Takes those rules out of `rules`, and turns the alternatives that need them into comments. A
/// rule stays if it is public or is still used, as in `Empty?`. It is then reported as an error.
pub fn remove(rules: &mut Vec<Rule>, text: &str) -> Vec<Rule> {
    let dead = dead_alternatives(rules);
    for (index, rule) in rules.iter_mut().enumerate() {
        let all = std::mem::take(&mut rule.alternatives).into_iter().enumerate();
        let (gone, kept): (Vec<_>, _) = all.partition(|(at, _)| dead.contains(&(index, *at)));
        rule.alternatives = kept.into_iter().map(|(_, it)| it).collect();
        for (_, it) in gone {
            let lines = &mut rule.comments.before;
            lines.extend(it.comments.before);
            if !rule.alternatives.is_empty() {
                lines.push("This alternative is left out, because it matches no input:".into());
                lines.extend(text[it.span].lines().map(str::to_owned));
            }
            lines.extend(it.comments.after);
        }
    }

    let mut used = HashSet::new();
    let mut note = |symbol: &Symbol| used.extend(name(symbol).map(str::to_owned));
    for rule in rules.iter().filter(|rule| !rule.alternatives.is_empty()) {
        rule.visit(&mut note);
        rule.type_symbols().for_each(|symbol| symbol.visit(&mut note));
    }
    let can_go = |rule: &mut Rule| {
        rule.alternatives.is_empty() && rule.visibility.is_none() && !used.contains(&rule.name)
    };
    rules.extract_if(.., can_go).collect()
}

/// The index of the rule, and that of the alternative, for each one that needs an empty rule.
fn dead_alternatives(rules: &[Rule]) -> HashSet<(usize, usize)> {
    let mut users: HashMap<_, Vec<_>> = HashMap::new();
    for (index, rule) in rules.iter().enumerate() {
        // The alternatives that follow depend on a `#[precedence]`, so that one has to stay.
        let plain = rule.alternatives.iter().enumerate().filter(|it| it.1.attributes.is_empty());
        for (at, alternative) in plain {
            let mut pending: Vec<_> = alternative.items.iter().map(|item| &item.symbol).collect();
            while let Some(symbol) = pending.pop() {
                if matches!(symbol.kind, Kind::Group(_) | Kind::Repeat(_, Repeat::OneOrMore)) {
                    pending.extend(symbol.parts());
                } else if let Some(name) = name(symbol).filter(|_| rule.parameter(symbol).is_none())
                {
                    users.entry(name).or_default().push((index, at));
                }
            }
        }
    }

    let mut left: Vec<_> = rules.iter().map(|rule| rule.alternatives.len()).collect();
    let mut empty: Vec<_> = (0..rules.len()).filter(|&index| left[index] == 0).collect();
    let mut dead = HashSet::new();
    while let Some(index) = empty.pop() {
        for (user, at) in users.remove(rules[index].name.as_str()).unwrap_or_default() {
            if dead.insert((user, at)) {
                left[user] -= 1;
                empty.extend((left[user] == 0).then_some(user));
            }
        }
    }
    dead
}

fn name(symbol: &Symbol) -> Option<&str> {
    match &symbol.kind {
        Kind::Name(name) | Kind::Instance(name, _) => Some(name),
        _ => None,
    }
}
