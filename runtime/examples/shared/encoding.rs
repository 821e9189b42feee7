//! Recognises files that were saved as UTF-16 or UTF-32, as Windows tools often do.
//!
//! Read as UTF-8, such a file has an error at every other byte, and none of them says why.

/// Fails with a message for the user if `source` is in one of those encodings.
pub fn check(source: &[u8]) -> Result<(), String> {
    // Without a byte order mark, the zeros around a first character in ASCII give it away.
    let encoding = match source {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32",
        [1..0x80, 0, 0, 0, ..] | [0, 0, 0, 1..0x80, ..] => "UTF-32",
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => "UTF-16",
        [1..0x80, 0, ..] | [0, 1..0x80, ..] if source.len().is_multiple_of(2) => "UTF-16",
        _ => return Ok(()),
    };
    Err(format!("the text is in {encoding}; save it as UTF-8"))
}
