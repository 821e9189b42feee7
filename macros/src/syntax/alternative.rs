//! An alternative and its items, `[name @] [pattern :] atom [? | * | +]`. An atom may be a group of
//! further alternatives.

use proc_macro2::{Delimiter, TokenTree};

use super::action::action;
use super::attribute::{Attached, Attributes};
use super::boundary::{at_keyword_line, at_next_declaration};
use super::cursor::{Cursor, Parsed, Trees};
use super::pattern::{bindings, within_limit};
use super::reference::reference;
use super::tree::{Alternative, Atom, AtomKind, Item, Notes, Reference, Repeat};
use super::{habits, midrule};
use crate::diagnostic::{Diagnostic, Diagnostics, Location};

/// Reads one alternative, which is inside `depth` groups.
pub fn alternative(
    cursor: &mut Cursor,
    depth: usize,
    diagnostics: &mut Diagnostics,
) -> Parsed<Alternative> {
    let at_end = |cursor: &Cursor| cursor.is_empty() || cursor.at("|") || cursor.at(";");
    let at_next = |cursor: &Cursor| depth == 0 && at_next_declaration(*cursor);
    let attributes = Attributes::parse(cursor)?;
    if let Some(attribute) = attributes.0.first().filter(|_| cursor.at("|")) {
        let error =
            Diagnostic::new(attribute.location, "expected an alternative after this attribute");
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
            let error = Diagnostic::new(cursor.last, "a group cannot have an empty alternative");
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
    let mut notes = attributes.check(Attached::Alternative, diagnostics);
    items.iter().for_each(|item| add_inner_allows(&item.atom, &mut notes));
    Ok(Alternative { notes, prec, prefer_shift, errok, items, action, location })
}

/// An `#[allow]` within a group applies to the whole alternative, which has the action.
fn add_inner_allows(atom: &Atom, notes: &mut Notes) {
    match &atom.kind {
        AtomKind::Group(branches) => {
            for branch in branches {
                notes.allows.extend(branch.notes.allows.clone());
                notes.quiet |= branch.notes.quiet;
            }
        }
        AtomKind::Instance(_, atoms) => atoms.iter().for_each(|it| add_inner_allows(it, notes)),
        AtomKind::Repeat(atom, _) => add_inner_allows(atom, notes),
        AtomKind::Symbol(_) | AtomKind::MidRule(_) => {}
    }
}

fn references(cursor: Cursor, diagnostics: &mut Diagnostics) -> Parsed<Vec<Reference>> {
    cursor.commas(|cursor| reference(cursor, diagnostics))
}

fn item(cursor: &mut Cursor, depth: usize, diagnostics: &mut Diagnostics) -> Parsed<Item> {
    let (span, pattern) = bindings(cursor)?;
    let atom = match midrule::midrule(cursor, pattern.is_some(), diagnostics)? {
        Some(action) => action,
        None => atom(cursor, depth, diagnostics)?,
    };
    Ok(Item { span, pattern, atom })
}

/// Reads an atom with its `?`, `*` or `+`.
fn atom(cursor: &mut Cursor, depth: usize, diagnostics: &mut Diagnostics) -> Parsed<Atom> {
    within_limit(cursor, depth)?;
    let start = Location::from(cursor.span());
    let kind = if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        AtomKind::Group(branches(Trees::within(group).cursor(), depth + 1, diagnostics)?)
    } else if cursor.at_name() || cursor.at_literal() {
        match reference(cursor, diagnostics)? {
            Reference::Name(name) if cursor.at("<") && !cursor.after(2).at_colon() => {
                AtomKind::Instance(name, arguments(cursor, depth + 1, diagnostics)?)
            }
            symbol => AtomKind::Symbol(symbol),
        }
    } else {
        return Err(habits::not_an_atom(*cursor));
    };
    if cursor.at("::") {
        let error = Diagnostic::new(start.to(cursor.after(2).span()), "an item cannot be a path");
        return Err(error.help("name a token by its variant alone"));
    }
    let atom = Atom { kind, location: start.to(cursor.last) };
    let Some(repeat) = repeat(cursor) else { return Ok(atom) };
    let repeated =
        Atom { kind: AtomKind::Repeat(atom.into(), repeat), location: start.to(cursor.last) };
    match self::repeat(cursor) {
        None => Ok(repeated),
        Some(again) => {
            let error =
                Diagnostic::new(cursor.last, "an item can have only one of `?`, `*` and `+`");
            Err(error.help(format!("to mean both, write `({repeated}){again}`")))
        }
    }
}

fn repeat(cursor: &mut Cursor) -> Option<Repeat> {
    let Some(TokenTree::Punct(punct)) = cursor.peek() else { return None };
    let repeat = match punct.as_char() {
        '?' => Repeat::Optional,
        '*' => Repeat::Star,
        '+' => Repeat::Plus,
        _ => return None,
    };
    cursor.take();
    Some(repeat)
}

fn arguments(
    cursor: &mut Cursor,
    depth: usize,
    diagnostics: &mut Diagnostics,
) -> Parsed<Vec<Atom>> {
    cursor.take();
    let mut arguments = Vec::new();
    while !cursor.eat(">") {
        arguments.push(atom(cursor, depth, diagnostics)?);
        if !cursor.at(">") && !cursor.eat(",") {
            let error = cursor.expected("`,` or `>`");
            if !(cursor.at_name() || cursor.at_literal()) {
                return Err(error);
            }
            return Err(error.help("put an argument of several items in parentheses"));
        }
    }
    Ok(arguments)
}

/// Reads the alternatives of a group.
fn branches(
    mut cursor: Cursor,
    depth: usize,
    diagnostics: &mut Diagnostics,
) -> Parsed<Vec<Alternative>> {
    let mut branches = Vec::new();
    loop {
        let branch = alternative(&mut cursor, depth, diagnostics)?;
        if let Some(action) = &branch.action {
            let error = Diagnostic::new(action.block.span(), "a group cannot have an action");
            return Err(error.help(
                "move it to a rule of its own, with `#[inline]` to keep the grammar the same",
            ));
        }
        branches.push(branch);
        if !cursor.eat("|") {
            return cursor.end("`|` or `)`").map(|()| branches);
        }
    }
}
