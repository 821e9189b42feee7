//! The parser that users hold: pulling and pushing.

use core::fmt;

use crate::error::{Cause, Error};
use crate::glue::{Args, Grammar};
use crate::input::{Cursor, Input, Lookahead};
use crate::machine::{Fault, Machine, Stop};
use crate::stack::{Buffer, Fixed, Heap, Mark, Stacks, Storage};
use crate::tables::{Set, Terminal};

const DEFAULT_MAX_DEPTH: usize = 1 << 20;

/// One parse of the grammar `G`, from an entry point whose value is a `V`.
///
/// `Name::entry(args…)` gives one, and `'args` is for the references among those arguments. Give it
/// all tokens at once with [`parse`](Self::parse), or one at a time with [`push`](Self::push).
#[must_use = "a parser does nothing until it is given tokens"]
pub struct Parser<'args, G: Grammar<Arguments: 'args>, V, S: Stacks = Heap> {
    pub(crate) machine: Machine<'args, G, S>,
    pub(crate) cursor: Cursor,
    entry: usize,
    value: fn(G::Output) -> V,
}

/// A parser for the entry point with this index, which starts in `state`.
#[inline]
pub fn start<'args, G: Grammar, V>(
    args: Args<'args, G>,
    entry: usize,
    state: usize,
    value: fn(G::Output) -> V,
) -> Parser<'args, G, V> {
    let machine = Machine {
        args,
        values: G::values(),
        slots: Buffer::new(),
        state,
        depth: 0,
        max_depth: DEFAULT_MAX_DEPTH,
        mark: Mark::default(),
        ahead: 0..0,
        last: 0..0,
        spent: false,
    };
    Parser { machine, cursor: Cursor::default(), entry, value }
}

impl<'args, G: Grammar, V, S: Stacks> Parser<'args, G, V, S> {
    /// Sets how many symbols may wait on the stack: 1,048,576 by default. Input that nests deeper
    /// gives [`ErrorKind::TooDeep`](crate::ErrorKind::TooDeep).
    #[inline]
    pub fn max_depth(mut self, symbols: usize) -> Self {
        self.machine.max_depth = symbols;
        self.machine.slots.shrink(symbols.max(self.machine.depth));
        self
    }

    /// The same parser with stacks of `N` entries, held inline, so that it needs no allocator.
    /// Input that nests deeper gives [`ErrorKind::TooDeep`](crate::ErrorKind::TooDeep).
    ///
    /// There is one stack of states, and one for each type of value. A parser that already holds
    /// more than `N` symbols is spent.
    #[inline]
    pub fn fixed<const N: usize>(self) -> Parser<'args, G, V, Fixed<N>> {
        let Machine { args, values, slots: old, state, depth, max_depth, mark, ahead, last, spent } =
            self.machine;
        let spent = spent || depth > N;
        let mut slots: [_; N] = Buffer::new();
        let values = if spent || depth == 0 {
            G::values()
        } else {
            slots[..depth].copy_from_slice(&old.as_ref()[..depth]);
            G::relocate(values)
        };
        let machine =
            Machine { args, values, slots, state, depth, max_depth, mark, ahead, last, spent };
        Parser { machine, cursor: self.cursor, entry: self.entry, value: self.value }
    }

    /// Exactly the terminals that may come next, in the order of [`Error::expected`].
    pub fn expected(&self) -> impl Iterator<Item = Terminal> + Clone + use<G, V, S> {
        let machine = &self.machine;
        G::NAMES.of(if machine.spent { G::Set::EMPTY } else { machine.states().expected() })
    }

    /// Whether `token` may come next. No action runs.
    pub fn accepts(&self, token: &G::Token) -> bool {
        !self.machine.spent && self.machine.states().accepts(G::classify(token).into())
    }
}

