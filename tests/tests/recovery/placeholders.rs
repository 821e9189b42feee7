//! `placeholder`: repair makes up tokens with a payload, and whole rules.

use std::cell::RefCell;
use std::ops::Range;

use tightlr::{Edit, ErrorKind, grammar};

use crate::advice::advice;

/// A parser whose value is its input, with `?` for a missing name and `<span>` for an expression.
macro_rules! lets {
    ($name:ident $(#[$($option:tt)*])* { $($placeholders:tt)* }) => {
        grammar! {
            $(#[$($option)*])*
            parser $name;
            tokens char {
                True = "true" matches 'T', Let = "let" matches 'L', Is = "=" matches '=',
                Plus = "+" matches '+', Minus = "-" matches '-', Semi = ";" matches ';',
                Open = "(" matches '(', Close = ")" matches ')', Note = "#" matches '#',
                Name(char) matches name @ 'a'..='z' => { name },
            }
            label "an expression" = expr;
            label "a name" = Name;
            $($placeholders)*
            left "+" "-";
            pub program: String = all:statement* => { all.concat() };
            statement: String =
                | "let" name:Name "=" value:expr ";" => { format!("L{name}={value};") }
                | notes value:expr ";" => { format!("{value};") };
            notes = => {} | notes "#";
            expr: String =
                | a:expr "+" b:expr => { format!("{a}+{b}") }
                | a:expr "-" b:expr => { format!("{a}-{b}") }
                | atom;
            atom: String =
                | "true" => { "T".into() }
                | name:Name => { name.into() }
                | "(" inner:expr ")" => { format!("({inner})") };
        }
    };
}

macro_rules! with_placeholders {
    ($name:ident $($options:tt)*) => {
        lets!($name $($options)* {
            placeholder Name => { '?' };
            placeholder atom => { "atom".into() };
            placeholder expr => |span| { format!("<{span:?}>") };
        });
    };
}

lets!(Plain {});
with_placeholders!(Lets);
with_placeholders!(Fast #[layout(fast)] #[algorithm(canonical)]);
with_placeholders!(Classes #[layout(coloring, terminal_classes)]);
with_placeholders!(Traced #[layout(list_vector)] #[trace] #[read_ahead]);

#[track_caller]
fn check(text: &str, repaired: &str, expected: &[&str]) {
    macro_rules! under {
        ($($parser:ident)*) => {$(
            let (value, errors) = $parser::program().parse_repairing(text.chars());
            assert_eq!(value.as_deref(), Some(repaired), stringify!($parser));
            assert_eq!(advice(&errors), expected, stringify!($parser));
        )*};
    }
    under!(Lets Fast Classes Traced);
}

#[test]
fn a_token_with_a_payload_is_made_up() {
    check("La=b;L=c;Ld=e;", "La=b;L?=c;Ld=e;", &["insert a name"]);
    let (_, errors) = Lets::program().parse_repairing("L=c;".chars());
    assert!(
        matches!(errors[0].repair(), [Edit::Insert { terminal, at: 1, .. }] if terminal.name() == "Name")
    );
}

#[test]
fn the_outermost_rule_is_preferred_to_a_token_that_fits_too() {
    check("La=;Lb=c;", "La=<3..3>;Lb=c;", &["insert an expression"]);
    check("(a+)-b;", "(a+<3..3>)-b;", &["insert an expression"]);
    check("La=(", "La=(<4..4>);", &["insert an expression, insert `)`, insert `;`"]);
}

#[test]
fn reductions_are_made_before_a_rule_is_inserted() {
    check("a;;", "a;<2..2>;", &["insert an expression"]);
    check("a;#;", "a;<3..3>;", &["insert an expression"]);
}

#[test]
fn a_rule_is_one_edit_at_the_end_of_the_previous_token() {
    let tokens = [('L', 0..3), ('a', 4..5), ('=', 6..7), (';', 10..11)];
    let (value, errors) = Lets::program().parse_repairing(tokens);
    assert_eq!(value.unwrap(), "La=<7..7>;");
    let [Edit::Placeholder { rule, label, at, .. }] = errors[0].repair() else {
        panic!("{errors:?}")
    };
    assert_eq!((*rule, *label, *at), ("expr", Some("an expression"), 7));
}

#[test]
fn it_changes_nothing_for_other_ways_to_parse() {
    for text in ["La=b+(c-T);#d;", "La=;", "L=", "a+", "(a", "#", ";", "a;)"] {
        let [with, without] = [
            Lets::program()
                .parse(text.chars())
                .map_err(|it| (it.to_string(), it.expected().count())),
            Plain::program()
                .parse(text.chars())
                .map_err(|it| (it.to_string(), it.expected().count())),
        ];
        assert_eq!(with, without);
    }
    assert_eq!(Lets::STATS.states, Plain::STATS.states);
}

#[test]
fn a_trace_shows_the_insertion() {
    let mut steps = Vec::new();
    let _ = Traced::program()
        .trace(|step| steps.push(step.to_string()))
        .parse_repairing("La=;".chars());
    assert_eq!(steps[4..6], ["insert expr", "reduce expr = placeholder"]);
}

#[test]
fn a_block_has_the_arguments_and_the_location_type_and_can_fail() {
    grammar! {
        parser Counted<'a>(left: &mut u8, filler: &'a str);
        type Error = &'static str;
        type Location = (u8, u8);
        tokens char { Word(&'a str) matches 'w' => { "word" }, Semi = ";" matches ';' }
        placeholder Word => |span| {
            *left = left.checked_sub(1).ok_or("too many")?;
            if span.start.0 == 0 { filler } else { "later" }
        };
        pub words: Vec<&'a str> = (Word ";")+;
    }
    let tokens = |text: &'static str| (0..).zip(text.chars()).map(|(at, c)| ((at, 0), c, (at, 1)));
    let (value, errors) = Counted::words(&mut 2, "first").parse_repairing(tokens(";w;w;;"));
    assert_eq!((value.unwrap(), errors.len()), (vec!["first", "word", "word", "later"], 2));
    assert_eq!(errors[0].to_string(), "unexpected `;`, expected Word; insert Word");

    let (value, errors) = Counted::words(&mut 0, "").parse_repairing(tokens("w;;"));
    assert_eq!((value, errors[1].kind()), (None, ErrorKind::Action));
    assert_eq!((errors[1].action_error(), errors[1].span()), (Some(&"too many"), (1, 1)..(1, 1)));
}

#[test]
fn a_rule_may_begin_with_an_empty_one_and_have_no_value() {
    grammar! {
        parser Items(made_up: &mut Vec<Range<usize>>);
        tokens char { Note matches '#', Word(char) matches 'w' => { 'w' }, Open matches '(', Close matches ')' }
        placeholder item => |span| { made_up.push(span) };
        pub top: Range<usize> = Open inner @ item Close => { inner };
        item = notes _:Word _:Word;
        notes = => {} | notes Note;
    }
    let mut made_up = Vec::new();
    let (value, errors) = Items::top(&mut made_up).parse_repairing("()".chars());
    assert_eq!((value, advice(&errors)), (Some(1..1), vec!["insert item".into()]));
    assert_eq!(made_up.as_slice(), std::slice::from_ref(&(1..1)));
}

#[test]
fn no_action_is_delayed_for_a_placeholder() {
    grammar! {
        parser Early(log: &RefCell<String>);
        tokens char { Open matches '(', Word matches 'w' }
        #[allow(unused)]
        placeholder word => {};
        pub top = Open word;
        word = { log.borrow_mut().push('!') } Word;
    }
    let log = RefCell::default();
    let lexer = "(w".chars().inspect(|&token| String::push(&mut log.borrow_mut(), token));
    Early::top(&log).parse(lexer).unwrap();
    assert_eq!(log.take(), "(!w");
}
