//! The part of a text that is shown around some places in it.
//!
//! annotate-snippets reads all that it is given, and needs text that is valid and printable with
//! spans that fit it. So it gets an excerpt and never the file. Long lines are cut to the parts
//! around the places, and lines that will not be shown are empty, which keeps the numbering.

use alloc::string::String;
use alloc::vec::Vec;
use core::iter::repeat_n;
use core::ops::Range;

use super::printable;
use super::text::Text;

/// A line of up to this many characters is shown whole.
pub(super) const WHOLE_LINE: usize = 130;
/// Of a longer line, this many characters are shown on each side of a place.
const REACH: usize = 40;
/// Between places that are at most this many lines apart, the lines are part of the excerpt.
pub(super) const NEAR_LINES: usize = 4;
/// Marks where a line was cut.
const CUT: &str = "...";

pub(super) struct Excerpt {
    pub text: String,
    pub first_line: usize,
    /// For each unit that was copied and each end of a copied part, its offset in the source and
    /// its offset in `text`. In ascending order.
    offsets: Vec<(usize, usize)>,
}

/// A part of one line.
struct Window {
    line: usize,
    range: Range<usize>,
}

impl Excerpt {
    /// The excerpt that shows both ends of each span. The spans must be [clamped](Text::clamp).
    pub fn new<'s>(source: &Text, spans: impl IntoIterator<Item = &'s Range<usize>>) -> Self {
        let mut places: Vec<_> = spans.into_iter().flat_map(|it| [it.start, it.end]).collect();
        places.sort_unstable();
        places.dedup();
        let windows = windows(source, &places);

        let first_line = windows.first().map_or(1, |window| window.line);
        let mut excerpt = Self { text: String::new(), first_line, offsets: Vec::new() };
        for (index, Window { line, range }) in windows.iter().enumerate() {
            let starts_line = index == 0 || windows[index - 1].line != *line;
            if starts_line && source.back(range.start, 1).1 > 0 {
                excerpt.text += CUT;
            }
            excerpt.copy(source, range);
            if source.forward(range.end, 1).1 > 0 {
                excerpt.text += CUT;
            }
            let line_breaks = windows.get(index + 1).map_or(1, |next| next.line - line);
            excerpt.text.extend(repeat_n('\n', line_breaks));
        }
        excerpt
    }

    fn copy(&mut self, source: &Text, range: &Range<usize>) {
        let mut offset = range.start;
        while offset < range.end
            && let Some((unit, next)) = source.unit_at(offset)
        {
            self.offsets.push((offset, self.text.len()));
            printable::push(&mut self.text, unit);
            offset = next;
        }
        self.offsets.push((offset, self.text.len()));
    }

    /// Where one of the spans that it was made for is in `text`.
    pub fn span(&self, span: &Range<usize>) -> Range<usize> {
        let moved = |offset| self.offsets[self.offsets.partition_point(|it| it.0 < offset)].1;
        moved(span.start)..moved(span.end)
    }
}

/// The parts to show for `places`, which ascend. The parts ascend too, and do not overlap.
fn windows(source: &Text, places: &[usize]) -> Vec<Window> {
    let mut windows: Vec<Window> = Vec::new();
    for &place in places {
        let (line, range) = (source.position(place).line, around(source, place));
        match windows.last_mut() {
            Some(last) if last.line == line && range.start <= last.range.end + CUT.len() => {
                last.range.end = range.end;
                continue;
            }
            Some(last) if line - last.line <= NEAR_LINES => {
                let (first, mut offset) = (last.line + 1, last.range.end);
                for line in first..line {
                    offset = source.next_line(offset);
                    windows.push(Window { line, range: around(source, offset) });
                }
            }
            _ => {}
        }
        windows.push(Window { line, range });
    }
    windows
}

/// The line of `place`, or the part of it near `place` if it is long.
fn around(source: &Text, place: usize) -> Range<usize> {
    let (start, before) = source.back(place, WHOLE_LINE + 1);
    let (end, after) = source.forward(place, WHOLE_LINE + 1 - before);
    if before + after <= WHOLE_LINE {
        return start..end;
    }
    source.back(place, REACH).0..source.forward(place, REACH).0
}
