//! Which tables are accepted for a 16-bit target.

use tightlr_support::skeleton::Skeleton;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::pack::{Cells, Layout, Packed, Part, Reader, Scheme};

fn packed(layout: Layout) -> Packed {
    let skeleton = Skeleton::parse("e: e PLUS t | e MINUS t | t ;\nt: NUM | NAME | OPEN e CLOSE ;");
    Packed::new(&skeleton.grammar, &skeleton.resolve(Algorithm::Lalr).table, layout).unwrap()
}

fn fits(reader: Reader) -> bool {
    Packed { reader, ..packed(Scheme::Vector.into()) }.fits_16_bits()
}

/// Whether a table fits that has only this part, in a reader within a reader.
fn part_fits(part: impl Into<Part>) -> bool {
    fits(Reader::new("Outer").with("inner", Reader::new("Inner").with("part", part)))
}

#[test]
fn a_small_grammar_fits_under_every_layout() {
    for layout in Layout::all() {
        assert!(packed(layout).fits_16_bits(), "{layout}");
    }
}

#[test]
fn each_limit_is_exact() {
    for (excess, expected) in [(0, true), (1, false)] {
        assert_eq!(part_fits(32_767 + excess), expected);
        assert_eq!(part_fits(Cells::new(vec![1; 32_767 + excess])), expected);
        assert_eq!(part_fits(Cells::new(vec![32_767 + excess as u32])), expected);
        assert_eq!(part_fits(Cells::packed(vec![1; 65_535 + excess])), expected);
    }
}

#[test]
fn a_member_number_must_fit_above_the_state() {
    let classes = |state_bits: usize, member| {
        let members = Cells::packed(vec![0, member]);
        fits(Reader::new("TerminalClasses").with("members", members).with("state_bits", state_bits))
    };
    assert!(classes(10, 63) && !classes(10, 64));
    assert!(classes(15, 0) && !classes(16, 0));
}
