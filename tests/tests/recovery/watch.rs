//! `parse_recovering_with`.

use std::ops::ControlFlow;

use tightlr::RecoveryEvent;

tightlr::grammar! {
    #[recovery(nested)]
    parser Lines(log: &mut String);
    tokens char { Dot = "." matches '.', Semi = ";" matches ';' }
    pub lines = line*;
    line = "." ";" => { log.push('.') } | error ";" => { log.push('!') };
}

/// Whether there is a value, the events up to the first that is `last`, and the actions that ran.
/// `#` is a lexer's error.
fn watch(text: &str, last: &str) -> (bool, String, String) {
    let (mut events, mut log, mut read) = (Vec::new(), String::new(), 0);
    let tokens =
        text.chars().inspect(|_| read += 1).map(|c| if c == '#' { Err(()) } else { Ok(c) });
    let (value, _) = Lines::lines(&mut log).parse_recovering_with(tokens, |event| {
        let event = match event {
            RecoveryEvent::Unexpected { token, .. } => format!("unexpected {token:?}"),
            RecoveryEvent::Failed { error, .. } => format!("{:?}", error.kind()),
            RecoveryEvent::Dropped { token, terminal, span, .. } => {
                format!("dropped {token} {terminal:?} {span:?}")
            }
            _ => unreachable!(),
        };
        let flow = if event == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        events.push(event);
        flow
    });
    (value.is_some(), events.join(", "), format!("{log} after {read}"))
}

#[test]
fn errors_and_dropped_tokens_are_reported_in_order() {
    let events = "unexpected Some('.'), dropped . Some(Dot) 1..2, Lexer, dropped x None 3..4";
    assert_eq!(watch("..#x;.;", ""), (true, events.into(), "!. after 7".into()));
    assert_eq!(watch(".", ""), (false, "unexpected None".into(), " after 1".into()));
}

#[test]
fn nothing_happens_after_a_break() {
    let stopped = |text, last| {
        let (has_value, events, log) = watch(text, last);
        assert!(!has_value && events.ends_with(last), "{events}");
        log
    };
    assert_eq!(stopped(".;;.;", "unexpected Some(';')"), ". after 3");
    assert_eq!(stopped("..;.;", "dropped . Some(Dot) 1..2"), " after 2");
    assert_eq!(stopped("..#;.;", "Lexer"), " after 3");
    assert_eq!(stopped(".#;", "Lexer"), " after 2");
}
