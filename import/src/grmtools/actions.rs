//! Gives `$1`, `$lexer` and `$span` names, and keeps the rest of an action as it is.

use std::collections::{BTreeMap, HashMap};

use super::interface::Interface;
use crate::bnf::{Bnf, Kind, Names, Production};
use crate::model::Action;
use crate::notes::{Note, Notes};
use crate::rust::{self, Kind as Piece};
use crate::scanner::Text;

/// `actions` has the action of each production, in their order.
pub fn translate(
    bnf: &mut Bnf,
    actions: &[Option<Text>],
    interface: &Interface,
    notes: &mut Notes,
) -> Result<(), Note> {
    let uses = actions.iter().zip(&bnf.productions).map(|(code, production)| match code {
        Some(code) => positions(*code, production.items.len()),
        None if bnf[production.rule].ty.is_none() => Ok(BTreeMap::new()),
        None => Err(Note::error(production.span.clone(), "this alternative needs an action")),
    });
    let uses = uses.collect::<Result<Vec<_>, _>>()?;
    for (index, used) in uses.iter().enumerate() {
        for &position in used.keys() {
            let symbol = bnf.productions[index].items[position].symbol;
            if bnf[symbol].kind == Kind::Token {
                bnf[symbol].ty = Some(interface.names.token_value.clone());
            }
        }
    }

    let may_start_empty = may_start_empty(bnf);
    for (index, (code, used)) in actions.iter().zip(uses).enumerate() {
        let Some(code) = *code else { continue };
        let production = &bnf.productions[index];
        let starts_empty = production.items.first().is_none_or(|it| may_start_empty[it.symbol.0]);
        if let Some(at) = code.text.find("$span").filter(|_| starts_empty) {
            let message = "this alternative can start with an empty rule, and then `$span` differs";
            let help = "lrpar starts such a span at the symbol before; the module starts it at the \
                        alternative's first token";
            let start = code.start + at;
            notes.add(Note::warning(start..start + "$span".len(), message).help(help));
        }
        if !passes_on(bnf, production, code.inside().trim()) {
            let (patterns, action) = rewrite(bnf, production, code.inside(), &used, interface);
            let production = &mut bnf.productions[index];
            patterns
                .into_iter()
                .for_each(|(at, pattern)| production.items[at].pattern = Some(pattern));
            production.action = Some(action);
        }
    }
    Ok(())
}

/// The items that `code` uses, by their index, and whether it might change each.
fn positions(code: Text, items: usize) -> Result<BTreeMap<usize, bool>, Note> {
    let mut used = BTreeMap::new();
    let mut pieces = rust::pieces(code.text);
    let mut piece = (Piece::Space, 0..0);
    for (at, name) in references(code.text) {
        while piece.1.end <= at {
            piece = pieces.next().unwrap_or((Piece::Space, at..at + 1));
        }
        let (before, after) = (&code.text[..at], code.text[at + 1 + name.len()..].trim_start());
        match name.parse::<usize>() {
            Ok(position) if (1..=items).contains(&position) => {
                let operator =
                    after.trim_start_matches(['+', '-', '*', '/', '%', '&', '|', '^', '<', '>']);
                let is_assigned = operator.starts_with('=') && !after.starts_with("==");
                let is_lent = before.trim_end().ends_with("mut") || before.ends_with("!(");
                *used.entry(position - 1).or_default() |=
                    is_assigned || is_lent || after.starts_with(['.', '[', '(']);
            }
            _ if matches!(name, "$" | "lexer" | "span") || piece.0 != Piece::Mark => {}
            _ => {
                let span = code.start + at..code.start + at + 1 + name.len();
                return Err(Note::error(span, format!("this alternative has no `${name}`")));
            }
        }
    }
    Ok(used)
}

/// Each `$` with what it refers to. As in lrpar, they count in strings and comments too.
fn references(code: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let at = next + code[next..].find('$')?;
        let rest = &code[at + 1..];
        let digits = &rest[..rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())];
        let name =
            ["$", "lexer", "span"].into_iter().find(|it| rest.starts_with(it)).unwrap_or(digits);
        next = at + 1 + name.len();
        Some((at, name))
    })
}

