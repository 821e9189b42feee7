//! What the `label` and `pair` declarations say about the states. It is read only after an error.

/// The notes on a grammar's states. Most states have none.
pub struct Guide {
    /// The states that have a note, ascending, each with the index of that note.
    pub states: &'static [(u32, u32)],
    pub notes: &'static [Note],
    /// Sets of terminals, all of one size, for [`Note::starts`].
    pub sets: &'static [u8],
    /// Each opener, with each of its closers.
    pub pairs: &'static [(u16, u16)],
    /// Whether a labelled rule can begin with an empty rule that is reduced before a token is read.
    /// Only then does the driver have to keep track of where the empty symbols on the stack begin.
    pub has_early_empties: bool,
}

pub struct Note {
    /// The labels of the rules that can begin in this state, each with the index of the set of
    /// terminals that would begin them.
    pub starts: &'static [(u32, u32)],
    pub bracket: Bracket,
}

/// What a state knows about the openers in the alternatives that it is in the middle of. A terminal
/// is 0 where there is none.
#[derive(Clone, Copy)]
pub struct Bracket {
    /// How many symbols down the `opener` is, the top one being 1. Without an opener, this many
    /// symbols are known to have no open one among them.
    pub reach: u16,
    pub opener: u16,
    pub closer: u16,
    /// Whether the closer is to come only from the rule that is being parsed above this state.
    pub is_delegated: bool,
    /// A closer that this state's rule has already read for an opener of another rule.
    pub has_closed: u16,
}

impl Guide {
    pub const NONE: Self =
        Self { states: &[], notes: &[], sets: &[], pairs: &[], has_early_empties: false };

    pub(crate) fn note(&self, state: usize) -> Option<&'static Note> {
        let place = self.states.binary_search_by_key(&(state as u32), |&(state, _)| state).ok()?;
        self.notes.get(self.states[place].1 as usize)
    }
}
