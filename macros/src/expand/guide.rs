//! The notes that labels and pairs put on states, in the format of the runtime's `Guide`.

use proc_macro2::{Literal, TokenStream};
use tightlr_tables::Sort;
use tightlr_tables::guide::{Bracket, Guide, Note};

use super::Expander;

impl Expander<'_> {
    pub(super) fn guide(&self) -> Option<TokenStream> {
        let Guide { notes, sets, has_early_empties } = &self.tables.guide;
        let mut states = self.tables.packed.notes.clone();
        states.order_by(|&(state, _)| state);
        states.first()?;
        let (states, notes) = (states.into_iter().map(pair), notes.iter().map(note));

        let width = self.lowered.grammar.terminals.len().div_ceil(8);
        let mut bytes = vec![0; sets.len() * width];
        for (set, bytes) in sets.iter().zip(bytes.chunks_mut(width)) {
            set.iter().for_each(|it| bytes[it.index() / 8] |= 1 << (it.index() % 8));
        }
        let sets = Literal::byte_string(&bytes);
        let pairs = self.lowered.scope.pairs.iter().map(|it| pair((it.opener.0, it.closer.0)));
        Some(glue! {
            const GUIDE: &'static __tightlr::Guide = &__tightlr::Guide {
                states: &[#(#states),*],
                notes: &[#(#notes),*],
                sets: #sets,
                pairs: &[#(#pairs),*],
                has_early_empties: #has_early_empties,
            };
        })
    }
}

fn note(Note { starts, bracket }: &Note) -> TokenStream {
    let Bracket { reach, opener, closer, is_delegated, has_closed } = *bracket;
    let [reach, opener, closer, has_closed] =
        [reach, opener, closer, has_closed].map(Literal::u32_unsuffixed);
    let starts = starts.iter().copied().map(pair);
    glue! {
        __tightlr::Note {
            starts: &[#(#starts),*],
            bracket: __tightlr::Bracket {
                reach: #reach,
                opener: #opener,
                closer: #closer,
                is_delegated: #is_delegated,
                has_closed: #has_closed,
            },
        }
    }
}

fn pair((first, second): (u32, u32)) -> TokenStream {
    let [first, second] = [first, second].map(Literal::u32_unsuffixed);
    glue!((#first, #second))
}
