//! What the warnings and errors about values and `#[prefer_shift]` advise compiles in silence.

#![deny(warnings)]

tightlr::grammar! {
    parser P;
    tokens char {
        Digit(u32) matches c @ '0'..='9' => { c as u32 - 48 },
        Letter(char) matches c @ 'a'..='z' => { c },
        If = "?" matches '?',
        Else = ":" matches ':',
        Bang = "!" matches '!',
        Semi = ";" matches ';',
    }

    pub digits: Vec<u32> = (Digit drop<Letter>)*;
    pub ended: (u32, u32) = (end<Digit, ";"> end<Digit, Letter+>);
    end<X, End>: X = X drop<End>;

    pub stmt = #[prefer_shift(":")] head stmt | head stmt ":" stmt | ";";
    #[inline]
    head = "?" Digit;

    // The attribute of an inline rule holds where the alternative ends with that rule.
    pub tail = Digit dangling | ";";
    #[inline]
    dangling = #[prefer_shift(":")] "?" tail (":" tail)?;

    // The list is shared, but only `greedy` has a conflict in it.
    pub greedy = #[prefer_shift("!")] (Letter "!"?)+ "!"?;
    pub calm = (Letter "!"?)+ ";";

    pub alias: Maybe = n:Digit => { Some(n.checked_sub(1)?) };
    pub option: Option<u32> = n:Digit => { Some(n.checked_sub(1)?) };
    pub closure: bool = n:Digit => { Some(n).and_then(|n| n.checked_sub(1)?.checked_sub(1)).is_some() };
}

type Maybe = Option<u32>;

#[test]
fn drop_leaves_a_value_out() {
    assert_eq!(P::digits().parse("1a2b".chars()).unwrap(), [1, 2]);
    assert_eq!(P::ended().parse("1;2ab".chars()).unwrap(), (1, 2));
}

#[test]
fn prefer_shift_where_it_is_meant() {
    P::stmt().parse("?1?2;:;".chars()).unwrap();
    P::tail().parse("1?2?;:;:;".chars()).unwrap();
    P::greedy().parse("a!b!!".chars()).unwrap();
    P::calm().parse("a!b;".chars()).unwrap();
}

#[test]
fn a_question_mark_needs_no_error_type_in_a_rule_that_gives_an_option() {
    assert_eq!(["0", "3"].map(|text| P::alias().parse(text.chars()).unwrap()), [None, Some(2)]);
    assert_eq!(P::option().parse("0".chars()).unwrap(), None);
    assert!(P::closure().parse("2".chars()).unwrap());
}

#[test]
fn prec_with_a_token_without_a_level_takes_the_precedence_away() {
    tightlr::grammar! {
        #[allow(unused)]
        #[conflicts(shift_reduce = 1)]
        parser Q;
        tokens i32 { Minus matches 0, Num(i32) matches n => { n } }
        left Minus;
        pub expr: i32 = #[prec(Num)] a:expr Minus b:expr => { a - b } | Num;
    }
    assert_eq!(Q::expr().parse([9, 0, 3, 0, 1]).unwrap(), 9 - (3 - 1));
}
