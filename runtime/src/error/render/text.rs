//! Source text as bytes: its characters, its lines and its columns.
//!
//! A *unit* is what takes one column or ends one line: a character, a byte that is not part of any
//! UTF-8 character, or a line break. `\n`, `\r\n` and a lone `\r` are each one line break.

use alloc::vec::Vec;
use core::ops::Range;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The distance in bytes between the entries of an index.
const STRIDE: usize = 1024;

#[derive(Clone, Copy)]
pub(super) struct Position {
    pub offset: usize,
    /// Both count from 1.
    pub line: usize,
    pub column: usize,
}

#[derive(Clone)]
pub(super) struct Text<'a> {
    bytes: &'a [u8],
    /// Known positions in ascending order. The first is the start of the text, which is after the
    /// byte order mark if there is one.
    index: Vec<Position>,
}

impl<'a> Text<'a> {
    /// Reads the whole text once, so that [`Self::position`] never has to read far.
    pub fn new(bytes: &'a [u8]) -> Self {
        let offset = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let mut text = Self { bytes, index: alloc::vec![Position { offset, line: 1, column: 1 }] };
        for offset in (STRIDE..bytes.len()).step_by(STRIDE) {
            text.index.push(text.position(text.floor(offset)));
        }
        text
    }

    fn start(&self) -> usize {
        self.index[0].offset
    }

    /// The unit that starts at `offset`, and its end. Every line break is given as `\n`.
    pub fn unit_at(&self, offset: usize) -> Option<(char, usize)> {
        let (unit, len) = match self.bytes.get(offset..)? {
            [] => return None,
            [b'\r', b'\n', ..] => ('\n', 2),
            [b'\r', ..] => ('\n', 1),
            [byte @ ..0x80, ..] => (char::from(*byte), 1),
            rest => match rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next() {
                Some(c) => (c, c.len_utf8()),
                None => (char::REPLACEMENT_CHARACTER, 1),
            },
        };
        Some((unit, offset + len))
    }

    /// The unit that ends at `offset`, and its start.
    pub fn unit_before(&self, offset: usize) -> Option<(char, usize)> {
        if offset <= self.start() {
            return None;
        }
        let start = self.floor(offset - 1);
        Some((self.unit_at(start)?.0, start))
    }

    /// The start of the unit that holds `offset`, or the nearer end of the text.
    fn floor(&self, offset: usize) -> usize {
        let offset = offset.clamp(self.start(), self.bytes.len());
        if !matches!(self.bytes.get(offset), Some(b'\n' | 0x80..0xc0)) {
            return offset;
        }
        let holds = |&start: &usize| self.unit_at(start).is_some_and(|(_, end)| end > offset);
        (offset.saturating_sub(3)..offset).find(holds).unwrap_or(offset)
    }

    /// Any span as whole units within the text. One that runs backwards becomes empty.
    pub fn clamp(&self, span: &Range<usize>) -> Range<usize> {
        let start = self.floor(span.start);
        if span.end <= span.start.max(start) {
            return start..start;
        }
        let last = self.floor(span.end - 1);
        start..self.unit_at(last).map_or(last, |(_, end)| end)
    }

    /// The line and the column of `offset`, which must be the start of a unit or the end of the text.
    pub fn position(&self, offset: usize) -> Position {
        let known = self.index[self.index.partition_point(|it| it.offset <= offset) - 1];
        let (mut line, mut column) = (known.line, known.column);
        // These searches for one character are in `core`, so they are fast even in a debug build.
        for chunk in self.bytes[known.offset..offset].utf8_chunks() {
            let text = chunk.valid();
            let is_lone = |&(at, _): &(usize, &str)| !text[at..].starts_with("\r\n");
            line += text.matches('\n').count() + text.match_indices('\r').filter(is_lone).count();
            column = match text.rfind('\n').max(text.rfind('\r')) {
                Some(line_break) => 1 + text[line_break + 1..].chars().count(),
                None => column + text.chars().count(),
            } + chunk.invalid().len();
        }
        Position { offset, line, column }
    }

    /// The start of the line after the one that contains `offset`, or the end of the text.
    pub fn next_line(&self, offset: usize) -> usize {
        // An index entry on the same line saves reading up to it.
        let line = self.position(offset).line;
        let known = self.index[self.index.partition_point(|it| it.line <= line) - 1];
        let (end, _) = self.forward(offset.max(known.offset), usize::MAX);
        self.unit_at(end).map_or(end, |(_, next)| next)
    }

    /// Goes back from `offset` to the start of its line, but over `most` units at most. Returns
    /// where it stopped, and how many units it passed.
    pub fn back(&self, offset: usize, most: usize) -> (usize, usize) {
        walk(offset, most, |offset| self.unit_before(offset))
    }

    /// The same, forward to the end of the line.
    pub fn forward(&self, offset: usize, most: usize) -> (usize, usize) {
        walk(offset, most, |offset| self.unit_at(offset))
    }
}

fn walk(
    mut offset: usize,
    most: usize,
    step: impl Fn(usize) -> Option<(char, usize)>,
) -> (usize, usize) {
    let mut units = 0;
    while units < most
        && let Some((unit, next)) = step(offset)
        && unit != '\n'
    {
        (offset, units) = (next, units + 1);
    }
    (offset, units)
}
