//! Lays out Rust code.
//!
//! prettyplease drops comments and blank lines. So it gets only code that has neither: generated
//! items, and one-line actions that are too long. All other code keeps its author's line breaks.

use super::scan::{Kind, pieces};
use crate::comments::indentation;
use crate::limits;

/// Formats generated items. Doc comments are kept. Code with other comments is left as it is.
pub fn items(code: &str) -> String {
    let is_plain_comment = |(kind, span): (Kind, std::ops::Range<usize>)| {
        kind == Kind::Comment && !code[span].starts_with("///")
    };
    match syn::parse_file(code) {
        Ok(file) if !pieces(code).any(is_plain_comment) => {
            prettyplease::unparse(&file).trim_end().to_owned()
        }
        _ => code.trim().to_owned(),
    }
}

/// `code` in braces. It is on one line if that takes at most `room` columns. Otherwise the closing
/// brace is indented by `indent`.
pub fn block(code: &str, indent: usize, room: usize) -> String {
    let line = code.trim();
    if line.is_empty() {
        return "{}".to_owned();
    }
    let comments = || pieces(line).filter(|(kind, _)| *kind == Kind::Comment);
    let is_one_line = !line.contains('\n') && comments().all(|(_, at)| line[at].starts_with("/*"));
    let is_simple = is_one_line && comments().next().is_none();
    if is_one_line && line.len() + "{  }".len() <= room {
        return format!("{{ {line} }}");
    }
    let formatted = if is_simple { statements(line) } else { None };
    let inside = reindent(formatted.as_deref().unwrap_or(code), indent + 4);
    format!("{{\n{inside}\n{:indent$}}}", "")
}

fn statements(code: &str) -> Option<String> {
    if code.len() > limits::FORMATTED_BYTES {
        return None;
    }
    let file = syn::parse_file(&format!("fn f() {{ {code} }}")).ok()?;
    // prettyplease panics on syntax that syn keeps as bare tokens, such as `become f()`.
    let function =
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| prettyplease::unparse(&file)));
    Some(function.ok()?.trim_end().strip_prefix("fn f() {")?.strip_suffix('}')?.to_owned())
}

/// Moves `code` to the column `indent`. A line that starts inside a string is not changed.
pub fn reindent(code: &str, indent: usize) -> String {
    let mut lines = vec![String::new()];
    for (kind, span) in pieces(code.trim_end()) {
        let mut parts = code[span].splitn(if kind == Kind::String { 1 } else { usize::MAX }, '\n');
        lines.last_mut().expect("it starts with one").extend(parts.next());
        lines.extend(parts.map(str::to_owned));
    }
    // The first line follows a bracket or an arrow, so its own indentation means nothing. If it
    // leaves a bracket open, the least indented line should be the one that closes it.
    let written = || lines.iter().skip(1).filter(|line| !line.trim().is_empty());
    let common = written().map(|line| indentation(line)).min().unwrap_or(0);
    let mut least = written().filter(|line| indentation(line) == common);
    let continues = !lines[0].trim().is_empty()
        && !lines[0].trim_end().ends_with([';', '}'])
        && !least.any(|line| line.trim_start().starts_with([')', ']', '}']))
        && !lines[0].contains("//");
    let extra = if continues { 4 } else { 0 };

    let moved = lines.iter().enumerate().map(|(number, line)| match (number, line.trim()) {
        (_, "") => String::new(),
        (0, text) => " ".repeat(indent) + text,
        (_, text) => " ".repeat(indent + extra + indentation(line) - common) + text,
    });
    moved.skip_while(String::is_empty).collect::<Vec<_>>().join("\n")
}
