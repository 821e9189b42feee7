//! Makes the model of a grammar whose conflicts and names are settled.

use super::types::{Bnf, Fallback, Item, Kind, Production, SymbolId};
use crate::comments::dedent;
use crate::model::{self, Alternative, Atom, Declaration, Grammar, Module, Part, Rule, TokenType};
use crate::notes::Note;
use crate::source::{Span, is_unprintable};
use crate::{print, rust};

pub fn grammar(bnf: &Bnf, text: &str) -> Grammar {
    let mut declarations = Vec::new();
    for level in &bnf.levels {
        declarations.push(match level.members[..] {
            [] => {
                Declaration::Comment([&level.comments.before[..], &level.comments.after].concat())
            }
            _ => Declaration::Level(model::Level {
                comments: level.comments.clone(),
                attributes: level.attributes.clone(),
                associativity: level.associativity,
                members: level.members.iter().map(|&member| atom(bnf, member)).collect(),
            }),
        });
    }
    for line in &bnf.fallbacks {
        let comments = [&line.comments.before[..], &line.comments.after].concat();
        declarations.push(Declaration::Comment(comments));
        declarations.extend(fallback(bnf, line));
    }
    let classes = (0..bnf.symbols.len()).map(SymbolId).filter(|&symbol| {
        matches!(bnf[symbol].kind, Kind::Class(_)) && !bnf[symbol].name.is_empty()
    });
    for class in classes {
        let rule = Rule { inline: true, alternatives: choice(bnf, class), ..head(bnf, class) };
        declarations.push(Declaration::Rule(rule));
    }
    let mut is_start = vec![false; bnf.symbols.len()];
    bnf.starts.iter().for_each(|(start, _)| is_start[start.0] = true);
    for &symbol in &bnf.rules {
        add_rule(bnf, (symbol, is_start[symbol.0]), text, &mut declarations);
    }
    // These symbols have no declaration in the module to put their comments on.
    for symbol in bnf.symbols.iter().filter(|it| matches!(it.kind, Kind::Undefined | Kind::Error)) {
        let after = symbol.comments.after.iter().map(|line| format!("{}: {line}", symbol.name));
        declarations.push(Declaration::Comment(
            symbol.comments.before.iter().cloned().chain(after).collect(),
        ));
    }
    declarations.push(Declaration::Comment(bnf.closing_comment.clone()));

    let token = |&token: &SymbolId| model::Token {
        comments: bnf[token].comments.clone(),
        attributes: bnf[token].attributes.clone(),
        name: bnf[token].name.clone(),
        payload: bnf[token].ty.clone(),
        spelling: bnf[token].spelling.clone(),
        matches: None,
    };
    Grammar { tokens: bnf.tokens.iter().map(token).collect(), declarations, ..Grammar::default() }
}

/// The module for a grammar whose code is not Rust, between two comments.
pub fn recogniser(before: Vec<String>, mut grammar: Grammar, after: Vec<String>) -> Module {
    grammar.header = "pub parser Grammar".into();
    let lints =
        "#[allow(non_camel_case_types, clippy::enum_variant_names, clippy::upper_case_acronyms)]";
    grammar.outer_attributes.push(lints.into());
    let derives = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"].map(String::from).into();
    grammar.token_type = TokenType::Derived { derives, header: "pub enum Token".into() };
    Module {
        parts: vec![Part::Comment(before), Part::Grammar(grammar.into()), Part::Comment(after)],
    }
}

/// The note for a recogniser whose source has actions. `first` is the first of them.
pub fn actions_are_comments(first: Span) -> Note {
    let message = "the actions are kept as comments, so the module only recognises its input";
    Note::warning(first, message)
        .help("give the rules and tokens types, and write the actions in Rust")
}

fn head(bnf: &Bnf, symbol: SymbolId) -> Rule {
    let symbol = &bnf[symbol];
    Rule {
        span: symbol.span.clone(),
        comments: symbol.comments.clone(),
        attributes: symbol.attributes.clone(),
        name: symbol.name.clone(),
        ty: symbol.ty.clone(),
        ..Rule::default()
    }
}

