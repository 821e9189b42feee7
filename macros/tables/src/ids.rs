//! Index types.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The id of the element at `index`.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The index of the element in its list.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The ids of a list of `count` elements.
            pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..count as u32).map(Self)
            }
        }
    )*};
}

ids! {
    /// A terminal of a grammar.
    TerminalId
    /// A rule (a nonterminal) of a grammar or of a table.
    RuleId
    /// A production of a grammar.
    ProductionId
    /// An LR(0) item. The next id is the same production with the dot one symbol further.
    ItemId
    /// A state of an automaton or of a table.
    StateId
    /// A reduction of a table.
    ReductionId
}

// The runtime gives the same numbers to these three.
impl TerminalId {
    /// The end of input. To shift it is to accept.
    pub const END: Self = Self(0);
    /// yacc's `error`.
    pub const ERROR: Self = Self(1);
    /// Any token that the grammar does not declare. No production mentions it.
    pub const UNKNOWN: Self = Self(2);
    /// How many terminals every grammar has before its own.
    pub const RESERVED: usize = 3;
}

/// The index of the pair that starts with `$id` in an ascending list of pairs.
///
/// Without optimisation this is several times quicker than `binary_search_by_key`.
macro_rules! find {
    ($pairs:expr, $id:expr) => {{
        let (pairs, id): (&[_], u32) = (&$pairs, $id.0);
        let (mut low, mut high) = (0, pairs.len());
        while low < high {
            let middle = (low + high) / 2;
            if pairs[middle].0.0 < id { low = middle + 1 } else { high = middle }
        }
        if low < pairs.len() && pairs[low].0.0 == id { Some(low) } else { None }
    }};
}
pub(crate) use find;
