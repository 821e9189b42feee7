//! Rules and their alternatives. A mistake costs the alternative that it is in, and no more.

use proc_macro2::{Delimiter, TokenTree};

use super::attribute::{Attributes, Place};
use super::cursor::{Cursor, Parsed};
use super::declaration::{at_keyword_line, at_next_declaration};
use super::item::item;
use super::{
    Action, Alternative, AtomKind, Name, Reference, Rule, RuleType, Spelling, habits, midrule,
};
use crate::diagnostic::{Diagnostic, Diagnostics, Location};

/// Reads `[pub] name[<X, ...>][: Type] = alternatives`.
pub fn rule(
    attributes: &Attributes,
    cursor: &mut Cursor,
    diagnostics: &mut Diagnostics,
) -> Parsed<Rule> {
    let named_pub = ["=", ":", "<"].iter().any(|next| cursor.after(1).at(next));
    let visibility = if named_pub { None } else { Some(cursor.visibility()?) };
    let name = cursor.name("a rule or another declaration")?;
    let mut rule = Rule {
        notes: attributes.check(Place::Rule, diagnostics),
        inline: attributes.one("inline", diagnostics, |it| it.bare()).is_some(),
        visibility: visibility.filter(|visibility| !visibility.is_empty()),
        name,
        parameters: Vec::new(),
        ty: RuleType::Broken,
        alternatives: Vec::new(),
        broken: false,
    };
    if let Err(error) = head(&mut rule, cursor, diagnostics) {
        diagnostics.error(error);
        cursor.until(|next| next.at(";"));
        rule.broken = true;
        return Ok(rule);
    }

    let leading_bar = cursor.eat("|").then_some(cursor.last);
    loop {
        match alternative(cursor, 0, diagnostics) {
            Ok(alternative) => rule.alternatives.push(alternative),
            Err(error) => {
                diagnostics.error(error);
                cursor.until(|next| next.at("|") || next.at(";"));
                rule.broken = true;
            }
        }
        if !cursor.eat("|") {
            break;
        }
    }
    if let (Some(bar), RuleType::Untyped, [only]) = (leading_bar, &rule.ty, &*rule.alternatives)
        && only.action.is_none()
        && !rule.broken
    {
        let name = &rule.name;
        let error = Diagnostic::new(bar, "a leading `|` does not stand for an empty alternative");
        diagnostics.error(error.help(format!(
            "for nothing or `{only}`, write `{name} = => {{}} | {only};`\n      \
             for `{only}` alone, write `{name} = {only};`"
        )));
    }
    Ok(rule)
}

