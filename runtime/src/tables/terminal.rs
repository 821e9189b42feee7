//! Terminals as users see them: by name and spelling.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::layout::END;
use super::set::contains;

/// A kind of token of a grammar, or the end of input.
///
/// It is displayed as its spelling in backticks, or else as its name. A token of the input is also
/// displayed by name if its text may differ from the spelling, as when it has a `#[regex]` too.
///
/// ```
/// tightlr::grammar! {
///     parser Dots;
///     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
///     pub dots = "."+ ";";
/// }
///
/// let terminal = Dots::dots().expected().next().unwrap();
/// assert_eq!((terminal.name(), terminal.spelling()), ("Dot", Some(".")));
/// assert_eq!(terminal.to_string(), "`.`");
/// ```
#[derive(Clone, Copy, Eq)]
pub struct Terminal {
    name: &'static str,
    spelling: Option<&'static str>,
    hides_spelling: bool,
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

    /// The terminal as one that could come next, for which any spelling of it is right.
    pub(crate) fn expected(self) -> Self {
        Self { hides_spelling: false, ..self }
    }

    /// The identity of a terminal, which does not depend on how it is displayed.
    fn identity(&self) -> impl Eq + Hash {
        (self.name, self.spelling, self.id, self.has_payload)
    }
}

impl PartialEq for Terminal {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Hash for Terminal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(spelling) = self.spelling.filter(|_| !self.hides_spelling) else {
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

/// The words that a grammar's messages use.
///
/// They also give the meaning of the bits in a `Set`. First comes a bit for each expected terminal.
/// If the grammar has labels, a bit follows for each terminal that a label covers, and then one for
/// each label that is shown.
#[allow(missing_docs, reason = "hidden from users")]
pub struct Names {
    /// The terminals, in the order in which messages list them.
    ///
    /// One string needs no pointers, and UTF-8 keeps small numbers short. Each terminal is three
    /// characters that encode numbers, then its name and its spelling. The numbers are its id,
    /// doubled and with 1 added for a payload; the name's length; and 0 for no spelling, or else its
    /// length plus 1, doubled and with 1 added if the input may have another text.
    pub terminals: &'static str,
    /// One more than the highest id of a terminal.
    pub count: usize,
    /// In the order of their declarations.
    pub labels: &'static [Label],
}

/// A `label` declaration.
#[allow(missing_docs, reason = "hidden from users")]
pub struct Label {
    pub text: &'static str,
    /// How many bytes of the text are a leading article and its space.
    pub article: u8,
    /// Empty for a label on rules.
    pub tokens: &'static [u16],
}

impl Label {
    /// The text without its article.
    pub(crate) fn noun(&self) -> &'static str {
        self.text.get(self.article.into()..).unwrap_or(self.text)
    }
}

impl Names {
    pub(crate) fn iter(&self) -> Terminals {
        Terminals(self.terminals)
    }

    /// `None` for `error`, and for tokens that the grammar does not know.
    pub(crate) fn get(&self, id: usize) -> Option<Terminal> {
        self.iter().find(|terminal| terminal.id == id)
    }

    /// The terminal that starts at this index of [`terminals`](Self::terminals).
    pub(crate) fn at(&self, offset: usize) -> Option<Terminal> {
        Terminals(self.terminals.get(offset..)?).next()
    }

    pub(crate) fn of<S: AsRef<[u8]> + Clone>(
        &self,
        set: S,
    ) -> impl Iterator<Item = Terminal> + Clone + use<S> {
        self.iter()
            .filter(move |terminal| contains(set.as_ref(), terminal.id))
            .map(Terminal::expected)
    }

    /// The label that `terminal` has for itself alone.
    pub(crate) fn label(&self, terminal: Terminal) -> Option<&'static Label> {
        self.labels
            .iter()
            .find(|label| matches!(label.tokens, &[id] if usize::from(id) == terminal.id))
    }

    /// The bit that says that a label covers `terminal`.
    pub(crate) fn covered(&self, terminal: usize) -> usize {
        self.count + terminal
    }

    /// The bit that says that the label with this index is shown.
    pub(crate) fn shown(&self, label: usize) -> usize {
        2 * self.count + label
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
        let (spelling, rest) = rest.split_at_checked((spelled / 2).saturating_sub(1))?;
        self.0 = rest;
        let spelling = (spelled > 0).then_some(spelling);
        Some(Terminal {
            name,
            spelling,
            hides_spelling: spelled % 2 == 1,
            id: id / 2,
            has_payload: id % 2 == 1,
        })
    }
}
