//! Text that is safe to print. A source file, its name or a message that quotes it may hold escape
//! sequences, which a terminal would obey.

use alloc::string::String;

/// Appends `c`, or a visible character in its place.
pub(super) fn push(text: &mut String, c: char) {
    const NUL_PICTURE: u32 = '␀' as u32;
    match c {
        '\t' => text.push_str("    "),
        ..' ' => text.extend(char::from_u32(NUL_PICTURE + u32::from(c))),
        '\u{7f}' => text.push('␡'),
        // The other control characters, and those that break a line or change its direction.
        '\u{80}'..='\u{9f}'
        | '\u{61c}'
        | '\u{200e}'
        | '\u{200f}'
        | '\u{2028}'..='\u{202e}'
        | '\u{2066}'..='\u{2069}'
        // Spaces without width, which a lexer may reject although nobody can see them.
        | '\u{200b}'
        | '\u{2060}'
        | '\u{feff}' => text.push(char::REPLACEMENT_CHARACTER),
        // annotate-snippets drops the zero-width joiner, but only after it has counted columns.
        '\u{200d}' => {}
        _ => text.push(c),
    }
}

/// `text` on one line.
pub(super) fn line(text: &str) -> String {
    let mut printable = String::with_capacity(text.len());
    text.chars().for_each(|c| push(&mut printable, c));
    printable
}

/// `text` with its line breaks kept.
pub(super) fn lines(text: &str) -> String {
    text.lines().map(line).collect::<alloc::vec::Vec<_>>().join("\n")
}