/// Reads from after the name up to and including the `=`.
fn head(rule: &mut Rule, cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<()> {
    if cursor.eat("<") {
        let parameters = cursor.until(|next| next.at(">") || next.at("=") || next.at(";"));
        rule.parameters = parameters.commas(|cursor| cursor.name("the name of a parameter"))?;
        cursor.punctuation(">")?;
    }
    let start = Location::from(cursor.span());
    let form = |name: &Name| format!("write `{name} = … ;`, or `{name}: Type = … ;`");
    if let Some(arrow) = ["::=", ":=", "->"].into_iter().find(|arrow| cursor.eat(arrow)) {
        let message = format!("a rule is defined with `=`, not with `{arrow}`");
        diagnostics.error(Diagnostic::new(start.to(cursor.last), message).help(form(&rule.name)));
        return Ok(());
    }
    if cursor.eat(":") {
        let ty = cursor.until_outside_angles(|next| next.at("=") || next.at("|"));
        if cursor.at_equals() {
            rule.ty = diagnostics.ok(ty.ty()).map_or(RuleType::Broken, RuleType::Written);
        } else if let Some(unclosed) = ty.before(Cursor::at_equals) {
            return Err(Diagnostic::new(unclosed.location(), "this type lacks a `>`"));
        } else {
            let error = Diagnostic::new(start, "a rule is defined with `=`; a `:` gives its type");
            return Err(error.help(form(&rule.name)));
        }
    } else if cursor.at_equals() {
        rule.ty = RuleType::Untyped;
    } else {
        return Err(cursor.expected("`=`").help(form(&rule.name)));
    }
    cursor.punctuation("=")
}

/// Reads one alternative, which lies within `depth` groups.
pub fn alternative(
    cursor: &mut Cursor,
    depth: usize,
    diagnostics: &mut Diagnostics,
) -> Parsed<Alternative> {
    let at_end = |cursor: &Cursor| cursor.is_empty() || cursor.at("|") || cursor.at(";");
    let at_next = |cursor: &Cursor| depth == 0 && at_next_declaration(*cursor);
    let attributes = Attributes::parse(cursor)?;
    if let Some(attribute) = attributes.0.first().filter(|_| cursor.at("|")) {
        let error = Diagnostic::new(attribute.location, "this stands on no alternative");
        return Err(error.help(habits::ATTRIBUTE_PLACE));
    }
    // Its tokens may be configured out too, which would be a second error.
    if let Some(cfg) = attributes.all("cfg").next() {
        return Err(cfg.conditional());
    }
    let start = Location::from(cursor.span());
    let (mut items, mut last_item) = (Vec::new(), *cursor);
    while !(at_end(cursor) || cursor.at("=>") || !items.is_empty() && at_next(cursor)) {
        last_item = *cursor;
        items.push(item(cursor, depth, diagnostics)?);
    }
    if !cursor.at("=>")
        && items.last().is_some_and(|it| matches!(it.atom.kind, AtomKind::MidRule(_)))
    {
        return Err(midrule::at_the_end(last_item, depth > 0));
    }
    let location = start.to(cursor.last);
    let action = if cursor.eat("=>") { Some(action(cursor)?) } else { None };
    if !(at_end(cursor) || at_next(cursor) || depth == 0 && at_keyword_line(*cursor)) {
        let advice = match cursor.at("#") {
            true => habits::ATTRIBUTE_PLACE,
            false => "an action ends its alternative, and a `|` begins the next",
        };
        return Err(cursor.expected("`|` or `;`").help(advice));
    }
    let location = match &action {
        _ if !items.is_empty() => location,
        Some(action) => start.to(action.block.span()),
        None if depth > 0 => {
            let error = Diagnostic::new(cursor.last, "a group has no empty alternative");
            return Err(error.help("make the group optional: `( … )?`"));
        }
        None => {
            let error = Diagnostic::new(cursor.last, "an empty alternative needs a block");
            return Err(error.help("write `=> {}` after this, or remove a stray `|`"));
        }
    };

    let prec = attributes.first("prec", diagnostics).map(|attribute| {
        let names = attribute.read(|cursor| references(cursor, diagnostics))?;
        <[_; 1]>::try_from(names).map(|[name]| name).map_err(|_| attribute.malformed())
    });
    let prec = diagnostics.ok(prec.transpose()).flatten();
    let mut prefer_shift = Vec::new();
    for attribute in attributes.all("prefer_shift") {
        let tokens = attribute.read(|cursor| references(cursor, diagnostics));
        prefer_shift.extend(diagnostics.ok(tokens).unwrap_or_default());
    }
    let errok = attributes.one("errok", diagnostics, |it| {
        if depth > 0 {
            let error = Diagnostic::new(it.location, "`#[errok]` cannot be used within a group");
            return Err(error.help("put it before the first item of the whole alternative"));
        }
        it.bare().map(|()| it.location)
    });
    let notes = attributes.check(Place::Alternative, diagnostics);
    Ok(Alternative { notes, prec, prefer_shift, errok, items, action, location })
}

/// Reads what follows `=>`.
pub fn action(cursor: &mut Cursor) -> Parsed<Action> {
    let mut span = None;
    if cursor.at("|") && cursor.after(2).at("|") {
        cursor.take();
        span = Some(cursor.binding("a name for the span")?.ident);
        cursor.take();
    }
    if let Some(block) = cursor.eat_group(Delimiter::Brace) {
        return Ok(Action { span, block: block.clone() });
    }
    let code = cursor.until(|next| next.at("|") && !next.at("||") || next.at(";"));
    Err(habits::without_braces(code, "an action"))
}

fn references(cursor: Cursor, diagnostics: &mut Diagnostics) -> Parsed<Vec<Reference>> {
    cursor.commas(|cursor| reference(cursor, diagnostics))
}

/// Reads a name or a spelling.
pub fn reference(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Reference> {
    match cursor.eat_name() {
        Some(name) => Ok(Reference::Name(name)),
        None if cursor.at_literal() => {
            Ok(Reference::Spelling(spelling(cursor, diagnostics)?, cursor.last))
        }
        None => Err(cursor.expected("a token")),
    }
}

pub fn spelling(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<String> {
    let expected = |cursor: &Cursor| cursor.expected("a spelling in double quotes");
    let Some(TokenTree::Literal(literal)) = cursor.peek() else { return Err(expected(cursor)) };
    let text = match syn::Lit::new(literal.clone()) {
        syn::Lit::Str(text) => text.value(),
        other => misquoted(&other, diagnostics).ok_or_else(|| expected(cursor))?,
    };
    cursor.take();
    Ok(text)
}

/// Reports a character that stands for a spelling, and gives that spelling.
pub fn misquoted(literal: &syn::Lit, diagnostics: &mut Diagnostics) -> Option<String> {
    let text = match literal {
        syn::Lit::Char(character) => character.value().to_string(),
        syn::Lit::Byte(byte) => char::from(byte.value()).to_string(),
        _ => return None,
    };
    let error = Diagnostic::new(literal.span(), "a spelling stands in double quotes");
    diagnostics.error(error.help(format!("write `{}`", Spelling(&text))));
    Some(text)
}
