//! Which words make a layout, and which layouts a table is too large for.

use tightlr_support::skeleton::Skeleton;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::pack::sparse::{self, Access, Matrix, Unpackable};
use tightlr_tables::pack::{Layout, Packed, Scheme};

#[test]
fn every_layout_is_selected_by_its_words_with_the_modifiers_in_any_order() {
    for layout in Layout::all() {
        let text = layout.to_string();
        let mut words = Vec::from_iter(text.split(", "));
        assert_eq!(Layout::from_words(&words), Ok(layout));
        words[1..].reverse();
        assert_eq!(Layout::from_words(&words), Ok(layout));
    }
}

#[test]
fn a_misfit_names_the_word_at_fault() {
    for (words, word) in [
        (&[][..], 0),
        (&["colouring"], 0),
        (&["transposed", "dense"], 0),
        (&["dense", "coloring"], 1),
        (&["dense", "transposed", "transposed"], 2),
        (&["vector", "code_reduction"], 1),
        (&["list_vector", "terminal_classes", "transposed"], 2),
        (&["list_vector", "code_reduction"], 1),
    ] {
        assert_eq!(Layout::from_words(words).map_err(|misfit| misfit.word), Err(word), "{words:?}");
    }
}

#[test]
fn a_matrix_of_too_many_cells_is_refused() {
    let keywords = Vec::from_iter((0..6000).map(|number| format!("K{number}")));
    let skeleton = Skeleton::parse(&format!("top: {} ;", keywords.join(" ")));
    let table = skeleton.resolve(Algorithm::Lalr).table;
    let pack = |scheme: Scheme| Packed::new(&skeleton.grammar, &table, scheme.into());
    assert_eq!(
        pack(Scheme::Dense).unwrap_err().to_string(),
        "this grammar is too large for `#[layout(dense)]`, which would store 36024003 cells",
    );
    assert!(pack(Scheme::Vector).is_ok());
}

#[test]
fn a_search_over_too_many_lines_is_refused() {
    let diagonal = Matrix { width: 200_000, rows: (0..200_000).map(|at| vec![[at, 1]]).collect() };
    for packer in
        [sparse::coloring::pack, sparse::displacement::pack, sparse::significant_distance::pack]
    {
        assert_eq!(packer(&diagonal, Access::Significant), Err(Unpackable::Lines(200_000)));
    }
}
