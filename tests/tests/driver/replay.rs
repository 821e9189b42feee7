//! `push` and repair make a token's reductions on the states first, and then replay the actions. The
//! record of those reductions is short, so chains of every length around its size are tried.

use std::ops::Range;

use tightlr::{ErrorKind, grammar};

type Log = Vec<(&'static str, Range<usize>)>;

grammar! {
    parser Chain(log: &mut Log);
    tokens char { A matches 'a', Open matches '(', Close matches ')', Stop matches '.' }

    pub top: usize = chain Stop | Open chain Close;
    // The empty rule overwrites a slot of the stack in every step.
    chain: usize = A => { 1 } | first @ A rest:chain nothing => |span| {
        log.extend([("first", first), ("chain", span)]);
        rest + 1
    };
    nothing = => |span| { log.push(("nothing", span)) };
}

fn pulled(text: &str, max_depth: usize) -> (Result<usize, ErrorKind>, Log) {
    let mut log = Log::new();
    let value = Chain::top(&mut log).max_depth(max_depth).parse(text.chars());
    (value.map_err(|error| error.kind()), log)
}

#[test]
fn a_refused_token_leaves_no_trace_however_many_reductions_it_asks_for() {
    for length in 1..30 {
        let (chain, mut log) = ("a".repeat(length), Log::new());
        let mut parser = Chain::top(&mut log);
        for token in chain.chars() {
            parser.push(token).unwrap();
            let error = parser.push(')').unwrap_err();
            assert_eq!(super::names(error.expected()), ["A", "Stop"]);
        }
        parser.push('.').unwrap();
        assert_eq!(parser.finish().unwrap(), length);
        assert_eq!(log.len(), 3 * (length - 1));
        assert_eq!((Ok(length), log), pulled(&(chain + "."), 100));
    }
}

#[test]
fn repair_runs_each_action_once() {
    for length in 1..30 {
        let (chain, mut log) = ("a".repeat(length), Log::new());
        let (value, errors) = Chain::top(&mut log).parse_repairing(format!("{chain}).").chars());
        assert_eq!((value, errors.len()), (Some(length), 1));
        assert_eq!(log, pulled(&(chain + "."), 100).1);
    }
}

#[test]
fn an_empty_rule_without_room_fails_only_for_a_token_that_fits() {
    let mut log = Log::new();
    let mut parser = Chain::top(&mut log).max_depth(3);
    "aaa".chars().for_each(|token| parser.push(token).unwrap());
    assert_eq!(parser.push(')').unwrap_err().kind(), ErrorKind::UnexpectedToken);
    let kind = parser.push('.').unwrap_err().kind();
    drop(parser);
    assert_eq!(kind, ErrorKind::TooDeep);
    assert_eq!((Err(kind), log), pulled("aaa.", 3));
}

#[test]
fn a_large_grammar_with_destructors_runs_the_same_actions() {
    grammar! {
        parser Large;
        type Error = usize;
        tokens char {
            A matches 'a', B matches 'b', C matches 'c', D matches 'd', E matches 'e',
            F matches 'f', G matches 'g',
        }

        pub words: Vec<String> = word*;
        // The optional tokens make 64 productions.
        word: String = a:A? b:B? c:C? d:D? e:E? f:F? G => |span| {
            let count = [a, b, c, d, e, f].iter().flatten().count();
            if count == 6 {
                return Err(span.start);
            }
            format!("{count} in {span:?}")
        };
    }
    let words = Large::words().parse("gacgbdefg".chars()).unwrap();
    assert_eq!(words, ["0 in 0..1", "2 in 1..4", "4 in 4..9"]);
    let error = Large::words().parse("gabcdefg".chars()).unwrap_err();
    assert_eq!((error.action_error(), error.span()), (Some(&1), 1..8));
}
