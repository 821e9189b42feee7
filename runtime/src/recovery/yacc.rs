//! yacc's method: shift `error` in the nearest state that can, and then drop tokens until one fits.

use super::event::Caller;
use super::session::{Session, Trouble};
use super::unwind;
use crate::glue::Glue;
use crate::message::Tracer;
use crate::stack::Storage;

/// How many tokens must be shifted after an error before another is reported.
const QUIET: usize = 3;

/// Says whether the parse can go on.
pub fn recover<G: Glue, V, S: Storage, T: Tracer, I: Caller<G, L>, L>(
    session: &mut Session<'_, G, V, S, T, I, L>,
    trouble: Trouble<G>,
) -> bool {
    let (mut ahead, must_drop) = match trouble {
        Trouble::Unexpected(lookahead) => {
            let (since, errok) = (session.since(true), session.parser.machine.at.errok);
            if errok || since.as_ref().is_none_or(|since| since.shifted >= QUIET) {
                session.report(&lookahead);
            } else {
                session.parser.report_refusal(lookahead.terminal);
            }
            (Some(lookahead), since.is_some_and(|it| it.is_stuck || (it.shifted == 0 && !errok)))
        }
        Trouble::Failed(ahead) => {
            let since = session.since(ahead.is_some());
            (ahead, since.is_some_and(|since| since.is_stuck))
        }
    };
    if must_drop {
        let lookahead = ahead.take().unwrap_or_else(|| session.next());
        if !session.drop_token(lookahead) {
            return false;
        }
    }
    // This walk needs no memo: every symbol that it passes is then dropped.
    match unwind::innermost(&session.parser.machine.states(), &mut (), None) {
        Some(resume) => session.resume(resume, ahead),
        None => {
            if let Some(unused) = ahead {
                session.hand_over(unused);
            }
            false
        }
    }
}
