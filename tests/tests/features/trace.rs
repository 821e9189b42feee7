//! `#[trace]`.

over_chars! {
    #[trace]
    parser Traced;
    fallback Name = "get";
    pub program = => {} | program statement;
    statement = sum ";" | error ";";
    sum = term | sum "+" term;
    term = Name => {};
}

#[test]
fn every_shift_and_reduction_is_reported_in_the_names_of_the_grammar() {
    let mut steps = Vec::new();
    Traced::program().trace(|step| steps.push(step.to_string())).parse("G;".chars()).unwrap();
    let due = [
        "reduce program = (empty)",
        r#"shift "get" as Name"#,
        "reduce term = Name",
        "reduce sum = term",
        r#"shift ";""#,
        r#"reduce statement = sum ";""#,
        "reduce program = program statement",
        "accept",
    ];
    assert_eq!(steps, due);
}

/// The steps of a parse, without its reductions.
macro_rules! moves {
    ($method:ident, $text:literal) => {{
        let mut steps = Vec::new();
        Traced::program().trace(|step| steps.push(step.to_string())).$method($text.chars());
        steps.retain(|step| !step.starts_with("reduce"));
        steps.join(", ")
    }};
}

#[test]
fn recovery_is_reported() {
    assert_eq!(
        moves!(parse_recovering, "a+(;"),
        r#"shift Name, shift "+", refuse "(", pop "+", pop sum, shift error, refuse "(", drop "(", pop error, shift error, shift ";", accept"#
    );
}

#[test]
fn repair_is_reported() {
    assert_eq!(
        moves!(parse_repairing, "a#;a;a+a+a"),
        r#"shift Name, refuse an unknown token, drop an unknown token, shift ";", shift Name, shift ";", shift Name, shift "+", shift Name, shift "+", shift Name, refuse end of input, insert ";", shift ";", accept"#
    );
}
