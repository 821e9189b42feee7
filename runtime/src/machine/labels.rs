//! Decides which labels a message shows, and which expected terminals they replace.

use super::trial::States;
use crate::glue::Glue;
use crate::stack::Place;
use crate::tables::{Label, Names, contains, insert, remove};

/// Adds the labels of the rules that `terminal` would begin, given the place where it is shifted.
///
/// Those rules begin just after the last symbol that covers a token, so the state there knows them.
pub fn add_for_rules<G: Glue>(
    states: &States<'_, G>,
    place: Place,
    terminal: usize,
    set: &mut [u8],
) {
    let (guide, names, solid) = (G::GUIDE, G::NAMES, states.mark.solid);
    let is_above_empties = guide.has_early_empties && solid < place.depth;
    let state = if is_above_empties { states.under(solid) } else { place.state };
    let Some(note) = guide.note(state) else { return };
    for &(label, first) in note.starts {
        if contains(&guide.sets[first as usize * names.count.div_ceil(8)..], terminal) {
            insert(set, names.shown(label as usize));
            insert(set, names.covered(terminal));
        }
    }
}

/// Adds the labels of tokens, after the labels of rules. `found` is the unexpected terminal.
pub fn add_for_tokens(names: &Names, found: usize, set: &mut [u8]) {
    let tokens = |label: &Label| label.tokens.iter().map(|&token| usize::from(token));
    // A token's own label is shown only if no label of several tokens covers it.
    for is_single in [false, true] {
        let labels = names.labels.iter().enumerate();
        let labels = labels.filter(|(_, label)| (label.tokens.len() == 1) == is_single);
        for (index, label) in labels.clone() {
            let is_listed = |&it: &usize| contains(set, it) && !contains(set, names.covered(it));
            let listed = tokens(label).filter(is_listed).count();
            let is_shown = if is_single {
                listed == 1
            } else {
                listed > 1 && tokens(label).all(|it| it != found)
            };
            if is_shown {
                insert(set, names.shown(index));
            }
        }
        for (index, label) in labels {
            if contains(set, names.shown(index)) {
                tokens(label).for_each(|token| insert(set, names.covered(token)));
            }
        }
    }
    // Several declarations may have one text.
    for (index, label) in names.labels.iter().enumerate() {
        let is_same = |it| contains(set, names.shown(it)) && names.labels[it].text == label.text;
        if contains(set, names.shown(index)) && (0..index).any(is_same) {
            remove(set, names.shown(index));
        }
    }
}
