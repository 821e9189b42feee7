//! Mentions of tokens, rules and precedences: names and spellings.

use proc_macro2::{Delimiter, TokenTree};

use super::cursor::{Cursor, Parsed, Trees};
use super::print::Spelling;
use super::tree::Reference;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;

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

/// Reads a string or a byte string. Bytes that are not UTF-8 are known by their escapes.
pub fn spelling(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<String> {
    let expected = |cursor: &Cursor| cursor.expected("a spelling in double quotes");
    let Some(TokenTree::Literal(literal)) = cursor.peek() else { return Err(expected(cursor)) };
    let mut misquoted = |character: char| {
        let error = Diagnostic::new(literal.span(), "a spelling needs double quotes");
        diagnostics.error(error.help(format!("write `{}`", Spelling(&character.to_string()))));
        character.into()
    };
    let text = match syn::Lit::new(literal.clone()) {
        syn::Lit::Str(text) => text.value(),
        syn::Lit::ByteStr(bytes) => String::from_utf8(bytes.value())
            .unwrap_or_else(|error| error.as_bytes().escape_ascii().to_string()),
        syn::Lit::Char(character) => misquoted(character.value()),
        syn::Lit::Byte(byte) => misquoted(byte.value().into()),
        _ => return Err(expected(cursor)),
    };
    cursor.take();
    Ok(text)
}

/// The names in a text that has a mistake, other than those that it binds and those in its Rust code.
pub fn salvaged(cursor: Cursor) -> Vec<Reference> {
    let mut found = Vec::new();
    salvage(cursor, 0, &mut found);
    found
}

fn salvage(mut cursor: Cursor, depth: usize, found: &mut Vec<Reference>) {
    while !cursor.is_empty() && depth <= limits::NESTING {
        if cursor.eat("=>") {
            cursor.until(|next| next.at("|"));
        } else if cursor.after(1).at_colon() || cursor.after(1).at("@") {
            cursor.take();
        } else if let Some(group) = cursor.eat_group(Delimiter::Parenthesis) {
            salvage(Trees::within(group).cursor(), depth + 1, found);
        } else if let Some(name) = cursor.eat_name() {
            found.push(Reference::Name(name));
        } else {
            cursor.take();
        }
    }
}
