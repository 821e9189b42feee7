//! Makes up Rust names.

use std::collections::{HashMap, HashSet};

use crate::rust;

/// Hands out names that differ from each other.
#[derive(Clone, Default)]
pub struct Names {
    taken: HashSet<String>,
    /// For each name that was wanted twice, the last number put after it.
    numbers: HashMap<String, usize>,
}

impl Names {
    pub fn new<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(str::to_owned).collect(), ..Self::default() }
    }

    /// Names that differ from those that `code` uses. A word after `$`, a field and a method cannot
    /// be confused with a variable, and so do not count.
    pub fn avoiding(code: &str) -> Self {
        let used = rust::pieces(code).filter(|(kind, span)| {
            let before = &code[..span.start];
            match kind {
                rust::Kind::Word => !before.ends_with(['.', '$']) || before.ends_with(".."),
                // A format string can name variables.
                rust::Kind::String => code[span.clone()].contains('{'),
                _ => false,
            }
        });
        Self::new(
            used.flat_map(|(_, it)| code[it].split(|c: char| !c.is_alphanumeric() && c != '_')),
        )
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

/// The words of `code`, also those in its strings, since `format!` can use a variable there.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_numeric())
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// A name in camel case, such as `LessEqual` for `<=` and `ElseIf` for `else if`.
pub fn for_spelling(spelling: &str) -> String {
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

/// `IDLType` gives `idl_type`.
pub fn snake_case(name: &str) -> String {
    let letters: Vec<_> = name.chars().collect();
    let mut snake = String::new();
    for (index, c) in letters.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| letters[index]).filter(|&it| it != '_');
        let starts_word = previous.is_some_and(|previous| {
            !previous.is_uppercase() || letters.get(index + 1).is_some_and(|it| it.is_lowercase())
        });
        snake.extend((c.is_uppercase() && starts_word).then_some('_'));
        snake.extend(c.to_lowercase());
    }
    snake
}
