//! `label`: what a message lists in place of tokens.

use tightlr::Expectation;

over_chars! {
    parser Calls;
    label "an expression" = expr;
    label "a name" = Name;
    label "an operator" = "+" "-" "*" "<";
    label "a statement" = statement;
    left "<";
    left "+" "-";
    left "*";

    pub program = statement*;
    statement = expr ";" | "set" Name "=" expr ";" | "if" expr "do" statement* "end";
    expr = expr "+" expr | expr "-" expr | expr "*" expr | expr "<" expr | Num | Name
        | Name "(" separated<expr, ","> ")" | "(" expr ")";
}

fn said(text: &str) -> String {
    Calls::program().parse(text.chars()).unwrap_err().to_string()
}

#[test]
fn a_rule_is_shown_where_it_can_begin() {
    assert_eq!(said("1+;"), "unexpected `;`, expected an expression");
    assert_eq!(said("f(;"), "unexpected `;`, expected an expression or `)`");
    assert_eq!(said("1)"), "unexpected `)`, expected an operator or `;`");
}

#[test]
fn the_outer_of_two_rules_is_shown() {
    assert_eq!(said(")"), "unexpected `)`, expected a statement or end of input");
    assert_eq!(said("I1D2;)"), "unexpected `)`, expected a statement or `end`");
}

#[test]
fn a_token_is_shown_by_its_label_and_loses_the_article_when_it_is_unexpected() {
    assert_eq!(said("S="), "unexpected `=`, expected a name");
    assert_eq!(said("Sab"), "unexpected name, expected `=`");
}

#[test]
fn the_expected_set_stays_exact() {
    let error = Calls::program().parse("f(;".chars()).unwrap_err();
    assert!(error.expected().map(|it| it.name()).eq(["Open", "Close", "Name", "Num"]));
    let listed: Vec<_> = error.expectations().collect();
    assert!(matches!(listed[..], [Expectation::Label("an expression"), Expectation::Token(_)]));
    assert_eq!(error.without_token().to_string(), said("f(;"));

    let mut parser = Calls::program();
    parser.push('(').unwrap();
    assert!(parser.expectations().eq([Expectation::Label("an expression")]));
}

#[test]
fn a_label_of_several_tokens_needs_two_and_hides_no_unexpected_one() {
    over_chars! {
        parser Signs;
        label "a sign" = "+" "-" "*";
        label "a minus" = "-";
        pub signs = Num ("+" | "-") Num "-";
    }
    let said = |text: &str| Signs::signs().parse(text.chars()).unwrap_err().to_string();
    assert_eq!(said("1;"), "unexpected `;`, expected a sign");
    assert_eq!(said("1*"), "unexpected `*`, expected a minus or `+`");
    assert_eq!(said("1+2;"), "unexpected `;`, expected a minus");
}

#[test]
fn an_inner_rule_is_also_shown_if_it_can_begin_by_itself() {
    over_chars! {
        parser Both;
        label "a sum" = sum;
        label "a term" = term;
        label "a sum" = other;
        pub start = "(" sum | "[" (sum ";" | term "!") | "|" (sum | other);
        sum = term | sum "+" term;
        term = Num;
        other = Name;
    }
    let said = |text: &str| Both::start().parse(text.chars()).unwrap_err().to_string();
    assert_eq!(said("(;"), "unexpected `;`, expected a sum");
    assert_eq!(said("[;"), "unexpected `;`, expected a sum or a term");
    assert_eq!(said("(1+;"), "unexpected `;`, expected a term");
    assert_eq!(said("|;"), "unexpected `;`, expected a sum");
}

#[test]
fn inline_and_parameterised_rules_have_labels() {
    over_chars! {
        parser Sugar;
        label "a sign" = sign;
        label "a list" = list;
        pub start = "(" sign Num list<Num> list<Name>? ")";
        #[inline] sign = "!"? ("+" | "-");
        list<X> = "[" drop<X>* "]";
    }
    let said = |text: &str| Sugar::start().parse(text.chars()).unwrap_err().to_string();
    assert_eq!(said("(;"), "unexpected `;`, expected a sign");
    assert_eq!(said("(!;"), "unexpected `;`, expected `+` or `-`");
    assert_eq!(said("(+1;"), "unexpected `;`, expected a list");
    assert_eq!(said("(+1[];"), "unexpected `;`, expected a list or `)`");
}

#[test]
fn a_rule_that_begins_with_something_empty_is_still_the_outer_one() {
    over_chars! {
        parser Empties;
        label "an item" = item;
        label "a value" = value;
        label "a block" = block;
        pub start = "(" item | "[" block "]" | "|" marked;
        item = bangs value;
        bangs = => {} | bangs "!";
        value = Num;
        block = values;
        values = => {} | values value;
        label "a marked value" = marked;
        marked = {} value;
    }
    let said = |text: &str| Empties::start().parse(text.chars()).unwrap_err().to_string();
    assert_eq!(said("(;"), "unexpected `;`, expected an item");
    assert_eq!(said("(!;"), "unexpected `;`, expected a value or `!`");
    assert_eq!(said("[;"), "unexpected `;`, expected a block or `]`");
    assert_eq!(said("[1;"), "unexpected `;`, expected a value or `]`");
    assert_eq!(said("|;"), "unexpected `;`, expected a marked value");
}

#[test]
fn labels_and_pairs_need_no_allocator() {
    over_chars! {
        parser Bare;
        label "a value" = value;
        pair "(" ")";
        pub value = "!" | "(" value? ")";
    }
    let allocations = allocation_counter::measure(|| {
        let error = Bare::value().fixed::<8>().parse("((".chars()).unwrap_err();
        assert_eq!(error.expectations().next(), Some(Expectation::Label("a value")));
        assert_eq!(error.unclosed().unwrap().1, 1..2);
    });
    assert_eq!(allocations.count_total, 0);
}
