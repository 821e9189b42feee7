//! LALRPOP's method: drop tokens until some `error` rule on the stack can go on with one.

use super::event::Caller;
use super::session::{Session, Trouble};
use super::unwind;
use crate::glue::Glue;
use crate::message::Tracer;
use crate::stack::Storage;

/// Says whether the parse can go on.
pub fn recover<G: Glue, V, S: Storage, T: Tracer, I: Caller<G, L>, L>(
    session: &mut Session<'_, G, V, S, T, I, L>,
    trouble: Trouble<G>,
) -> bool {
    let mut ahead = match trouble {
        Trouble::Unexpected(lookahead) => {
            session.report(&lookahead);
            if !session.reduce_before_error(&lookahead) {
                session.hand_over(lookahead);
                return false;
            }
            lookahead
        }
        Trouble::Failed(ahead) => ahead.unwrap_or_else(|| session.next()),
    };
    let mut must_drop = session.since(true).is_some_and(|since| since.is_stuck);
    loop {
        let states = session.parser.machine.states();
        if !core::mem::take(&mut must_drop)
            && let Some(resume) =
                unwind::innermost(&states, &mut session.memo, Some(ahead.terminal))
        {
            return session.resume(resume, Some(ahead));
        }
        if !session.drop_token(ahead) {
            return false;
        }
        ahead = session.next();
    }
}
