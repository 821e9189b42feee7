//! What an item binds: `[name @] [pattern :]`.

use proc_macro2::{Delimiter, Ident};

use super::cursor::{Cursor, Parsed, Trees};
use super::habits;
use super::tree::{Name, Pattern};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// Reads the name for the span of an item, and the pattern for its value.
pub fn bindings(cursor: &mut Cursor) -> Parsed<(Option<Ident>, Option<Pattern>)> {
    let mut span = None;
    if cursor.after(1).at("@") && cursor.at_name() {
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
    if cursor.after(1).at("@") && cursor.at_name() && !habits::at_position(cursor.after(1)) {
        let error = Diagnostic::new(
            cursor.span(),
            "the name for the span must come before the name for the value",
        );
        return Err(error.help("write it like `at @ name:Ident`"));
    }
    Ok((span, bound))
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

pub fn within_limit(cursor: &Cursor, depth: usize) -> Parsed<()> {
    if depth <= limits::NESTING {
        return Ok(());
    }
    let message = format!("this nests deeper than the limit of {}", limits::NESTING);
    Err(Diagnostic::new(cursor.span(), message).help("move a part of it to a rule of its own"))
}
