//! Rust names for symbols that have none, or one that Rust cannot use.

use std::collections::{HashMap, HashSet};

use super::types::{Bnf, Kind, Symbol};
use crate::analysis::too_many;
use crate::limits;
use crate::notes::Note;
use crate::rust;

/// Hands out names that differ from each other.
#[derive(Default)]
pub struct Names {
    taken: HashSet<String>,
    /// For each name that was wanted twice, the last number put after it.
    numbers: HashMap<String, usize>,
}

impl Names {
    /// Names that differ from every word in `code`, even in its strings and comments. A word after
    /// `$`, and a field or method, cannot be confused with a variable, and so does not count.
    pub fn avoiding(code: &str) -> Self {
        let code = code.replace("..", " ").replace(['.', '$'], " .");
        let words = code.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '.');
        Self { taken: words.map(str::to_owned).collect(), ..Self::default() }
    }

    /// Takes `name` if it is free.
    pub fn claim(&mut self, name: &str) -> bool {
        !rust::is_reserved(name) && self.taken.insert(name.to_owned())
    }

    /// `wanted`, with a number after it if it is taken.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while !self.claim(&name) {
            let number = self.numbers.entry(wanted.to_owned()).or_insert(1);
            *number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }
}

/// Keeps every name that can be kept, and leaves each spelling with one token.
pub fn assign(bnf: &mut Bnf) -> Result<(), Note> {
    let mut names = Names::default();
    names.claim("error");
    // The parser type has a constant of this name beside its entry points.
    if bnf.starts.iter().any(|&(start, _)| bnf[start].name == "STATS") {
        names.claim("STATS");
    }
    let is_named = |symbol: &&mut Symbol| match symbol.kind {
        Kind::Token | Kind::Rule => true,
        Kind::Class(_) => !symbol.name.is_empty(),
        Kind::Undefined | Kind::Error | Kind::Marker => false,
    };
    let mut unnamed = Vec::new();
    for symbol in bnf.symbols.iter_mut().filter(is_named) {
        if symbol.name.len() > limits::NAME_BYTES {
            return Err(too_many(Some(symbol.span.clone()), limits::NAME_BYTES, "bytes in a name"));
        }
        if symbol.is_invented || !is_identifier(&symbol.name) || !names.claim(&symbol.name) {
            unnamed.push(symbol);
        }
    }
    for symbol in unnamed {
        let wanted = match &symbol.spelling {
            Some(spelling) if symbol.name.is_empty() => for_spelling(spelling),
            _ => symbol.name.replace(|c: char| !c.is_alphanumeric(), "_"),
        };
        let name = names.fresh(&wanted);
        let old = std::mem::replace(&mut symbol.name, name);
        if !old.is_empty() && !symbol.is_invented && old.replace(['.', '-'], "_") != symbol.name {
            symbol.comments.before.push(format!("This is `{old}` in the source."));
        }
    }

    let mut spellings = HashSet::new();
    for symbol in &mut bnf.symbols {
        let unusable = symbol.spelling.take_if(|text| {
            !(1..=limits::NAME_BYTES).contains(&text.len()) || !spellings.insert(text.clone())
        });
        symbol.comments.after.extend(unusable.as_deref().map(rust::quoted));
    }
    Ok(())
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_numeric())
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// A name in camel case, such as `LessEqual` for `<=` and `ElseIf` for `else if`.
fn for_spelling(spelling: &str) -> String {
    const MARKS: &str = "!Bang \"DoubleQuote #Hash $Dollar %Percent &Ampersand 'Quote (LeftParen \
        )RightParen *Star +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equal >Greater \
        ?Question @At [LeftBracket \\Backslash ]RightBracket ^Caret _Underscore `Backtick \
        {LeftBrace |Bar }RightBrace ~Tilde \nNewline \tTab \rReturn";
    let has_words = spelling.contains(|c: char| c.is_ascii_alphabetic());
    let (mut name, mut starts_word) = (String::new(), true);
    for c in spelling.chars().take(40) {
        match (c, MARKS.split(' ').find_map(|entry| entry.strip_prefix(c))) {
            _ if c.is_ascii_alphanumeric() && starts_word => name.push(c.to_ascii_uppercase()),
            _ if c.is_ascii_alphanumeric() => name.push(c),
            (' ' | '_' | '-', _) if has_words => {}
            (' ', _) => name += "Space",
            (_, Some(word)) => name += word,
            (_, None) => name += &format!("U{:04X}", u32::from(c)),
        }
        starts_word = !c.is_ascii_alphanumeric();
    }
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("Token{name}") }
}
