//! Alternatives that have many cases, or the same case twice.

#![deny(warnings)]

#[test]
fn ten_optional_parts_and_an_inline_rule() {
    tightlr::grammar! {
        parser P(log: &mut Vec<&'static str>);
        tokens char {
            A matches 'a', B matches 'b', C matches 'c', D matches 'd', E matches 'e',
            F matches 'f', G matches 'g', H matches 'h', I matches 'i', J matches 'j',
            X matches 'x', Y matches 'y', Dot matches '.',
        }
        pub item: bool =
            | A? B? C? D? E? F? G? H? I? j:J? keyword late => { j.is_some() }
            | J? X Dot Y => { false };
        #[inline]
        keyword = X => { log.push("inline") } | Y;
        late = Dot => { log.push("late") };
    }
    let mut log = Vec::new();
    assert!(P::item(&mut log).parse("acjx.".chars()).unwrap());
    assert_eq!(log, ["late", "inline"]);
    for text in ["x.", "abcdefghiy.", "x.y", "jx.y"] {
        assert!(!P::item(&mut log).parse(text.chars()).unwrap(), "{text}");
    }
    assert!(P::item(&mut log).parse("ax.y".chars()).is_err());
}

tightlr::grammar! {
    parser Many;
    tokens char {
        A matches 'a', B matches 'b', C matches 'c', D matches 'd', E matches 'e', F matches 'f',
        G matches 'g', Dot matches '.', Plus matches '+', Digit(u32) matches c @ '0'..='9' => { c as u32 - 48 },
    }
    left Plus;

    pub path: u8 = name name name Dot => { 1 } | A A A Plus => { 2 };
    #[inline]
    name = A | B | C | D | E | F | G;

    // Only the last part would conflict as a rule, and only it has the precedence.
    pub sum: String =
        | a:sum Dot A? B? C? D? E? F? G? (Dot A)? (Dot B)? (Plus | Plus Dot Plus) b:sum => { format!("({a}+{b})") }
        | n:Digit => { n.to_string() };
    left Dot;

    pub octet = Digit Digit? Digit?;
    pub first: u32 = n:Digit Digit? Digit? => { n };
    pub list = (A A? A? Dot)+;
}

#[test]
fn inline_rules_are_substituted_past_the_limit() {
    assert_eq!(Many::path().parse("aaa.".chars()).unwrap(), 1);
    assert_eq!(Many::path().parse("aaa+".chars()).unwrap(), 2);
}

#[test]
fn a_group_gives_its_precedence_past_the_limit() {
    assert_eq!(Many::sum().parse("1.ag+2..b+3".chars()).unwrap(), "(1+(2+3))");
}

#[test]
fn equal_cases_are_one() {
    let fits = ["", "1", "12", "123", "1234"].map(|text| Many::octet().parse(text.chars()).is_ok());
    assert_eq!(fits, [false, true, true, true, false]);
    assert_eq!(Many::first().parse("78".chars()).unwrap(), 7);
    Many::list().parse("aa.a.aaa.".chars()).unwrap();
}
