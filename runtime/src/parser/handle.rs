//! The type `Parser`: its settings, and the errors that all ways to run it share.

use core::fmt;

use crate::error::{Cause, Error};
use crate::glue::{Args, Cloned, LocatedGrammar, Traced};
use crate::input::{Cursor, Invalid, Lookahead};
use crate::machine::{Fault, Machine, States};
use crate::message::{DetailsOf, ErrorKind, Step, Tracer, Untraced};
use crate::stack::{Buffer, Fixed, Heap, Memo, Stack, Stacks};

/// One parse of the grammar `G`, from an entry point whose value is a `V`.
///
/// `Name::entry(args…)` returns a parser, and `'args` is the lifetime of the references among those
/// arguments. Give it all tokens at once with [`parse`](Self::parse), or one at a time with
/// [`push`](Self::push).
///
/// It is `Clone` if its arguments and the values of its tokens and rules are `Clone`. An editor can
/// keep copies as checkpoints:
///
/// ```
/// tightlr::grammar! {
///     parser Word;
///     tokens char { Letter(char) matches c @ 'a'..='z' => { c } }
///     pub word: String = letters:Letter+ => { letters.into_iter().collect() };
/// }
///
/// let mut parser = Word::word();
/// parser.push('c')?;
/// assert_eq!(parser.clone().parse("at".chars())?, "cat");
/// assert_eq!(parser.parse("ow".chars())?, "cow");
/// # Ok::<(), tightlr::Error<Word>>(())
/// ```
#[must_use = "a parser does nothing until it is given tokens"]
pub struct Parser<'args, G: LocatedGrammar<Arguments: 'args>, V, S: Stacks = Heap, T = Untraced> {
    pub(crate) machine: Machine<'args, G, S, T>,
    pub(crate) cursor: Cursor<G::Location>,
    pub(super) memo: G::Memo<S>,
    /// Takes the entry point's value out of the enum of values.
    pub(super) value: fn(Option<G::Value>) -> V,
}

/// A parser for the entry point that starts in `state`.
#[inline]
pub fn start<'args, G: LocatedGrammar, V>(
    args: Args<'args, G>,
    state: usize,
    value: fn(Option<G::Value>) -> V,
) -> Parser<'args, G, V> {
    let machine = Machine::new(args, state, Untraced);
    Parser { machine, cursor: Cursor::default(), memo: Default::default(), value }
}

impl<'args, G: LocatedGrammar, V, S: Stacks, T: Tracer> Parser<'args, G, V, S, T> {
    /// Sets how many symbols the stack may hold: 1,048,576 by default. Input that nests deeper
    /// gives [`ErrorKind::TooDeep`].
    ///
    /// ```
    /// tightlr::grammar! {
    ///     parser Nest;
    ///     tokens char { Open = "(" matches '(', Close = ")" matches ')' }
    ///     pub nest = "(" nest? ")";
    /// }
    ///
    /// let error = Nest::nest().max_depth(3).parse("(((())))".chars()).unwrap_err();
    /// assert_eq!(error.kind(), tightlr::ErrorKind::TooDeep);
    /// ```
    #[inline]
    pub fn max_depth(mut self, symbols: usize) -> Self {
        self.machine.at.max_depth = symbols;
        self.machine.slots.shrink(symbols.max(self.machine.at.depth));
        self
    }

