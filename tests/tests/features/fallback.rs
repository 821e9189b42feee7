//! `fallback`: keywords that are names where they cannot be keywords.

over_chars! {
    parser Soft;
    fallback Name = "get" "set";
    fallback Num = "end" => |token| { token as u32 };

    pub program: Vec<String> = statement*;
    statement: String =
        | "get" name:Name ";" => { format!("get {name}") }
        | name:Name "=" value:value ";" => { format!("{name} = {value}") }
        | name:Name "=" value:value "set" ";" => { format!("{name} := {value}") }
        | "(" value:value name:Name ")" => { format!("{value} {name}") }
        | error ";" => { "error".into() };
    value: String = num:Num => { num.to_string() } | a:value "+" b:Num => { format!("{a}+{b}") };
}

#[test]
fn a_keyword_is_a_name_where_only_that_fits() {
    assert_eq!(Soft::program().parse("GG;S=E;".chars()).unwrap(), ["get get", "set = 69"]);
}

#[test]
fn what_fits_does_not_depend_on_the_reductions_before_it() {
    assert_eq!(Soft::program().parse("a=1+2S;(1+2S)".chars()).unwrap(), ["a := 1+2", "1+2 set"]);
}

#[test]
fn the_keyword_wins_where_both_fit() {
    let error = Soft::program().parse("G=1;".chars()).unwrap_err();
    assert_eq!(error.to_string(), "unexpected `=`, expected Name");
}

#[test]
fn a_keyword_that_fits_in_neither_way_is_unexpected_as_itself() {
    let error = Soft::program().parse("a=G".chars()).unwrap_err();
    assert_eq!(error.to_string(), "unexpected `get`, expected Num");
    assert_eq!(error.token(), Some(&'G'));
}

#[test]
fn it_is_accepted_but_not_expected() {
    let mut parser = Soft::program();
    parser.push('G').unwrap();
    assert!(parser.accepts(&'S') && !parser.accepts(&'E'));
    assert!(parser.expected().map(|it| it.name()).eq(["Name"]));
    parser.push('S').unwrap();
    parser.push(';').unwrap();
    assert_eq!(parser.finish().unwrap(), ["get set"]);
}

#[test]
fn tokens_fall_back_in_every_way_to_parse() {
    let (value, _) = Soft::program().parse_recovering("==;S=1;".chars());
    assert_eq!(value.unwrap(), ["error", "set = 1"]);
    let (value, errors) = Soft::program().parse_repairing("a=1;S1;GS;".chars());
    assert_eq!(value.unwrap(), ["a = 1", "set = 1", "get set"]);
    assert_eq!(errors.len(), 1);
    assert_eq!(Soft::program().parse_prefix(&mut "S=1;)".chars().peekable()).unwrap(), ["set = 1"]);
    assert_eq!(Soft::program().fixed::<8>().parse("S=1;".chars()).unwrap(), ["set = 1"]);
}

#[test]
fn a_borrowed_payload_comes_from_the_spelling_or_the_token() {
    #[derive(tightlr::Grammar)]
    #[grammar(
        parser Words;
        fallback Word = "get";
        fallback Word = Set => |token| { if let Token::Set(text) = token { text } else { "" } };
        pub words: Vec<&'a str> = Word*;
    )]
    enum Token<'a> {
        #[token("get")]
        Get,
        Set(&'a str),
        Word(&'a str),
    }
    let text = String::from("SET");
    let words = Words::words().parse([Token::Get, Token::Set(&text), Token::Word("x")]);
    assert_eq!(words.unwrap(), ["get", "SET", "x"]);
}
