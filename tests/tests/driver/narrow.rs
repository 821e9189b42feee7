//! `#[narrow_expected]`.

tightlr::grammar! {
    #[narrow_expected]
    parser Sums;
    tokens char {
        Digit matches '0'..='9', Plus = "+" matches '+', Star = "*" matches '*',
        Open = "(" matches '(', Close = ")" matches ')', Semi = ";" matches ';',
    }
    pub line = sum ";";
    pub sum = sum "+" product => {} | product end => {};
    end = => {};
    product = product "*" atom => {} | atom => {};
    atom = Digit => {} | "(" sum ")" => {};
}

fn names(error: tightlr::Error<Sums>) -> Vec<&'static str> {
    error.expected().map(|terminal| terminal.name()).collect()
}

#[test]
fn the_list_is_that_after_the_reductions_for_the_unexpected_token() {
    let line = |text: &str| names(Sums::line().parse(text.chars()).unwrap_err());
    // `)` can follow a sum, so the product is finished and cannot go on.
    assert_eq!(line("1)"), ["Plus", "Semi"]);
    // Nothing is reduced for a digit, or for a token that the grammar does not know.
    assert_eq!(line("11"), ["Star", "Plus", "Semi"]);
    assert_eq!(line("1x"), ["Star", "Plus", "Semi"]);
}

#[test]
fn each_entry_point_has_its_own_lookaheads() {
    assert_eq!(names(Sums::sum().parse("(1".chars()).unwrap_err()), ["Close", "Plus"]);
    assert_eq!(names(Sums::line().parse("(1".chars()).unwrap_err()), ["Close", "Star", "Plus"]);
}
