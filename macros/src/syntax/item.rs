//! The items of an alternative: `[name @] [pattern :] atom [? | * | +]`.

use proc_macro2::{Delimiter, TokenTree};

use super::cursor::{Cursor, Parsed, Trees};
use super::midrule::midrule;
use super::rule::{alternative, reference};
use super::{Alternative, Atom, AtomKind, Item, Name, Pattern, Reference, Repeat, habits};
use crate::diagnostic::{Diagnostic, Diagnostics, Location};
use crate::limits;

pub fn item(cursor: &mut Cursor, depth: usize, diagnostics: &mut Diagnostics) -> Parsed<Item> {
    let mut span = None;
    if cursor.after(1).at("@") {
        span = Some(cursor.binding("a name for the span")?.ident);
        cursor.take();
    }
    let mutable = cursor.after(2).at_colon() && cursor.at_word("mut");
    let mut bound = None;
    if mutable || cursor.after(1).at_colon() {
        let mut tokens = cursor.until(Cursor::at_colon);
        let mut found = Pattern { tokens: tokens.stream(), names: Vec::new() };
        pattern(&mut tokens, &mut found.names, 0)?;
        cursor.take();
        bound = Some(found);
    }
    if cursor.after(1).at("@") {
        let error = Diagnostic::new(cursor.span(), "the span is bound ahead of the value");
        return Err(error.help("write it like `at @ name:Ident`"));
    }
    let atom = match midrule(cursor, bound.is_some(), diagnostics)? {
        Some(action) => action,
        None => atom(cursor, depth, diagnostics)?,
    };
    Ok(Item { span, pattern: bound, atom })
}

fn pattern(cursor: &mut Cursor, names: &mut Vec<Name>, depth: usize) -> Parsed<()> {
    within_limit(cursor, depth)?;
    if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
        Trees::within(group).cursor().commas(|cursor| pattern(cursor, names, depth + 1))?;
        return Ok(());
    }
    if cursor.after(1).at_name() {
        cursor.eat_word("mut");
    }
    let name = cursor.binding("a pattern: `x`, `mut x`, `_` or a tuple of those")?;
    names.extend((name.text != "_").then_some(name));
    Ok(())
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
        let error = Diagnostic::new(start.to(cursor.after(2).span()), "an item has no path");
        return Err(error.help("name a token by its variant alone"));
    }
    let atom = Atom { kind, location: start.to(cursor.last) };
    let Some(repeat) = repeat(cursor) else { return Ok(atom) };
    let repeated =
        Atom { kind: AtomKind::Repeat(atom.into(), repeat), location: start.to(cursor.last) };
    match self::repeat(cursor) {
        None => Ok(repeated),
        Some(again) => {
            let error = Diagnostic::new(cursor.last, "an item takes one of `?`, `*` and `+`");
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
            return Err(error.help("an argument of several items stands in parentheses"));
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
            let error = Diagnostic::new(action.block.span(), "a group takes no action");
            return Err(
                error.help("name a rule for it, with `#[inline]` to keep the grammar the same")
            );
        }
        branches.push(branch);
        if !cursor.eat("|") {
            return cursor.end("`|` or `)`").map(|()| branches);
        }
    }
}

fn within_limit(cursor: &Cursor, depth: usize) -> Parsed<()> {
    if depth <= limits::NESTING {
        return Ok(());
    }
    let message = format!("this nests deeper than the limit of {}", limits::NESTING);
    Err(Diagnostic::new(cursor.span(), message).help("name a rule for a part of it"))
}
