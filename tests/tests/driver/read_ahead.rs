//! `#[read_ahead]`: when tokens are read, and the spans of empty items.

use std::cell::Cell;
use std::ops::Range;

type Span = Range<usize>;

/// Each character but the blanks, with its offset.
fn lex(text: &str) -> impl Iterator<Item = (char, Span)> {
    text.char_indices().filter(|(_, c)| *c != ' ').map(|(at, c)| (c, at..at + 1))
}

tightlr::grammar! {
    #[read_ahead]
    parser Gaps(read: &Cell<usize>);
    tokens char { A = "a" matches 'a', B = "b" matches 'b', C = "c" matches 'c' }

    pub inner: Span = "a" gap @ "b"? "c" => { gap };
    pub edges: [Span; 2] = first @ "a"? "b" last @ "c"? => { [first, last] };
    pub trailing: Span = ends_empty "c";
    pub at_end: Span = ends_empty;
    ends_empty: Span = "a" nothing => |span| { span };
    nothing = => {};
    pub counts: Vec<usize> = count*;
    count: usize = "a" => { read.get() };
}

#[test]
fn a_substituted_item_gets_the_gap_within_its_production() {
    let read = &Cell::new(0);
    assert_eq!(Gaps::inner(read).parse(lex(" a   c")).unwrap(), 2..5);
    assert_eq!(Gaps::inner(read).parse(lex(" a b c")).unwrap(), 3..4);
    assert_eq!(Gaps::edges(read).parse(lex("  b  ")).unwrap(), [2..2, 3..3]);
}

#[test]
fn an_empty_rule_is_at_the_next_token_and_extends_what_ends_with_it() {
    let read = &Cell::new(0);
    assert_eq!(Gaps::trailing(read).parse(lex(" a   c")).unwrap(), 1..5);
    assert_eq!(Gaps::at_end(read).parse(lex(" a   ")).unwrap(), 1..2);
}

#[test]
fn every_action_waits_for_the_next_token() {
    let read = &Cell::new(0);
    let tokens = lex("aaa").inspect(|_| read.set(read.get() + 1));
    assert_eq!(Gaps::counts(read).parse(tokens).unwrap(), [2, 3, 3]);

    let mut parser = Gaps::counts(read);
    parser.push('a').unwrap();
    assert!(parser.push('b').is_err());
    assert!(parser.expected().map(|terminal| terminal.name()).eq(["A", "$end"]));
    read.set(7);
    assert_eq!(parser.finish().unwrap(), [7]);
}

macro_rules! recovering {
    ($name:ident, $($layout:tt)*) => {
        #[test]
        fn $name() {
            tightlr::grammar! {
                #[read_ahead]
                #[recovery(nested)]
                #[layout($($layout)*)]
                parser Groups;
                tokens char {
                    Digit(char) matches c @ '0'..='9' => { c },
                    Open = "(" matches '(', Close = ")" matches ')', Semi = ";" matches ';',
                }
                pub line: String = "(" group ")" ";";
                group: String =
                    | a:Digit b:Digit => { format!("{a}{b}") }
                    | "(" group ")"
                    | at @ error => { format!("{at:?}") };
            }
            let parse = |text| Groups::line().parse_recovering(lex(text)).0.unwrap();
            assert_eq!(parse("(12);"), "12");
            assert_eq!(parse("(  );"), "1..3");
            // The parser is about to reduce, with or without a value on top of the stack.
            assert_eq!(parse("(123);"), "1..4");
            assert_eq!(parse("((12)3));"), "2..6");

            let (value, errors) = Groups::line().parse_repairing(lex("((12);"));
            assert_eq!((value.unwrap(), errors.len()), ("12".into(), 1));
        }
    };
}

recovering!(recovery_pops_what_is_not_yet_reduced, vector);
recovering!(recovery_does_so_in_the_small_layout, small);
recovering!(recovery_does_so_with_terminal_classes, coloring, code_reduction, terminal_classes);
