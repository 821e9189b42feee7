//! Rewrites the code of an action.

use super::syntax::Action;
use super::version::Version;
use crate::limits;
use crate::rust::{self, Kind};

/// `code` with these values in place of `<>`.
pub fn fill_in(code: &str, values: &[String], are_named: bool, version: Version) -> Option<String> {
    let (parts, all): (Vec<_>, _) = (code.split("<>").collect(), values.join(", "));
    if !are_named && version.deals_out_values() && parts.len() == values.len() + 1 {
        let values = values.iter().map(String::as_str).chain([""]);
        return Some(parts.into_iter().zip(values).flat_map(|(part, it)| [part, it]).collect());
    }
    (parts.len().saturating_mul(all.len()) <= limits::MAX_FILE_BYTES).then(|| parts.join(&all))
}

/// The inside of the block for an action. It starts with `statements`.
///
/// If the grammar `can_fail`, `return` and `?` in any block leave with a `Result`. That is what they
/// do after `=>?` in LALRPOP. After `=>` they give the rule's value, so there the code is put in a
/// closure, whose type is `ty` if that can be written.
pub fn block(action: &Action, statements: &[String], can_fail: bool, ty: Option<&str>) -> String {
    let mut code = without_braces(&action.code).to_owned();
    let leaves = |(kind, span): (Kind, _)| {
        matches!((kind, &code[span]), (Kind::Mark, "?") | (Kind::Word, "return"))
    };
    // A macro such as `bail!` hides a `return`. That is likely only in a rule with such a type.
    let can_bail = ty.is_some_and(|ty| {
        let name = ty.split('<').next().unwrap_or_default().trim_end();
        name.ends_with("Result") || name.ends_with("Option")
    });
    if action.is_fallible {
        code = unwrapped(&code);
    } else if can_fail
        && (rust::pieces(&code).any(leaves) || can_bail && calls_unknown_macro(&code))
    {
        let ty = ty.map(|ty| format!("-> {ty} ")).unwrap_or_default();
        code = format!("\n(|| {ty}{{\n{}\n}})()", rust::reindent(&code, 4));
    } else if code.trim() == "()" {
        code.clear();
    }
    match statements {
        [] => code,
        _ => format!("\n{}\n{}", statements.join("\n"), rust::reindent(&code, 0)),
    }
}

/// Whether `code` calls a macro that is not the standard library's.
fn calls_unknown_macro(code: &str) -> bool {
    const KNOWN: &str = "assert assert_eq assert_ne concat dbg debug_assert debug_assert_eq eprint \
        eprintln format matches panic print println todo unimplemented unreachable vec write writeln";
    rust::pieces(code).filter(|(kind, _)| *kind == Kind::Word).any(|(_, span)| {
        let (word, rest) = (&code[span.clone()], &code[span.end..]);
        rest.strip_prefix('!').is_some_and(|rest| !rest.starts_with('='))
            && !KNOWN.split(' ').any(|known| known == word)
    })
}

fn without_braces(code: &str) -> &str {
    let is_block = code.starts_with('{') && rust::closing(code, 0).ok() == Some(code.len());
    if is_block { &code[1..code.len() - 1] } else { code }
}

/// Code that gives a `Result`, changed to give the value or to return the error.
fn unwrapped(code: &str) -> String {
    let (mut depth, mut last_statement, mut last_ok, mut end) = (0_usize, None, None, 0);
    let mut previous = ";";
    for (kind, span) in rust::pieces(code).filter(|it| !matches!(it.0, Kind::Space | Kind::Comment))
    {
        let piece = &code[span.clone()];
        if depth == 0 && previous == ";" {
            last_statement = Some(span.start);
        }
        if depth == 0 && matches!(previous, ";" | "}") && code[span.start..].starts_with("Ok(") {
            last_ok = Some(span.start);
        }
        match (kind, piece) {
            (Kind::Mark, "(" | "[" | "{") => depth += 1,
            (Kind::Mark, ")" | "]" | "}") => depth = depth.saturating_sub(1),
            _ => {}
        }
        (previous, end) = (piece, span.end);
    }
    if let Some(start) = last_ok
        && rust::closing(code, start + "Ok".len()).ok() == Some(end)
        && let value = code[start + "Ok(".len()..end - 1].trim().trim_end_matches(',')
        && is_statement(value)
    {
        let value = if value == "()" { "" } else { value };
        return [&code[..start], value, &code[end..]].concat();
    }
    // Unlike `?`, `return` tells rustc the type of the error.
    match last_statement.filter(|_| previous != ";") {
        None => code.to_owned(),
        Some(start) if is_expression(&code[start..end]) => {
            format!("{}return {};{}", &code[..start], &code[start..end], &code[end..])
        }
        Some(_) => format!("\nreturn {{\n{}\n}};", rust::reindent(code, 4)),
    }
}

/// Whether an expression means the same at the start of a statement. `{ a } - b` does not.
fn is_statement(expression: &str) -> bool {
    let first = rust::piece(expression).map_or("", |(_, length)| &expression[..length]);
    let mut pieces = rust::pieces(expression);
    !matches!(first, "{" | "if" | "match" | "unsafe" | "loop" | "#")
        && !pieces.any(|(kind, _)| kind == Kind::Comment)
}

fn is_expression(code: &str) -> bool {
    code.len() <= limits::FORMATTED_BYTES
        && !code.starts_with('#')
        && syn::parse_str::<syn::Expr>(code).is_ok()
}

/// A tuple of several values, patterns or types. One alone stays as it is.
pub fn tuple(parts: &[String]) -> String {
    if parts.len() == 1 { parts.concat() } else { format!("({})", parts.join(", ")) }
}
