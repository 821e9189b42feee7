//! `pair`: the opener that is still open.

over_chars! {
    parser Blocks;
    pair "(" ")";
    pair "[" "]";
    pair "<" ">";
    pair "|" "|";
    pair "if" "while" "do" "function" "end";
    nonassoc "<";
    left "+";

    pub program = statement*;
    statement =
        | expr ";"
        | "if" "(" expr ")" statement* "end" "!"
        | "while" expr "do" statement* "end"
        | "function" Name body
        | "set" "<" Name ">" ";"
        | "get" "(" Num ")" "!" "(" Num ")" ";"
        | "[" error;
    body = "(" ")" statement* "end" "=" Num;
    expr = expr "<" expr | expr "+" expr | Num | "(" expr ")" | "|" Num "|" "!" | "=" "[" Num "]";
}

/// The opener's spelling and position.
fn unclosed(text: &str) -> Option<(&'static str, usize)> {
    let (opener, span) = Blocks::program().parse(text.chars()).unwrap_err().unclosed()?;
    assert_eq!(span.len(), 1);
    Some((opener.spelling().unwrap(), span.start))
}

#[test]
fn the_innermost_open_one_is_given() {
    assert_eq!(unclosed("(1+(2+3;"), Some(("(", 3)));
    assert_eq!(unclosed("(1+(2+3);"), Some(("(", 0)));
    assert_eq!(unclosed("(=[1)"), Some(("[", 2)));
    assert_eq!(unclosed("I(1)I(2)3;E!"), Some(("if", 0)));
    assert_eq!(unclosed("W1D2;"), Some(("do", 2)));
    assert_eq!(unclosed("W1"), Some(("while", 0)));
}

#[test]
fn there_is_one_only_where_its_closer_is_expected_or_the_input_ends() {
    assert_eq!(unclosed("(1+;"), None);
    assert_eq!(unclosed("(1+"), Some(("(", 0)));
}

#[test]
fn an_operator_opens_nothing() {
    assert_eq!(unclosed("1<2"), None);
    assert_eq!(unclosed("(1<2"), Some(("(", 0)));
    assert_eq!(unclosed("S<a"), Some(("<", 1)));
}

#[test]
fn an_opener_is_closed_once_its_closer_is_read() {
    assert_eq!(unclosed("I(1)"), Some(("if", 0)));
    assert_eq!(unclosed("I(1)E"), None);
    assert_eq!(unclosed("S<a>"), None);
    assert_eq!(unclosed("G(1)!"), None);
    assert_eq!(unclosed("G(1)!(2"), Some(("(", 5)));
    assert_eq!(unclosed("|1"), Some(("|", 0)));
    assert_eq!(unclosed("|1|"), None);
}

#[test]
fn the_closer_may_come_through_a_rule() {
    assert_eq!(unclosed("Ff"), Some(("function", 0)));
    assert_eq!(unclosed("Ff()1;"), Some(("function", 0)));
    assert_eq!(unclosed("Ff()I(1)E"), Some(("function", 0)));
    assert_eq!(unclosed("Ff()E="), None);
    assert_eq!(unclosed("Ff()Fg()E="), Some(("function", 0)));
}

#[test]
fn an_error_alternative_does_not_close_a_pair() {
    over_chars! {
        parser Lenient;
        pair "(" ")";
        pub value = Num | "(" value ")" | "(" error;
    }
    let error = Lenient::value().parse("((".chars()).unwrap_err();
    assert_eq!(error.unclosed().unwrap().1, 1..2);
}

#[test]
fn pushing_recovery_and_repair_give_it_too() {
    let mut parser = Blocks::program();
    "(1".chars().try_for_each(|c| parser.push(c)).unwrap();
    assert_eq!(parser.push(';').unwrap_err().unclosed().unwrap().1, 0..1);
    assert_eq!(parser.finish().unwrap_err().unclosed().unwrap().1, 0..1);
    assert_eq!(
        Blocks::program().parse_recovering("1;(1;".chars()).1[0].unclosed().unwrap().1,
        2..3
    );
    assert_eq!(Blocks::program().parse_repairing("1;(1;".chars()).1[0].unclosed().unwrap().1, 2..3);
}

#[test]
fn reading_ahead_does_not_keep_a_closed_pair_open() {
    over_chars! {
        #[read_ahead]
        parser Ahead;
        pair "(" ")";
        pair "function" "end";
        pub statement: usize = value ";" => |span| { span.end };
        value = Num | "(" value ")" | "function" body;
        body = value "end";
    }
    let open = [
        ("(1)", None),
        ("((1);", Some(0..1)),
        ("((1", Some(1..2)),
        ("F1E", None),
        ("FF1E", Some(0..1)),
    ];
    for (text, span) in open {
        let errors = [
            Ahead::statement().parse(text.chars()).unwrap_err(),
            Ahead::statement().parse_prefix(&mut text.chars().peekable()).unwrap_err(),
            Ahead::statement().parse_recovering(text.chars()).1.remove(0),
            Ahead::statement().parse_repairing(text.chars()).1.remove(0),
        ];
        for error in errors {
            assert_eq!(error.unclosed().map(|(_, span)| span), span, "{text}");
        }
    }
}