    /// The same parser with stacks of `N` entries, held inline, so that it needs no allocator.
    /// Input that nests deeper gives [`ErrorKind::TooDeep`].
    ///
    /// There is one stack of states, and one of values, whose entries are as large as the largest
    /// type of value. If the parser already holds more than `N` symbols, every later call gives
    /// [`ErrorKind::Spent`].
    ///
    /// ```
    /// tightlr::grammar! {
    ///     parser Nest;
    ///     tokens char { Open = "(" matches '(', Close = ")" matches ')' }
    ///     pub nest = "(" nest? ")";
    /// }
    ///
    /// assert!(Nest::nest().fixed::<8>().parse("((()))".chars()).is_ok());
    /// assert!(Nest::nest().fixed::<2>().parse("((()))".chars()).is_err());
    /// ```
    #[inline]
    pub fn fixed<const N: usize>(self) -> Parser<'args, G, V, Fixed<N>, T> {
        let Machine { args, values, slots: old, tracer, mut at } = self.machine;
        at.spent |= at.depth > N;
        let mut slots: [_; N] = Buffer::new();
        let values = if at.spent || at.depth == 0 {
            Stack::new()
        } else {
            slots[..at.depth].clone_from_slice(&old.as_ref()[..at.depth]);
            values.relocate()
        };
        let machine = Machine { args, values, slots, tracer, at };
        Parser { machine, cursor: self.cursor, memo: Default::default(), value: self.value }
    }

    /// The same parser, but it calls `tracer` with each [`Step`] that it takes. The grammar needs
    /// `#[trace]` on its `parser` line.
    ///
    /// ```
    /// tightlr::grammar! {
    ///     #[trace]
    ///     parser Dots;
    ///     tokens char { Dot = "." matches '.' }
    ///     pub dots = "." | dots ".";
    /// }
    ///
    /// let mut steps = Vec::new();
    /// Dots::dots().trace(|step| steps.push(step.to_string())).parse(['.']).unwrap();
    /// assert_eq!(steps, [r#"shift ".""#, r#"reduce dots = ".""#, "accept"]);
    /// ```
    pub fn trace<F: FnMut(Step)>(self, tracer: F) -> Parser<'args, G, V, S, F>
    where
        G: Traced,
    {
        let Parser { machine: Machine { args, values, slots, at, .. }, cursor, memo, value } = self;
        Parser { machine: Machine { args, values, slots, tracer, at }, cursor, memo, value }
    }

    /// The value of input that was accepted.
    #[inline]
    pub(crate) fn value(&mut self) -> V {
        (self.value)(self.machine.values.try_pop())
    }

    /// The error for a lookahead that the current states do not allow.
    #[cold]
    pub(crate) fn refusal<L>(&mut self, memo: &mut impl Memo, found: Lookahead<G>) -> Error<G, L> {
        self.report_refusal(found.terminal);
        unexpected(&self.machine.states(), memo, found)
    }

    /// The error for a lookahead that the driver has rejected, perhaps after default reductions.
    #[cold]
    pub(crate) fn rejection<L>(
        &mut self,
        memo: &mut impl Memo,
        found: Lookahead<G>,
    ) -> Error<G, L> {
        self.report_refusal(found.terminal);
        unexpected(&self.machine.marked_states(), memo, found)
    }

    pub(crate) fn report_refusal(&mut self, terminal: usize) {
        self.machine.tracer.report(|| Some(Step::Refuse { terminal: G::NAMES.get(terminal) }));
    }

    #[cold]
    pub(crate) fn invalid<L>(&self, memo: &mut impl Memo, found: Invalid<G, L>) -> Error<G, L> {
        Error::new(self.machine.states().invalid(memo, found.1), Cause::Lexer(found.0))
    }

    #[cold]
    pub(crate) fn failure<L>(&self, fault: Fault<G>) -> Error<G, L> {
        let (kind, span, cause) = match fault {
            Fault::Action(error, span, _) => (ErrorKind::Action, Some(span), Cause::Action(error)),
            Fault::TooDeep(span) => (ErrorKind::TooDeep, span, Cause::Nothing),
            Fault::Spent => (ErrorKind::Spent, None, Cause::Nothing),
        };
        Error::new(DetailsOf::new(G::NAMES, kind, span.unwrap_or(self.cursor.here())), cause)
    }
}

fn unexpected<G: LocatedGrammar, L>(
    states: &States<'_, G>,
    memo: &mut impl Memo,
    Lookahead { terminal, token, span }: Lookahead<G>,
) -> Error<G, L> {
    Error::new(states.unexpected(memo, terminal, span), token.map_or(Cause::Nothing, Cause::Token))
}

impl<'args, G: LocatedGrammar, V, S: Stacks, T: Clone> Clone for Parser<'args, G, V, S, T>
where
    Args<'args, G>: Cloned<0>,
    G::Value: Cloned<0>,
{
    fn clone(&self) -> Self {
        let Machine { args, values, slots, tracer, at } = &self.machine;
        let machine = Machine {
            args: args.cloned(),
            values: values.duplicate(Cloned::cloned),
            slots: slots.clone(),
            tracer: tracer.clone(),
            at: at.clone(),
        };
        Self { machine, cursor: self.cursor.clone(), memo: Default::default(), value: self.value }
    }
}

impl<G: LocatedGrammar, V, S: Stacks, T> fmt::Debug for Parser<'_, G, V, S, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at = &self.machine.at;
        let mut fields = f.debug_struct("Parser");
        fields.field("state", &at.state).field("depth", &at.depth).field("spent", &at.spent);
        fields.finish_non_exhaustive()
    }
}
