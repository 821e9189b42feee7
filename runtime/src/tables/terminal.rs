//! Terminals as users see them: by name and spelling.

use core::fmt;

use crate::tables::layout::END;

/// A kind of token of a grammar, or the end of input.
///
/// It is displayed as its spelling in backticks, or else as its name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal {
    name: &'static str,
    spelling: Option<&'static str>,
    pub(crate) id: usize,
    pub(crate) has_payload: bool,
}

impl Terminal {
    /// The name of the variant, or `$end`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The text that the grammar gives it, as in `#[token("+")]`.
    pub fn spelling(&self) -> Option<&'static str> {
        self.spelling
    }

    /// Whether it is the end of input.
    pub fn is_end(&self) -> bool {
        self.id == END
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(spelling) = self.spelling else {
            return f.write_str(if self.is_end() { "end of input" } else { self.name });
        };
        f.write_str("`")?;
        for c in spelling.chars() {
            if c.is_control() { write!(f, "{}", c.escape_debug()) } else { write!(f, "{c}") }?;
        }
        f.write_str("`")
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The terminals of a grammar, in the order in which messages list them.
///
/// One string needs no pointers, and UTF-8 keeps small numbers short. Each terminal is three
/// characters that stand for numbers, then its name and its spelling. The numbers are its id,
/// doubled and with 1 added for a payload; the name's length; and the spelling's length plus 1, or
/// 0.
pub struct Names(pub &'static str);

impl Names {
    pub(crate) fn iter(&self) -> Terminals {
        Terminals(self.0)
    }

    /// `None` for `error`, and for tokens that the grammar does not know.
    pub(crate) fn get(&self, id: usize) -> Option<Terminal> {
        self.iter().find(|terminal| terminal.id == id)
    }

    pub(crate) fn of<S: Set>(&self, set: S) -> impl Iterator<Item = Terminal> + Clone + use<S> {
        self.iter().filter(move |terminal| set.contains(terminal.id))
    }
}

#[derive(Clone)]
pub(crate) struct Terminals(&'static str);

impl Iterator for Terminals {
    type Item = Terminal;

    fn next(&mut self) -> Option<Terminal> {
        let mut chars = self.0.chars();
        let mut numbers = [0; 3];
        for number in &mut numbers {
            *number = chars.next()? as usize;
        }
        let [id, name, spelled] = numbers;
        let (name, rest) = chars.as_str().split_at_checked(name)?;
        let (spelling, rest) = rest.split_at_checked(spelled.saturating_sub(1))?;
        self.0 = rest;
        let spelling = (spelled > 0).then_some(spelling);
        Some(Terminal { name, spelling, id: id / 2, has_payload: id % 2 == 1 })
    }
}

/// A set of terminals that needs no allocator.
pub trait Set: Copy + 'static {
    const EMPTY: Self;
    fn insert(&mut self, terminal: usize);
    fn contains(&self, terminal: usize) -> bool;
}

impl<const BYTES: usize> Set for [u8; BYTES] {
    const EMPTY: Self = [0; BYTES];

    fn insert(&mut self, terminal: usize) {
        self[terminal / 8] |= 1 << (terminal % 8);
    }

    fn contains(&self, terminal: usize) -> bool {
        self[terminal / 8] >> (terminal % 8) & 1 == 1
    }
}
