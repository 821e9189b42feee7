//! What `#[layout(...)]` selects: a scheme, and modifiers that make sense with it.

use std::fmt;

macro_rules! words {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$about])* $variant,)*
        }

        impl $name {
            /// All of them, in the order of the manual.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The word that selects it.
            pub fn word(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }

            fn named(word: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|each| each.word() == word)
            }
        }
    };
}

words! {
    /// A way to store a table.
    Scheme {
        /// Displaced rows, checked by the label at the destination.
        Vector = "vector",
        /// The fewest bytes that allow a lookup in constant time.
        Small = "small",
        /// The fastest parse, in about three times the default's bytes at most.
        Fast = "fast",
        /// The plain matrix.
        Dense = "dense",
        /// One vector of lists, in which a state is an address.
        ListVector = "list_vector",
        /// For each state and each rule, a list of pairs that ends in a default.
        PairLists = "pair_lists",
        /// Whole rows, equal ones stored once.
        SharedRows = "shared_rows",
        /// Rows that do not collide are merged, and so are columns.
        Coloring = "coloring",
        /// Rows and columns that hold one value are taken out.
        LineElimination = "line_elimination",
        /// Rows laid over each other.
        Displacement = "displacement",
        /// Each row from its first significant cell to its last.
        SignificantDistance = "significant_distance",
        /// The significant cells, each with its column.
        RowColumn = "row_column",
        /// The significant cells, and the length of each run of blanks.
        SuppressedZero = "suppressed_zero",
        /// Line elimination, and what is left coloured.
        LineEliminationColoring = "line_elimination_coloring",
        /// Line elimination, and what is left displaced.
        LineEliminationDisplacement = "line_elimination_displacement",
    }
}

words! {
    /// A change to a table before a scheme stores it.
    Modifier {
        /// Fewer distinct codes in the cells.
        CodeReduction = "code_reduction",
        /// Rows and columns change places.
        Transposed = "transposed",
        /// Interchangeable operators share a column, their states and a reduction.
        TerminalClasses = "terminal_classes",
    }
}

/// How a table is to be packed. Every value is a pairing that makes sense.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    scheme: Scheme,
    modifiers: [bool; Modifier::ALL.len()],
}

/// A word that cannot be combined with the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Misfit {
    /// Its index.
    pub word: usize,
    /// Why not.
    pub why: String,
    /// What to write instead.
    pub help: String,
}

impl Layout {
    /// The layout that the attribute's words select: a scheme, then modifiers in any order.
    pub fn from_words(words: &[&str]) -> Result<Self, Misfit> {
        let misfit = |word, (why, help)| Misfit { word, why, help };
        let scheme = words.first().and_then(|word| Scheme::named(word));
        let mut layout = Self::from(scheme.ok_or_else(|| misfit(0, without_scheme(words)))?);
        for (index, word) in words.iter().enumerate().skip(1) {
            layout = layout.followed_by(word).map_err(|refusal| misfit(index, refusal))?;
        }
        Ok(layout)
    }

    /// The name of every scheme and modifier.
    pub fn words() -> impl Iterator<Item = &'static str> + Clone {
        let schemes = Scheme::ALL.iter().map(|scheme| scheme.word());
        schemes.chain(Modifier::ALL.iter().map(|modifier| modifier.word()))
    }

    /// Every scheme, with each set of the modifiers that it takes.
    pub fn all() -> Vec<Self> {
        let mut all = Vec::new();
        for &scheme in Scheme::ALL {
            let first = all.len();
            all.push(Self::from(scheme));
            for modifier in Modifier::ALL {
                for index in first..all.len() {
                    all.extend(all[index].followed_by(modifier.word()));
                }
            }
        }
        all
    }

    /// Its scheme.
    pub fn scheme(self) -> Scheme {
        self.scheme
    }

    /// Whether it has the modifier.
    pub fn has(self, modifier: Modifier) -> bool {
        self.modifiers[modifier as usize]
    }

    fn followed_by(mut self, word: &str) -> Result<Self, Refusal> {
        let scheme = self.scheme.word();
        let modifier = Modifier::named(word);
        if word == scheme || modifier.is_some_and(|modifier| self.has(modifier)) {
            return Err((format!("`{word}` appears twice"), "remove one".into()));
        }
        let Some(modifier) = modifier else {
            let joined = [format!("{scheme}_{word}"), format!("{word}_{scheme}")];
            let help = match joined.iter().find(|both| Scheme::named(both).is_some()) {
                Some(both) => format!("their combination is `{both}`"),
                None => format!("keep either `{scheme}` or `{word}`"),
            };
            return Err((
                format!("a layout takes only one scheme, and `{word}` is not a modifier"),
                help,
            ));
        };
        if let Some(reason) = self.scheme.refuses(modifier) {
            return Err((
                format!("`{word}` cannot be combined with `{scheme}`, which {reason}"),
                format!("remove it, or write `#[layout(coloring, {word})]`"),
            ));
        }
        self.modifiers[modifier as usize] = true;
        Ok(self)
    }
}

/// The `why` and the `help` of a [`Misfit`].
type Refusal = (String, String);

/// What is wrong with words that do not start with a scheme.
fn without_scheme(words: &[&str]) -> Refusal {
    let Some(modifier) = words.first().and_then(|word| Modifier::named(word)) else {
        return ("a layout starts with a scheme".into(), "write it like `#[layout(small)]`".into());
    };
    let mut named = words.iter().filter_map(|word| Scheme::named(word));
    let scheme = named.find(|scheme| scheme.refuses(modifier).is_none());
    let (scheme, modifier) = (scheme.unwrap_or(Scheme::Coloring).word(), modifier.word());
    (
        format!("`{modifier}` is a modifier, so it needs a scheme before it"),
        format!("write `#[layout({scheme}, {modifier})]`"),
    )
}

impl Scheme {
    /// Whether a lookup takes a fixed number of steps, and does not search a row.
    pub fn is_constant_time(self) -> bool {
        !matches!(self, Self::ListVector | Self::PairLists | Self::RowColumn | Self::SuppressedZero)
    }

    /// Why the modifier makes no sense with this scheme.
    fn refuses(self, modifier: Modifier) -> Option<&'static str> {
        match (self, modifier) {
            (Self::Vector | Self::Small | Self::Fast, _) => Some("chooses its own encoding"),
            (Self::ListVector, Modifier::CodeReduction) => Some("holds addresses, not codes"),
            (Self::ListVector, Modifier::Transposed) => Some("has lists, not rows and columns"),
            _ => None,
        }
    }
}

impl From<Scheme> for Layout {
    fn from(scheme: Scheme) -> Self {
        Self { scheme, modifiers: Default::default() }
    }
}

impl Default for Layout {
    fn default() -> Self {
        Scheme::Vector.into()
    }
}

/// The words of the attribute.
impl fmt::Display for Layout {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let modifiers = Modifier::ALL.iter().filter(|&&modifier| self.has(modifier));
        let mut words = vec![self.scheme.word()];
        words.extend(modifiers.map(|modifier| modifier.word()));
        formatter.pad(&words.join(", "))
    }
}
