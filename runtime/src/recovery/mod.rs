//! Error recovery through `error` rules.
//!
//! Both methods end by taking symbols off the stack and shifting `error`. They differ in where they
//! do that, in which tokens they drop, and in which errors they report.

mod event;
mod nested;
mod session;
mod unwind;
mod yacc;

use alloc::vec::Vec;
use core::ops::ControlFlow;

pub use self::event::RecoveryEvent;
use self::session::Session;
use crate::error::Error;
use crate::glue::LocatedGrammar;
use crate::input::Input;
use crate::message::Tracer;
use crate::parser::Parser;
use crate::stack::Storage;

impl<G: LocatedGrammar, V, S: Storage, T: Tracer> Parser<'_, G, V, S, T> {
    /// Parses `tokens`, going on after a syntax error through the grammar's `error` rules.
    ///
    /// By default it works as yacc does: the parser drops symbols until it can shift `error`, and
    /// then tokens until one fits. A new error is reported only after three tokens were shifted. A
    /// lexer's error is recorded and skipped. `#[recovery(...)]` on the `parser` line selects
    /// LALRPOP's method instead, or recovery from the errors of the lexer and of actions.
    ///
    /// There is no value if no `error` rule applies, the input ends first, an action fails or the
    /// nesting is too deep. There is then at least one error.
    ///
    /// ```
    /// tightlr::grammar! {
    ///     parser Lines;
    ///     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
    ///     pub lines: Vec<bool> = line*;
    ///     line: bool = "." ";" => { true } | error ";" => { false };
    /// }
    ///
    /// let (lines, errors) = Lines::lines().parse_recovering(".;...;.;".chars());
    /// assert_eq!(lines.unwrap(), [true, false, true]);
    /// assert_eq!(errors[0].to_string(), "unexpected `.`, expected `;`");
    /// ```
    pub fn parse_recovering<I: Input<G::Token, G::Location>>(
        self,
        tokens: impl IntoIterator<Item = I>,
    ) -> (Option<V>, Vec<Error<G, I::Error>>) {
        self.parse_recovering_with(tokens, |_| ControlFlow::Continue(()))
    }

    /// Like [`parse_recovering`](Self::parse_recovering), but calls `watch` for each error and for
    /// each dropped token. If that returns `Break`, no more tokens are read, no more actions run,
    /// and there is no value.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use tightlr::RecoveryEvent;
    ///
    /// tightlr::grammar! {
    ///     parser Lines;
    ///     tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
    ///     pub lines = ("." ";" | error ";")*;
    /// }
    ///
    /// let mut dropped = String::new();
    /// let (value, errors) = Lines::lines().parse_recovering_with(".ab;.!c;".chars(), |event| {
    ///     if let RecoveryEvent::Dropped { token, .. } = event {
    ///         dropped.push(*token);
    ///     }
    ///     if dropped.ends_with('!') { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    /// });
    /// assert_eq!((value, errors.len(), dropped.as_str()), (None, 1, "ab!"));
    /// ```
    pub fn parse_recovering_with<I: Input<G::Token, G::Location>>(
        self,
        tokens: impl IntoIterator<Item = I>,
        watch: impl FnMut(RecoveryEvent<'_, G, I::Error>) -> ControlFlow<()>,
    ) -> (Option<V>, Vec<Error<G, I::Error>>) {
        let mut session = Session::new(self, (tokens.into_iter(), watch));
        loop {
            let trouble = match session.run() {
                Ok(()) => return (Some(session.parser.value()), session.errors),
                Err(trouble) => trouble,
            };
            let has_resumed = trouble.is_some_and(|trouble| match G::RECOVERY.nested {
                true => nested::recover(&mut session, trouble),
                false => yacc::recover(&mut session, trouble),
            });
            if !has_resumed {
                return (None, session.errors);
            }
        }
    }
}
