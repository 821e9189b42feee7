//! Within the limits, the shapes that could take quadratic or exponential time, or a deep stack.

use crate::{any_token, chain, each, errors, grammar, nested};

#[track_caller]
fn compiles(source: &str) {
    assert_eq!(errors(source), [""; 0]);
}

#[test]
fn options_in_a_row() {
    for count in [24, 1000] {
        let options = each(count, " ", |this, _| format!("T{this}?"));
        compiles(&grammar("", count, &format!("pub top = {options};")));
    }
}

#[test]
fn a_prefer_shift_of_thousands_of_tokens() {
    let attribute = format!("#[prefer_shift({})]", each(5000, ", ", |this, _| format!("T{this}")));
    let rules = format!("pub top = run+; run = {attribute} ({})+;", any_token(5000));
    compiles(&grammar("", 5000, &rules));
}

#[test]
fn inline_rules_that_double() {
    let longer = chain(100, |next| format!("{next} {next}"), "A");
    let wider = chain(30, |next| format!("A {next} | B {next}"), "C");
    for rules in [longer, wider] {
        compiles(&grammar("", 0, &rules.replace("; r", "; #[inline] r")));
    }
}

#[test]
fn the_deepest_groups_and_types() {
    compiles(&grammar("", 0, &format!("pub top = {};", nested(32, "(A ", "", ")"))));
    let length = nested(190, "(", "1", ")");
    for ty in [nested(60, "Vec<", "u8", ">"), format!("[u8; {length}]")] {
        compiles(&grammar("", 0, &format!("pub top: {ty} = A => {{ todo!() }};")));
    }
}

#[test]
fn a_deep_action() {
    let code = nested(3000, "(", "1", ")");
    compiles(&grammar("", 0, &format!("pub top: &'static str = A => {{ stringify!({code}) }};")));
}

#[test]
fn attributes_and_shifts_in_the_enum_are_no_nesting() {
    let variants = each(300, ", ", |this, _| format!("T{this} = {this} << 2"));
    let variants = format!("{} {variants}", "/// A line.\n".repeat(300));
    compiles(&grammar("", 0, "pub top = T0;").replace("A, B, C, N(i64),", &variants));
}

#[test]
fn a_long_chain_of_units() {
    for layout in ["#[layout(vector)]", "#[layout(small)]", "#[layout(fast)]"] {
        compiles(&grammar(layout, 0, &chain(10_000, |next| next, "A")));
    }
}

#[test]
fn a_long_cycle() {
    let names = each(12, " → ", |this, _| format!("r{this}"));
    let message = format!("`r0` can derive itself, in the cycle {names} → … → r0");
    assert_eq!(errors(&grammar("", 0, &chain(10_000, |next| next, "A | r0"))), [message]);
}

#[test]
fn a_conflict_between_long_alternatives() {
    let rules = format!("pub top = {0} | {0};", "A ".repeat(40_000));
    let message = "reduce/reduce conflict at the end of input: the grammar is ambiguous";
    assert_eq!(errors(&grammar("", 0, &rules)), [message]);
}

#[test]
fn a_conflict_behind_a_long_chain() {
    let rules = chain(10_000, |next| next, "A | r0 B r0");
    let message = "shift/reduce conflict on `B`: the grammar is ambiguous";
    assert_eq!(errors(&grammar("", 0, &rules)), [message]);
}

#[test]
#[ignore = "takes seconds"]
fn a_long_chain_under_each_algorithm() {
    for algorithm in ["lalr", "slr", "ielr", "canonical"] {
        let rules = chain(10_000, |next| format!("A {next} | B"), "C");
        compiles(&grammar(&format!("#[algorithm({algorithm})]"), 0, &rules));
    }
}

#[test]
#[ignore = "takes seconds"]
fn a_long_alternative() {
    // Each `tokens` might begin a declaration.
    for item in ["A ", "tokens "] {
        compiles(&grammar("", 0, &format!("pub top = {}; tokens = B;", item.repeat(90_000))));
    }
}

#[test]
#[ignore = "takes seconds"]
fn the_most_tokens() {
    compiles(&grammar("", 9996, &format!("pub top = any*; any = {};", any_token(9996))));
}

#[test]
#[ignore = "takes seconds"]
fn a_thousand_operators() {
    let levels = each(1000, " ", |this, _| format!("left T{this};"));
    let operations = each(1000, " | ", |this, _| format!("e T{this} e"));
    compiles(&grammar("", 1000, &format!("{levels} pub e = A | {operations};")));
}

#[test]
#[ignore = "takes seconds"]
fn thousands_of_unknown_names() {
    let levels = each(20_000, " ", |this, _| format!("precedence L{this};"));
    let alternatives = each(3000, " | ", |this, _| format!("#[prec(M{this})] U{this}"));
    let errors = errors(&grammar("", 0, &format!("{levels} pub top = {alternatives};")));
    assert_eq!(errors[100..], ["5900 more errors in this grammar are not shown"]);
}