// With `S: Storage` on each method rather than here, rustc shows that trait's advice.
impl<G: Grammar, V, S: Stacks> Parser<'_, G, V, S> {
    /// Parses `tokens` to their end. They may be in any form of [`Input`].
    ///
    /// # Errors
    ///
    /// The first error of the lexer, the syntax or an action; no token after it is read.
    pub fn parse<I: Input<G::Token>>(
        mut self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Result<V, Error<G, I::Error>>
    where
        S: Storage,
    {
        let mut tokens = tokens.into_iter();
        let stop = self.machine.run(
            #[inline(always)]
            || self.cursor.read::<G, I>(tokens.next()),
        );
        match stop {
            Stop::Accepted => Ok(self.value()),
            Stop::Paused(error) => Err(Error::lexer(error, self.machine.states().expected())),
            Stop::Rejected(lookahead, mark) => Err(self.rejection(lookahead, mark)),
            Stop::Fault(fault) => Err(self.failure(fault)),
        }
    }

    /// Takes one token, in any form of [`Input`], and runs every action that needs no more.
    ///
    /// # Errors
    ///
    /// A token that cannot come next, or a lexer's error, runs no action and leaves the parser as
    /// it was. After an action's error or too deep a nesting, every later call gives an error.
    pub fn push<I: Input<G::Token>>(&mut self, token: I) -> Result<(), Error<G, I::Error>>
    where
        S: Storage,
    {
        let mut cursor = self.cursor;
        match cursor.read::<G, I>(Some(token)) {
            _ if self.machine.spent => Err(self.failure(Fault::Spent)),
            Ok(lookahead) => self.offer(lookahead, cursor),
            Err(error) => Err(Error::lexer(error, self.machine.states().expected())),
        }
    }

    /// Ends the input, and gives the entry point's value.
    ///
    /// # Errors
    ///
    /// If the input cannot end here, or one of the last actions fails. To keep the parser in the
    /// first case, look for [the end](Terminal::is_end) among the [`expected`](Self::expected)
    /// terminals beforehand.
    pub fn finish(mut self) -> Result<V, Error<G>>
    where
        S: Storage,
    {
        if self.machine.spent {
            return Err(self.failure(Fault::Spent));
        }
        self.offer(self.cursor.end_of_input(), self.cursor)?;
        Ok(self.value())
    }

    /// Shifts `lookahead` and moves on to `cursor`, if the states alone show that it can be
    /// shifted.
    fn offer<L>(
        &mut self,
        lookahead: Lookahead<G::Token>,
        cursor: Cursor,
    ) -> Result<(), Error<G, L>> {
        let states = self.machine.states();
        if !states.accepts(lookahead.terminal) {
            return Err(self.rejection(lookahead, states.mark));
        }
        self.cursor = cursor;
        self.feed(lookahead).map_err(|fault| self.failure(fault))
    }

    /// Shifts a lookahead that is known to be accepted.
    fn feed(&mut self, lookahead: Lookahead<G::Token>) -> Result<(), Fault<G::Error>> {
        let mut lookahead = Some(lookahead);
        match self.machine.run(|| lookahead.take().ok_or(())) {
            Stop::Accepted | Stop::Paused(()) => Ok(()),
            Stop::Rejected(..) => crate::hint::inconsistent(),
            Stop::Fault(fault) => Err(fault),
        }
    }

    /// The value of input that was accepted.
    #[inline]
    pub(crate) fn value(&mut self) -> V {
        (self.value)(G::output(&mut self.machine.values, self.entry))
    }

    #[cold]
    pub(crate) fn rejection<L>(&self, lookahead: Lookahead<G::Token>, mark: Mark) -> Error<G, L> {
        Error::unexpected(lookahead, self.machine.states_at(mark).expected())
    }

    #[cold]
    pub(crate) fn failure<L>(&self, fault: Fault<G::Error>) -> Error<G, L> {
        match fault {
            Fault::Action(error, span) => Error::new(Cause::Action(error), span),
            Fault::TooDeep(span) => Error::new(Cause::TooDeep, span.unwrap_or(self.cursor.here())),
            Fault::Spent => Error::new(Cause::Spent, self.cursor.here()),
        }
    }
}

impl<G: Grammar, V, S: Stacks> fmt::Debug for Parser<'_, G, V, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Machine { state, depth, spent, .. } = &self.machine;
        let mut fields = f.debug_struct("Parser");
        fields.field("state", state).field("depth", depth).field("spent", spent);
        fields.finish_non_exhaustive()
    }
}
