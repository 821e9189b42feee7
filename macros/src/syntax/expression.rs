//! Finds where a Rust expression or pattern ends, without parsing it.
//!
//! A comma ends one, unless it is between the `<` and `>` of generic arguments, or between the
//! bars of a closure. Whether `<` or `|` opens such a list depends on what comes before it.

use proc_macro2::TokenTree;

use super::cursor::Cursor;

/// An operand comes after these.
const LEADING_WORDS: &[&str] =
    &["as", "break", "if", "in", "let", "match", "move", "mut", "ref", "return", "while"];

/// Takes the tokens before a `,` or a `=>`, or before the first one for which `stop` is true.
/// `stop` also learns whether an operand has just ended.
pub fn take<'t>(cursor: &mut Cursor<'t>, stop: impl Fn(Cursor, bool) -> bool) -> Cursor<'t> {
    let start = *cursor;
    let (mut follows_operand, mut in_cast) = (false, false);
    while let Some(tree) = cursor.peek() {
        if cursor.at(",") || cursor.at("=>") || stop(*cursor, follows_operand) {
            break;
        }
        let opens_angles = cursor.at("<") && (!follows_operand || in_cast && !cursor.at("<="));
        if cursor.eat_fragment().is_some() {
            (follows_operand, in_cast) = (true, false);
        } else if opens_angles && !cursor.until_outside_angles(|next| !next.at("<")).is_empty() {
            follows_operand = true;
        } else if !follows_operand && let Some(body) = closure_body(*cursor) {
            *cursor = body;
        } else {
            let is_double = follows_operand && (cursor.eat("<<") || cursor.eat("||"));
            if !is_double {
                cursor.take();
            }
            follows_operand = match tree {
                TokenTree::Ident(word) => {
                    in_cast |= word == "as";
                    !LEADING_WORDS.iter().any(|leading| word == leading)
                }
                TokenTree::Punct(punct) => {
                    in_cast &= punct.as_char() == ':' || !follows_operand;
                    punct.as_char() == '?'
                }
                TokenTree::Group(_) | TokenTree::Literal(_) => {
                    in_cast = false;
                    true
                }
            };
        }
    }
    start.up_to(*cursor)
}

/// What follows the parameters of a closure, if some come next. A pattern may begin with `|` too,
/// so the search for the closing bar stops at what can end a pattern.
fn closure_body(mut cursor: Cursor) -> Option<Cursor> {
    if !cursor.eat("|") {
        return None;
    }
    let ends = |next: &Cursor| {
        next.at("|") || next.at("=") || next.at_word("matches") || next.at_word("if")
    };
    cursor.until_outside_angles(ends);
    cursor.eat("|").then_some(cursor)
}
