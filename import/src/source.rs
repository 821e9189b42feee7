//! The text of a grammar file, however it was saved.

use std::ops::Range;
use std::path::{Path, PathBuf};

/// Byte offsets into [`Source::text`].
pub type Span = Range<usize>;

pub struct Source {
    pub path: PathBuf,
    /// Has no byte order mark, and every line ends in `\n`. Tabs and form feeds are still there,
    /// since they can be part of a literal.
    pub text: String,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(path: &Path, bytes: &[u8]) -> Self {
        let text = decode(bytes);
        // DOS editors end a file with Ctrl-Z.
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let later_starts = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(later_starts).collect();
        Self { path: path.to_owned(), text, line_starts }
    }

    /// The number of the line that has `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The line that has `offset`, without its line break.
    pub fn line_span(&self, offset: usize) -> Span {
        let line = self.line(offset);
        let end = self.line_starts.get(line).map_or(self.text.len(), |next| next - 1);
        self.line_starts[line - 1]..end
    }
}

/// Reads UTF-16 if a byte order mark says so. Otherwise reads UTF-8, and any other byte as Latin-1.
fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    match bytes {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes),
        _ => bytes.utf8_chunks().fold(String::new(), |mut text, chunk| {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().copied().map(char::from));
            text
        }),
    }
}

/// Whether `c` must not reach a terminal or a Rust comment as it is. rustc refuses a comment that
/// changes the direction of the text.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() && c != '\t' || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
