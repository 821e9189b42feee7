//! What follows a `=>`. The code in a block is left to rustc. The exception is the shorthand of
//! other tools, such as `$1`, because rustc could give no advice on it.

use proc_macro2::{Delimiter, Group, TokenTree};

use super::cursor::{Cursor, Parsed, Trees};
use super::habits;
use super::tree::ActionBlock;
use crate::diagnostic::{Diagnostic, Location};

/// The arguments of these are Rust. Any other macro may take any tokens.
const PLAIN_MACROS: [&str; 6] = ["vec", "format", "print", "println", "eprintln", "dbg"];

/// Reads `[|name|] { … }`.
pub fn action(cursor: &mut Cursor) -> Parsed<ActionBlock> {
    let mut span = None;
    if cursor.at("|") && cursor.after(2).at("|") {
        cursor.take();
        span = Some(cursor.binding("a name for the span")?.ident);
        cursor.take();
    }
    if let Some(block) = cursor.eat_group(Delimiter::Brace) {
        return check_block(block).map(|()| ActionBlock { span, block: block.clone() });
    }
    let code = cursor.until(|next| next.at("|") && !next.at("||") || next.at(";"));
    Err(if code.at("?") {
        Diagnostic::new(code.span(), "`=>?` is LALRPOP's form").help(
            "declare `type Error = E;`, and write `=> { … }`: any action may then use `?` and \
             `return Err(e)`, and gives its value without `Ok`",
        )
    } else if code.at("@") {
        habits::not_an_atom(code)
    } else {
        find_shorthand(code).unwrap_or_else(|| habits::without_braces(code, "an action"))
    })
}

/// Refuses a block with `<>`, `$1`, `$$` or `@1` in it.
pub fn check_block(block: &Group) -> Parsed<()> {
    // The compiler prints a block much faster than we can walk it.
    let text = block.to_string();
    if !text.contains("<>") && !text.contains(['$', '@']) {
        return Ok(());
    }
    find_shorthand(Trees::within(block).cursor()).map_or(Ok(()), Err)
}

fn find_shorthand(code: Cursor) -> Option<Diagnostic> {
    let mut pending = Vec::new();
    let mut found = find_outside_groups(code, &mut pending);
    while found.is_none() {
        found = find_outside_groups(Trees::within(&pending.pop()?).cursor(), &mut pending);
    }
    found
}

fn find_outside_groups(mut code: Cursor, groups: &mut Vec<Group>) -> Option<Diagnostic> {
    // `Vec::<>::new()` and `n @ 1` are Rust.
    let mut follows_path = false;
    while let Some(tree) = code.peek() {
        let here = Location::from(code.span()).to(code.after(1).span());
        if code.at("<>") && !follows_path {
            return Some(Diagnostic::new(here, "`<>` is LALRPOP's form").help(
                "name each item that the action uses, as in `value:Num => { Some(value) }`",
            ));
        } else if code.at("$") {
            return Some(Diagnostic::new(here, "a `$` in an action is yacc's form").help(
                "name each item that the action uses, and end the block with its value, as in \
                 `a:expr \"+\" b:expr => { a + b }`",
            ));
        } else if code.at("@") && !follows_path && (code.at("@$") || code.after(1).at_literal()) {
            return Some(
                Diagnostic::new(here, "an `@` in an action is yacc's form")
                    .help(habits::SPAN_ADVICE),
            );
        } else if let Some(next) = after_opaque(code) {
            (code, follows_path) = (next, false);
            continue;
        }
        if let TokenTree::Group(group) = tree {
            groups.push(group.clone());
        }
        follows_path = code.eat("::") || matches!(code.take(), Some(TokenTree::Ident(_)));
    }
    None
}

/// What follows an attribute, or a call or a definition of a macro, if one comes next.
fn after_opaque(mut code: Cursor) -> Option<Cursor> {
    if code.eat("#") {
        code.eat("!");
    } else {
        let name = code.eat_name().filter(|_| code.eat("!"))?;
        if PLAIN_MACROS.contains(&name.text.as_str()) {
            return None;
        }
        if name.text == "macro_rules" {
            code.take();
        }
    }
    matches!(code.take(), Some(TokenTree::Group(_))).then_some(code)
}
