//! Which of several repairs is chosen, and when a message gives it as advice.

use tightlr::{Error, Grammar, grammar};

grammar! {
    parser Lets;
    tokens char {
        As = "as" matches '@', True = "true" matches 'T', Let = "let" matches 'L',
        Is = "=" matches '=', Plus = "+" matches '+', Semi = ";" matches ';',
        Comma = "," matches ',', Open = "(" matches '(', Close = ")" matches ')',
        Name(char) matches name @ 'a'..='z' => { name },
        Num(char) matches digit @ '0'..='9' => { digit },
    }
    left "as" "+";
    precedence "(";
    pub program = statement*;
    statement = "let" _:Name "=" e ";" | e ";";
    e = e "as" e | e "+" e | e "(" separated<e, ","> ")" | "true" | _:Name | _:Num;
}

/// What each message says after the expected tokens. That is empty if it gives no advice.
pub fn advice<G: Grammar<Error: std::fmt::Display>>(errors: &[Error<G>]) -> Vec<String> {
    let advice = |error: &Error<G>| error.to_string().split_once("; ").map(|it| it.1.to_owned());
    errors.iter().map(|error| advice(error).unwrap_or_default()).collect()
}

#[track_caller]
fn check(text: &str, expected: &str, edits: usize) {
    let (value, errors) = Lets::program().parse_repairing(text.chars());
    assert_eq!((value, advice(&errors)), (Some(()), vec![expected.into()]));
    assert_eq!(errors[0].repair().len(), edits);
}

#[test]
fn a_separator_or_a_closer_is_preferred_to_an_operator() {
    check("La=1h(a);", "insert `;`", 1);
    check("f(1);g(2);La=1h(a);f(3);", "insert `;`", 1);
    check("g(34);", "insert `,`", 1);
    check("La=1+2+3+4;g(34);", "insert `,`", 1);
}

#[test]
fn a_token_is_not_advised_where_a_name_would_do_as_well() {
    check("La=1;Lb=;Lc=3;", "", 1);
    check("f(1+);", "", 1);
}

#[test]
fn there_is_no_advice_where_a_token_with_a_payload_would_have_been_cheaper() {
    check("La=1;L=2;Lc=3;", "", 4);
}

#[test]
fn an_operator_is_advised_only_if_there_is_a_reason_for_that_one() {
    grammar! {
        parser Tests;
        tokens char {
            X matches 'x', Y matches 'y', And = "and" matches '&', Or = "or" matches '|', Equals = "==" matches 'E',
            Is = "=" matches '=',
        }
        left "or";
        left "and" "==";
        pub test = test "and" test | test "or" test | test "==" test | X Y;
        pub set = X "=" X;
    }
    let advice = |text: &str| advice(&Tests::test().parse_repairing(text.chars()).1);
    assert_eq!(advice("xyxy"), [""]);
    assert_eq!(advice("xy=xy"), ["insert `==`, delete `=`"]);
}

#[test]
fn a_stray_closer_is_deleted_rather_than_given_an_opener() {
    check("La=f(1+2))+3;", "delete `)`", 1);
    // Both repairs lead to the same stack here.
    let (_, errors) = crate::script::Script::script().parse_repairing("x=1;}x=2;".chars());
    assert_eq!(advice(&errors), ["delete `}`"]);
}

#[test]
fn a_closer_is_advised_even_if_a_name_is_missing_elsewhere() {
    let (_, errors) = Lets::program().parse_repairing("f(1;La=2;Lb=;".chars());
    assert_eq!(advice(&errors), ["insert `)`", ""]);
}

#[test]
fn a_separator_is_advised_where_an_operator_with_a_payload_would_fit() {
    grammar! {
        parser Calls;
        tokens char {
            Op(char) matches op @ ('+' | '-') => { op }, X matches 'x', Comma = "," matches ',',
        }
        pub list = separated1<sum, ",">;
        sum = X | sum _:Op X;
    }
    assert_eq!(advice(&Calls::list().parse_repairing("xx".chars()).1), ["insert `,`"]);
}

#[test]
fn the_habits_of_the_input_decide_between_equals() {
    grammar! {
        parser Fields;
        tokens char { X matches 'x', Comma = "," matches ',', Semi = ";" matches ';' }
        pub fields = X | fields "," X | fields ";" X;
    }
    let advice = |text: &str| advice(&Fields::fields().parse_repairing(text.chars()).1);
    assert_eq!(advice("x,x,x,xx"), ["insert `,`"]);
    assert_eq!(advice("x;x;x;xx"), ["insert `;`"]);
}

#[test]
fn an_edit_that_closes_the_unclosed_opener_is_preferred() {
    macro_rules! ranges {
        ($name:ident $($pair:tt)*) => {
            grammar! {
                parser $name;
                tokens char {
                    X matches 'x', Comma = "," matches ',',
                    Open = "<" matches '<', Close = ">" matches '>',
                }
                $($pair)*
                pub all = item*;
                item = "<" X ("," "<" X)* ">";
            }
        };
    }
    ranges!(Plain);
    ranges!(Paired pair "<" ">";);
    let text = "<x,<x,<x<x>";
    assert_eq!(advice(&Plain::all().parse_repairing(text.chars()).1), ["insert `,`"]);
    assert_eq!(advice(&Paired::all().parse_repairing(text.chars()).1), ["insert `>`"]);
}

#[test]
fn advice_uses_the_labels_of_tokens() {
    grammar! {
        parser Labelled;
        tokens char { Word(char) matches word @ 'a'..='z' => { word }, Line matches '\n', Dot = "." matches '.' }
        label "a line break" = Line;
        label "a word" = Word;
        pub lines = (drop<Word> "." Line)*;
    }
    let advice = |text: &str| advice(&Labelled::lines().parse_repairing(text.chars()).1);
    assert_eq!(advice("a.b.\n"), ["insert a line break"]);
    assert_eq!(advice("ab.\nc.\n"), ["delete the word"]);
}

#[test]
fn a_keyword_of_the_input_falls_back_but_an_inserted_one_does_not() {
    grammar! {
        parser Soft;
        tokens char {
            Name(String) matches name @ 'a'..='f' => { name.into() },
            Get = "get" matches 'g', Is = "=" matches '=', Semi = ";" matches ';',
        }
        fallback Name = "get";
        pub all: Vec<String> = item*;
        item: String = "=" a:Name b:Name ";" => { a + &b } | "get" ";" => { "!".into() };
    }
    let (value, errors) = Soft::all().parse_repairing("ag;=gg;".chars());
    assert_eq!(
        (value.unwrap(), advice(&errors)),
        (vec!["aget".into(), "getget".into()], vec!["insert `=`".into()])
    );
    let (value, errors) = Soft::all().parse_repairing("=a;=bc;".chars());
    assert_eq!((value.unwrap(), advice(&errors)), (vec!["ac".into()], vec![String::new()]));
}

#[test]
fn there_is_no_advice_right_after_a_lexers_error() {
    let messages = |text: &str| {
        let tokens =
            text.chars().map(|token| if token == '?' { Err("unknown") } else { Ok(token) });
        let (value, errors) = Lets::program().parse_repairing(tokens);
        assert_eq!((value, errors.len()), (Some(()), 2));
        assert_eq!(errors[1].repair().len(), 1);
        errors[1].to_string()
    };
    assert!(messages("La?1;").ends_with("expected `=`"));
    assert!(messages("L?a1;").ends_with("expected `=`; insert `=`"));
}