/// Whether the action only does what tightlr does without one.
fn passes_on(bnf: &Bnf, production: &Production, code: &str) -> bool {
    let ty = &bnf[production.rule].ty;
    let mut valued = (1..).zip(&production.items).filter(|(_, item)| bnf[item.symbol].ty.is_some());
    match (valued.next(), valued.next()) {
        _ if ty.is_none() => matches!(code, "" | "()"),
        (Some((position, item)), None) => {
            code == format!("${position}") && bnf[item.symbol].ty == *ty
        }
        _ => false,
    }
}

/// The patterns of the items, by their index, and the action.
fn rewrite(
    bnf: &Bnf,
    production: &Production,
    code: &str,
    used: &BTreeMap<usize, bool>,
    interface: &Interface,
) -> (Vec<(usize, String)>, Action) {
    let mut names = Names::avoiding(code);
    names.claim(&interface.names.lexer);
    names.claim(&interface.names.to_span);
    if let Some((parameter, _)) = &interface.settings.parameter {
        names.claim(parameter);
    }
    let span_name = code.contains("$span").then(|| names.fresh("span"));

    let symbol = |&index: &usize| &bnf[production.items[index].symbol];
    let mut counts = HashMap::<_, usize>::new();
    used.keys().for_each(|index| *counts.entry(variable(&symbol(index).name)).or_default() += 1);
    let (mut values, mut patterns) = (HashMap::new(), Vec::new());
    for (index, &may_change) in used.iter().filter(|(index, _)| symbol(index).ty.is_some()) {
        let wanted = variable(&symbol(index).name);
        let number = if counts[&wanted] > 1 { (index + 1).to_string() } else { String::new() };
        let name = names.fresh(&(wanted + &number));
        let is_mutable = may_change && symbol(index).kind != Kind::Token;
        patterns.push((*index, if is_mutable { format!("mut {name}") } else { name.clone() }));
        values.insert(index + 1, name);
    }

    let (mut text, mut copied) = (String::new(), 0);
    for (at, name) in references(code) {
        text += &code[copied..at];
        copied = at + 1 + name.len();
        text += &match (name, name.parse::<usize>(), &span_name) {
            ("$", ..) => "$".to_owned(),
            ("lexer", ..) => interface.names.lexer.clone(),
            ("span", _, Some(span)) => format!("{}(&{span})", interface.names.to_span),
            (_, Ok(position), _) if values.contains_key(&position) => values[&position].clone(),
            (_, Ok(position @ 1..), _) if used.contains_key(&(position - 1)) => "()".to_owned(),
            _ => code[at..copied].to_owned(),
        };
    }
    text += &code[copied..];

    let cloned = interface.cloned_parameter().filter(|name| code.contains(name));
    if let Some(name) = cloned {
        text = format!("\nlet {name} = Clone::clone({name});\n{}", rust::reindent(&text, 0));
    }
    (patterns, Action { span_name, code: text })
}

/// The name of a variable for a symbol, such as `if_statement` for `IfStatement`.
fn variable(symbol: &str) -> String {
    let (mut name, mut previous) = (String::new(), '_');
    for c in symbol.replace('.', "_").chars().take(40) {
        if c.is_uppercase() && previous.is_lowercase() {
            name.push('_');
        }
        name.push(c.to_ascii_lowercase());
        previous = c;
    }
    match name.trim_matches('_') {
        name if !name.starts_with(char::is_alphabetic) => "token".to_owned(),
        name if rust::is_keyword(name) || rust::is_reserved(name) => format!("{name}_"),
        name => name.to_owned(),
    }
}

/// For each symbol, whether the first thing that it derives can be an empty production.
fn may_start_empty(bnf: &Bnf) -> Vec<bool> {
    let (mut users, mut pending) = (vec![Vec::new(); bnf.symbols.len()], Vec::new());
    for production in &bnf.productions {
        match production.items.first() {
            Some(first) => users[first.symbol.0].push(production.rule.0),
            None => pending.push(production.rule.0),
        }
    }
    let mut found = vec![false; users.len()];
    while let Some(symbol) = pending.pop() {
        found[symbol] = true;
        pending.append(&mut users[symbol]);
    }
    found
}
