//! Actions in the middle of an alternative.

#![deny(warnings)]

mod bison;
mod errors;
mod model;
mod program;

use std::ops::Range;

type Log = Vec<String>;

both_ways! {
    fn a_block_runs_when_the_parser_passes_it() {
        grammar! {
            parser P(log: &mut Log);
            pub top: usize = { log.push("start".into()) } "(" { log.push("open".into()); }
                items:item* seen:<usize>{ log.len() + items.len() } ")" => { seen };
            item: i64 = n:Num => { log.push(n.to_string()); n };
        }
        let mut log = Log::new();
        assert_eq!(P::top(&mut log).parse(lex("( 1 2 )")).unwrap(), 6);
        assert_eq!(log, ["start", "open", "1", "2"]);
    }
}

tightlr::grammar! {
    parser P(log: &mut Log);
    type Error = String;
    tokens char {
        Digit(u32) matches c @ '0'..='9' => { c as u32 - '0' as u32 },
        Letter(String) matches c @ 'a'..='z' => { c.to_string() },
        Open = "(" matches '(',
        Close = ")" matches ')',
        Minus = "-" matches '-',
        Bang = "!" matches '!',
        Semi = ";" matches ';',
    }

    pub lent: (String, u32, u32) = mut a:Letter (b, mut c):pair Digit only_here:Digit {
        let (shared, unique): (&u32, &mut u32) = (b, c);
        *unique += shared + only_here;
        a.push('+');
    } "!" { a.push_str(&format!("{c}")) } ";" => { (a, b, c) };
    pair: (u32, u32) = (Digit Digit);

    pub composed: String = a:Letter? b:("(" Digit Letter? ")")? minus:"-"? mut c:Digit* {
        log.push(format!("{a:?} {b:?} {minus:?} {c:?}"));
        c.push(9);
    } "!" { c.push(8) } ";" => { format!("{a:?} {b:?} {minus:?} {c:?}") };

    pub inlined: String = Letter a:logged "-" logged? b:<u32>{ log.push(format!("block {a}")); a + 1 }
        "!" c:nested ";" => { log.push("end".into()); format!("{a} {b} {c}") };
    #[inline]
    logged: u32 = n:Digit => { log.push(format!("inline {n}")); n };
    #[inline]
    nested: u32 = a:logged b:<u32>{ log.push("inner".into()); 10 * a } "!" => { a + b };

    pub grouped: Option<(u32, u32)> = a:Digit rest:("(" b:Digit _:<u32>{ a + b } ")")? => { rest };
    pub repeated: Vec<u32> = (n:Digit { log.push(n.to_string()) } ";")*;
    pub passed: u32 = "(" _:<u32>{ 7 } ")";

    pub instances: (Vec<String>, Vec<u32>) = (twice<Letter> twice<Digit>);
    twice<X>: Vec<X> = x:X copy:<X>{ x.to_owned() } ";" => { vec![x, copy] };

    pub spans: [Range<usize>; 4] = "!"? at @ Digit+ copy:<Range<usize>>{ at.clone() } here @ {} ";"
        => |whole| { [at, copy, here, whole] };

    pub fallible: u32 = "(" n:Digit half:<u32>{
        if *n == 0 { return Ok(100); }
        n.is_multiple_of(2).then_some(n / 2).ok_or("odd")?
    } ")" => { half };

    // `late` can be `- 1 ; !` in two ways, until the token after it tells them apart.
    pub shared: u8 = "-" late "(" => { 1 } | late ")" => { 2 };
    late = "-"? n:Digit { log.push(n.to_string()) } ";" "!"?;
}

/// The value of an entry point for a text, and what its actions logged.
macro_rules! run {
    ($entry:ident, $text:literal) => {{
        let mut log = Log::new();
        (P::$entry(&mut log).parse($text.chars()).unwrap(), log)
    }};
}

#[test]
fn a_block_borrows_the_names_before_it() {
    assert_eq!(run!(lent, "a1293!;").0, ("a+6".into(), 1, 6));
}

#[test]
fn a_block_sees_options_groups_and_lists() {
    let (value, log) = run!(composed, "a(1b)-23!;");
    assert_eq!(log, [r#"Some("a") Some((1, Some("b"))) Some(()) [2, 3]"#]);
    assert_eq!(value, r#"Some("a") Some((1, Some("b"))) Some(()) [2, 3, 9, 8]"#);
    let (value, log) = run!(composed, "(1)!;");
    assert_eq!(log, ["None Some((1, None)) None []"]);
    assert_eq!(value, "None Some((1, None)) None [9, 8]");
}

#[test]
fn inline_actions_to_the_left_run_before_a_block_and_once() {
    let (value, log) = run!(inlined, "a1-2!3!;");
    assert_eq!(log, ["inline 1", "inline 2", "block 1", "inline 3", "inner", "end"]);
    assert_eq!(value, "1 2 33");
    assert_eq!(run!(inlined, "a4-!5!;").0, "4 5 55");
}

#[test]
fn blocks_in_groups_and_repetitions() {
    assert_eq!(run!(grouped, "1(2)").0, Some((2, 3)));
    assert_eq!(run!(grouped, "1").0, None);
    assert_eq!(run!(repeated, "1;2;"), (vec![1, 2], vec!["1".into(), "2".into()]));
}

#[test]
fn the_value_of_a_block_is_passed_on() {
    assert_eq!(run!(passed, "()").0, 7);
}

#[test]
fn a_block_has_a_type_for_each_instance() {
    assert_eq!(run!(instances, "a;1;").0, (vec!["a".into(), "a".into()], vec![1, 1]));
}

#[test]
fn a_block_sees_spans_and_has_an_empty_one() {
    assert_eq!(run!(spans, "!12;").0, [1..3, 1..3, 3..3, 0..4]);
    assert_eq!(run!(spans, "1;").0, [0..1, 0..1, 1..1, 0..2]);
}

#[test]
fn a_block_can_fail_or_return_early() {
    assert_eq!(run!(fallible, "(4)").0, 2);
    assert_eq!(run!(fallible, "(0)").0, 100);
    let error = P::fallible(&mut Log::new()).parse("(3)".chars()).unwrap_err();
    assert_eq!(error.action_error().unwrap(), "odd");
}

#[test]
fn the_cases_of_an_alternative_share_a_marker() {
    assert_eq!(run!(shared, "-1;("), (1, vec!["1".into()]));
    assert_eq!(run!(shared, "-1;!)"), (2, vec!["1".into()]));
}

#[test]
fn generics_pushing_and_fixed_stacks() {
    tightlr::grammar! {
        parser Pairs<'a, T: From<&'a str> + Clone>;
        tokens &'a str { Comma matches ",", Word(&'a str) matches word => { word } }
        pub pair: (T, T) = a:Word first:<T>{ T::from(*a) } Comma second:<T>{ first.clone() } Word
            => { (first, second) };
    }
    let mut parser = Pairs::<String>::pair().fixed::<6>();
    for token in ["a", ",", "b"] {
        parser.push(token).unwrap();
    }
    assert_eq!(parser.finish().unwrap(), ("a".into(), "a".into()));
}
