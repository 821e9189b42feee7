//! Rust code as text: finding its end, naming things in it and laying it out.

mod generics;
mod layout;
mod scan;

pub use self::generics::{Header, generic_arguments};
pub use self::layout::{block, items, reindent};
pub use self::scan::{Kind, closing, piece, pieces};

/// The keywords of every edition, separated by spaces.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// Whether `name` needs `r#` to be an identifier.
pub fn is_keyword(name: &str) -> bool {
    name.len() <= 8 && KEYWORDS.split(' ').any(|keyword| keyword == name)
}

/// Whether `name` cannot be an identifier, even with `r#`.
pub fn is_reserved(name: &str) -> bool {
    matches!(name, "_" | "crate" | "self" | "Self" | "super")
}

/// `name`, with `r#` if it needs that.
pub fn identifier(name: &str) -> String {
    if is_keyword(name) { format!("r#{name}") } else { name.to_owned() }
}

/// `text` as a string literal.
pub fn quoted(text: &str) -> String {
    format!("{text:?}")
}

/// `code` on one line, without its comments. This is for types and patterns.
pub fn one_line(code: &str) -> String {
    let mut line = String::new();
    for (kind, span) in pieces(code) {
        match kind {
            Kind::Space | Kind::Comment if line.ends_with(' ') => {}
            Kind::Space | Kind::Comment => line.push(' '),
            _ => line.push_str(&code[span]),
        }
    }
    line.trim().to_owned()
}