fn add_rule(
    bnf: &Bnf,
    (symbol, is_start): (SymbolId, bool),
    text: &str,
    into: &mut Vec<Declaration>,
) {
    let mut rule = Rule { visibility: is_start.then(|| "pub".into()), ..head(bnf, symbol) };
    // The lines of pruned productions, which wait for the next alternative.
    let mut waiting = Vec::new();
    for production in bnf[symbol].productions.iter().map(|&index| &bnf.productions[index]) {
        waiting.extend(production.comments.before.iter().cloned());
        if production.is_pruned {
            let source = format!("Left out of `{}`: {}", rule.name, &text[production.span.clone()]);
            waiting.extend(dedent(&source));
            waiting.extend(production.comments.after.iter().cloned());
        } else {
            let mut alternative = alternative(bnf, production);
            alternative.comments.before = std::mem::take(&mut waiting);
            rule.alternatives.push(alternative);
        }
    }
    if rule.alternatives.is_empty() {
        waiting = [rule.comments.before, rule.comments.after, waiting].concat();
    } else {
        into.push(Declaration::Rule(rule));
    }
    into.push(Declaration::Comment(waiting));
}

fn alternative(bnf: &Bnf, production: &Production) -> Alternative {
    let item = |item: &Item| model::Item {
        pattern: item.pattern.clone(),
        repeat: item.is_optional.then_some(model::Repeat::Optional),
        ..atom(bnf, item.symbol).into()
    };
    let prec = production.prec.filter(|_| production.shows_prec);
    let ends_in_block =
        production.items.last().is_some_and(|it| bnf[it.symbol].kind == Kind::Marker);
    Alternative {
        span: production.span.clone(),
        comments: production.comments.clone(),
        attributes: production.attributes.clone(),
        prec: prec.map(|token| atom(bnf, token)),
        prefer_shift: Vec::new(),
        items: production.items.iter().map(item).collect(),
        action: production.action.clone().or(ends_in_block.then(model::Action::default)),
    }
}

fn choice(bnf: &Bnf, class: SymbolId) -> Vec<Alternative> {
    let only = |&token| Alternative { items: vec![atom(bnf, token).into()], ..Default::default() };
    bnf.members(&class).iter().map(only).collect()
}

fn atom(bnf: &Bnf, id: SymbolId) -> Atom {
    let symbol = &bnf[id];
    match (&symbol.kind, &symbol.spelling) {
        (Kind::Marker, _) => {
            let lines = &bnf.productions[symbol.productions[0]].comments.after;
            Atom::Block { ty: None, code: commented_out(lines) }
        }
        (Kind::Class(_), _) if symbol.name.is_empty() => Atom::Group(choice(bnf, id)),
        (_, Some(spelling)) => Atom::Spelling(spelling.clone()),
        (_, None) => Atom::Name(symbol.name.clone()),
    }
}

/// The inside of a block that has only `lines`, as a comment.
fn commented_out(lines: &[String]) -> String {
    let lines: Vec<_> = lines.iter().map(|line| line.replace(is_unprintable, " ")).collect();
    match &lines[..] {
        [only] if !only.contains("/*") && !only.contains("*/") => format!("/* {only} */"),
        _ => lines.iter().map(|line| format!("\n// {line}")).collect(),
    }
}

fn fallback(bnf: &Bnf, line: &Fallback) -> Option<Declaration> {
    line.keywords.first()?;
    let written = |&token: &SymbolId| print::atom(&atom(bnf, token));
    let words = ["fallback".to_owned(), written(&line.target), "=".to_owned()];
    let mut text = print::wrapped(words.into_iter().chain(line.keywords.iter().map(written)), 4, 8);
    if bnf[line.target].ty.is_some() {
        let variant = |&it: &SymbolId| format!("Token::{}(value)", rust::identifier(&bnf[it].name));
        let patterns: Vec<_> = line.keywords.iter().map(variant).collect();
        let patterns = patterns.join("\n    | ");
        let code =
            format!("\nmatch token {{\n    {patterns} => value,\n    _ => unreachable!(),\n}}");
        text += &format!(" => |token| {}", rust::block(&code, 4, 0));
    }
    Some(Declaration::Other(text + ";"))
}
