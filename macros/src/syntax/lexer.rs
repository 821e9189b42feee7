//! What `#[token]` and `#[regex]` say about a variant. Both have the arguments that logos gives them:
//! the text, and then a callback and options.

use proc_macro2::{Delimiter, TokenTree};

use super::attribute::{Attribute, Attributes};
use super::cursor::{Cursor, Trees, flattened};
use super::expression;
use super::reference::spelling;
use super::tree::Lexing;
use crate::diagnostic::{Diagnostic, Diagnostics};

/// A callback that uses only these parts of the lexer cannot make its token longer.
const READ_ONLY: [&str; 5] = ["slice", "span", "source", "remainder", "extras"];

/// The spellings of a variant, and the other facts in its attributes.
pub fn read(attributes: &Attributes, diagnostics: &mut Diagnostics) -> (Vec<String>, Lexing) {
    let (mut spellings, mut lexing, mut skips) = (Vec::new(), Lexing::default(), Vec::new());
    for attribute in attributes.all("token").chain(attributes.all("regex")) {
        let arguments = attribute.arguments().map(Trees::within);
        let arguments = arguments.as_ref().map(Trees::cursor);
        let callback = arguments.and_then(callback);
        let is_skipped = callback.is_some_and(skips_text);
        if attribute.name.text == "token" {
            let text = arguments.and_then(|mut it| spelling(&mut it, diagnostics).ok());
            spellings.extend(diagnostics.ok(text.ok_or_else(|| no_spelling(attribute))));
            lexing.may_read_on |= !is_skipped && callback.is_some_and(may_read_on);
        } else {
            lexing.has_regex |= !is_skipped;
        }
        skips.push(is_skipped);
    }
    lexing.is_skipped = !skips.is_empty() && !skips.contains(&false);
    (spellings, lexing)
}

fn no_spelling(attribute: &Attribute) -> Diagnostic {
    Diagnostic::new(attribute.name.span(), "`#[token]` needs a spelling")
        .help("write it like `#[token(\"+\")]`")
}

/// The argument that is not an option, or the value of `callback = …`.
fn callback(mut arguments: Cursor) -> Option<Cursor> {
    arguments.until(|next| next.at(","));
    while arguments.eat(",") {
        let argument = expression::take(&mut arguments, |_, _| false);
        let rest = argument.after(1);
        if argument.at_word("callback") && rest.at_equals() {
            return Some(rest.after(1));
        }
        let is_option =
            rest.at_equals() || argument.at_word("ignore") && rest.at_group(Delimiter::Parenthesis);
        if !is_option && !argument.is_empty() {
            return Some(argument);
        }
    }
    None
}

/// The parameter of a closure, and its body.
fn closure(mut callback: Cursor) -> Option<(String, Cursor)> {
    let parameter = callback.eat("|").then(|| callback.eat_name())??;
    callback.until(|next| next.at("|"));
    Some((parameter.text, callback.after(1)))
}

fn skips_text(callback: Cursor) -> bool {
    let (code, name) = closure(callback).map_or((callback, "skip"), |(_, body)| (body, "Skip"));
    let code = code.stream().to_string().replace([' ', '{', '}'], "");
    let path = code.strip_suffix(name);
    matches!(path, Some("" | "logos::" | "::logos::"))
}

fn may_read_on(callback: Cursor) -> bool {
    let Some((lexer, body)) = closure(callback) else { return true };
    let mut pending = vec![body.stream()];
    while let Some(stream) = pending.pop().filter(|_| lexer != "_") {
        let trees = flattened(stream);
        for (index, tree) in trees.iter().enumerate() {
            match (tree, trees.get(index + 2)) {
                (TokenTree::Group(group), _) => pending.push(group.stream()),
                (_, Some(TokenTree::Ident(part))) if READ_ONLY.iter().any(|it| part == it) => {}
                (TokenTree::Ident(name), _) if *name == lexer => return true,
                _ => {}
            }
        }
    }
    false
}
