//! `#[recovery(nested)]`.

use std::cell::RefCell;
use std::rc::Rc;

use crate::support::{lex, starts};

macro_rules! lines {
    ($name:ident, $($flags:tt)*) => {
        over_chars! {
            #[recovery(nested $($flags)*)]
            parser $name(log: &RefCell<Vec<u32>>);
            type Error = &'static str;
            pub lines: Vec<String> = line*;
            line: String = sum ";" | at @ error ";" => { format!("line {at:?}") };
            sum: String = term | a:sum "+" b:term => { log.borrow_mut().push(0); format!("{a}+{b}") };
            term: String =
                | n:Num => { n.to_string() }
                | "!" => { Err("bang")? }
                | "(" sum ")"
                | "(" at @ e:error ")" => { format!("({at:?} #{})", e.index()) };
        }
    };
}

lines!(Nested,);
lines!(Flagged, , lexer_errors, action_errors);

fn nested(text: &str) -> (Option<String>, Vec<usize>) {
    let (lines, errors) = Nested::lines(&RefCell::default()).parse_recovering(lex(text));
    (lines.map(|lines| lines.join(", ")), starts(&errors))
}

#[test]
fn the_innermost_rule_that_can_go_on_takes_the_token() {
    assert_eq!(nested("(1+);2;"), (Some("(1..3 #0), 2".into()), vec![3]));
    assert_eq!(nested("(1+;2;"), (Some("line 0..3, 2".into()), vec![3]));
    assert_eq!(nested("((12+)3;"), (Some("line 0..7".into()), vec![3, 6]));
}

#[test]
fn every_error_is_reported() {
    assert_eq!(nested("+;+;1;"), (Some("line 0..1, line 2..3, 1".into()), vec![0, 2]));
}

#[test]
fn a_finished_line_is_kept_when_the_next_one_starts_badly() {
    assert_eq!(nested("1;);"), (Some("1, line 2..3".into()), vec![2]));
}

#[test]
fn there_is_no_value_if_nothing_can_go_on_with_the_end_of_input() {
    assert_eq!(nested("1;2)3"), (None, vec![3]));
    over_chars! {
        #[recovery(nested)]
        parser Open;
        pub value: u32 = "(" Num ")" | "(" error => { 0 };
    }
    assert_eq!(Open::value().parse_recovering("(1".chars()).0, Some(0));
}

#[test]
fn a_refused_token_causes_no_reduction() {
    over_chars! {
        #[recovery(nested)]
        parser Careful(count: &mut u32);
        pub line = sum ";" | error ";";
        sum = Num => {} | Num "+" sum => { *count += 1 };
    }
    let mut count = 0;
    let (value, errors) = Careful::line(&mut count).parse_recovering("1+2);".chars());
    assert_eq!((value, errors[0].token(), count), (Some(()), Some(&')'), 0));
}

#[test]
fn errors_of_the_lexer_and_of_actions_start_it_only_under_their_flags() {
    assert_eq!(nested("1$;!;2;"), (None, vec![1, 3]));
    let (lines, errors) = Flagged::lines(&RefCell::default()).parse_recovering(lex("1$;(!);2;"));
    assert_eq!(lines.unwrap(), ["line 0..2", "(4..5 #1)", "2"]);
    assert_eq!(starts(&errors), [1, 4]);
}

#[test]
fn an_error_rule_that_always_fails_uses_up_the_input() {
    over_chars! {
        #[recovery(nested, action_errors)]
        parser Failing(value: &Rc<()>);
        type Error = ();
        pub lines: Vec<Rc<()>> = line*;
        line: Rc<()> = Num => { value.clone() } | error => { Err(())? };
    }
    let value = Rc::new(());
    let (lines, errors) = Failing::lines(&value).parse_recovering("1+23".chars());
    assert!(lines.is_none() && errors.len() < 12, "{errors:?}");
    assert_eq!(Rc::strong_count(&value), 1);
}
