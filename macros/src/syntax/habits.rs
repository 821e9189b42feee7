//! Syntax from other parser generators, and what to write instead of each.

use proc_macro2::{Delimiter, TokenTree};

use super::cursor::{Cursor, Trees};
use crate::diagnostic::{Diagnostic, Location};

pub const ATTRIBUTE_PLACE: &str =
    "put an alternative's attributes and doc comments between its `|` and its items";

pub const SPAN_ADVICE: &str = "write `at @ item` for the span of an item, or `=> |span| { … }` for the \
                         span of the alternative; each has a `start` and an `end`";

const LEXER: &str = "tightlr has no lexer of its own: derive `Grammar` on an enum of tokens, such \
                     as one for logos, or list them in `tokens Type { … }`";

/// The error for a directive of yacc, Lemon or grmtools, whose `%` comes next.
pub fn directive(cursor: Cursor) -> Diagnostic {
    let next = cursor.after(1);
    let word = next.peek().filter(|_| next.at_name() || next.at("%"));
    let word = word.map(ToString::to_string).unwrap_or_default();
    let precedence = format!("write it like `{word} \"+\" \"-\";`, without the `%`");
    let advice = match word.as_str() {
        "left" | "right" | "nonassoc" | "precedence" => &precedence,
        "token" | "token_type" => {
            "declare tokens as the variants of the enum, or in `tokens Type { … }`"
        }
        "type" | "union" | "nterm" => "write the type on the rule, as in `expr: i64 = … ;`",
        "start" | "start_symbol" => "write `pub` before the rule",
        "expect" => "write `#[conflicts(shift_reduce = 1)]` before the `parser` line",
        "fallback" => "write it like `fallback Ident = \"get\" \"set\";`",
        "epp" => "write it like `label \"a name\" = Ident;`",
        "parse" | "param" | "extra_argument" => {
            "give the parser arguments, as in `parser Calc(names: &mut Names);`"
        }
        "locations" => SPAN_ADVICE,
        "debug" => "write `#[trace]` before the `parser` line",
        "destructor" => "remove it: a value that the parser discards is dropped",
        "code" | "include" | "" => "write Rust code outside the grammar",
        _ => "remove it",
    };
    let location = Location::from(cursor.span()).to(next.span());
    Diagnostic::new(location, format!("`%{word}` is yacc's form")).help(advice)
}

/// The error for a Rust item or a block of LALRPOP's, if one comes next in place of a declaration.
pub fn foreign_declaration(mut cursor: Cursor) -> Option<Diagnostic> {
    cursor.visibility().ok()?;
    let word = cursor.eat_name()?;
    let error = |message| Diagnostic::new(word.span(), message);
    if cursor.at("!") {
        return Some(error(format!("a grammar cannot call the macro `{word}!`")).help(
            "to split a grammar, give the derive several `#[grammar(…)]` attributes; to share rules, \
             write a `macro_rules!` around the whole grammar",
        ));
    }
    let is_path = cursor.at("::") && !cursor.at("::=");
    match word.text.as_str() {
        "extern" | "match" if cursor.at_group(Delimiter::Brace) => {
            Some(error(format!("`{word} {{ … }}` is LALRPOP's form")).help(format!(
                "{LEXER}; `type Location = L;` and `type Error = E;` are declarations of their own"
            )))
        }
        "use" | "fn" | "struct" | "enum" | "const" | "static" | "mod" | "impl" | "trait"
            if cursor.at_name() || is_path =>
        {
            Some(error(format!("a grammar cannot contain a `{word}` item")).help(
                "move it outside the grammar: actions and types see every name that is in scope there",
            ))
        }
        _ => None,
    }
}

/// What to write instead of one of LALRPOP's attributes.
pub fn attribute_advice(name: &str) -> Option<&'static str> {
    match name {
        "precedence" | "assoc" => Some(
            "give the operators precedence lines, loosest first, as in `left \"+\"; left \"*\";`",
        ),
        "LALR" => Some("remove it: LALR is the default, and `#[algorithm(…)]` chooses another"),
        _ => None,
    }
}

/// The error for what cannot begin an item.
pub fn not_an_atom(cursor: Cursor) -> Diagnostic {
    let error = cursor.expected("a token, a rule or a group");
    let next = cursor.after(1);
    let advice = match cursor.peek() {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            if holds_alternatives(Trees::within(group).cursor()) {
                "a rule has no braces of its own: write `name: Type = a => { … } | b => { … };`"
            } else {
                "an action follows `=>`, as in `=> { … }`"
            }
        }
        Some(TokenTree::Group(_)) => "write what is optional as `( … )?`",
        _ if cursor.at("%") && next.at_word("prec") => {
            "write `#[prec(Name)]` before the alternative"
        }
        _ if cursor.at("%") && next.at_word("empty") => "write an empty alternative as `=> {}`",
        _ if at_position(cursor) => SPAN_ADVICE,
        _ if cursor.at("<") && (at_position(next) || at_position(cursor.after(3))) => SPAN_ADVICE,
        _ if cursor.at("!") => {
            "for error recovery, write `error` in place of LALRPOP's `!`; for the token, write `\"!\"`"
        }
        _ if cursor.at("#") => ATTRIBUTE_PLACE,
        _ if cursor.at("<") => "bind a value as `name:item`, without `<` and `>`",
        _ if cursor.at("->") => "an action follows `=>`, as in `=> { … }`",
        _ if cursor.at("=") => "bind a value as `name:item`, or write `=>` before an action",
        _ if cursor.at("~") => "items follow each other with nothing between them",
        _ if cursor.at(",") => "items have no commas, and alternatives are separated by `|`",
        _ if cursor.at("/") => "alternatives are separated by `|`; a spelling needs double quotes",
        _ if cursor.at(".") => "a rule ends with `;`; a spelling needs double quotes",
        Some(TokenTree::Punct(punct)) if !cursor.at(";") && !cursor.at("|") => {
            return error.help(format!("a spelling needs double quotes, as in `\"{punct}\"`"));
        }
        _ => return error,
    };
    error.help(advice)
}

/// Whether LALRPOP's `@L` or `@R` comes next.
pub fn at_position(mut cursor: Cursor) -> bool {
    cursor.eat("@") && (cursor.at_word("L") || cursor.at_word("R"))
}

/// The error for Rust that follows a `=>` directly.
pub fn without_braces(code: Cursor, what: &str) -> Diagnostic {
    let text = code.stream().to_string();
    let text = text.trim_end_matches([',', ' ']);
    let shown = if (1..60).contains(&text.len()) { text } else { "…" };
    Diagnostic::new(code.location(), format!("{what} needs braces"))
        .help(format!("write `=> {{ {shown} }}`"))
}

/// Whether braces hold a whole rule, as in LALRPOP, and not an action.
fn holds_alternatives(cursor: Cursor) -> bool {
    cursor.before(|next| next.at("=>") || next.at(",")).is_some()
}
