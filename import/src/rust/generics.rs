//! The generic parameters of an item, as text.

use super::scan::{Kind, pieces};

/// The part of an item before its body, such as `pub struct Parser<'a, T: Clone> where T: Debug`.
#[derive(Clone, Debug, Default)]
pub struct Header {
    /// `pub struct Parser`
    pub head: String,
    /// `'a` and `T: Clone`
    pub parameters: Vec<String>,
    /// Empty, or ` where T: Debug` with its space.
    pub where_clause: String,
}

impl Header {
    /// `code` has no attributes and no comments. Any body is ignored.
    pub fn new(code: &str) -> Self {
        let code = code.rfind('{').map_or(code, |body| &code[..body]);
        let keyword = pieces(code).find(|(_, span)| code[span.clone()] == *"where");
        let (code, clause) = code.split_at(keyword.map_or(code.len(), |(_, span)| span.start));
        let (head, list) = code.split_once('<').unwrap_or((code, ""));
        let list = list.trim().strip_suffix('>').unwrap_or_default();
        let clause = clause.trim().trim_end_matches(',');
        Self {
            head: head.trim().to_owned(),
            parameters: split(list).into_iter().map(str::to_owned).collect(),
            where_clause: if clause.is_empty() { String::new() } else { format!(" {clause}") },
        }
    }
}

/// The names in a list of parameters: `'a` and `T` for `'a, T: Clone`.
pub fn generic_arguments(list: &str) -> Vec<String> {
    let name = |parameter: &str| {
        let mut words =
            pieces(parameter).filter(|(kind, _)| matches!(kind, Kind::Word | Kind::Lifetime));
        words
            .find(|(_, span)| parameter[span.clone()] != *"const")
            .map(|(_, span)| parameter[span].to_owned())
    };
    split(list).into_iter().filter_map(name).collect()
}

/// Splits at the commas that are outside all brackets.
fn split(list: &str) -> Vec<&str> {
    let (mut depth, mut previous) = (0_isize, ' ');
    let parts = list.split(move |c| {
        match (std::mem::replace(&mut previous, c), c) {
            ('-', '>') => {}
            (_, '<' | '(' | '[' | '{') => depth += 1,
            (_, '>' | ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0
    });
    parts.map(str::trim).filter(|part| !part.is_empty()).collect()
}
