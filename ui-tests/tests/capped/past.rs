//! Past each limit there is one error, which names it.

use crate::{any_token, chain, each, errors, grammar, nested};

#[track_caller]
fn refused(source: &str, message: &str) {
    assert_eq!(errors(source), [message]);
}

#[test]
fn tokens() {
    let message = "this grammar has more tokens than the limit of 10000";
    refused(&grammar("", 10_000, "pub top = T9999;"), message);
}

#[test]
fn name_length() {
    let source = grammar("", 0, "pub top = A;").replace('C', &"C".repeat(4097));
    refused(&source, "a name or a spelling has at most 4096 bytes");
}

#[test]
fn nesting() {
    let group = nested(1000, "(A ", "", ")");
    let arguments = nested(50_000, "same<", "A", ">");
    let pattern = nested(1000, "(", "x", ",)") + ":N => {}";
    for items in [group, arguments, pattern] {
        let source = grammar("", 0, &format!("pub top = {items}; same<X> = X;"));
        refused(&source, "this nests deeper than the limit of 32");
    }
}

#[test]
fn instances_that_permute_their_arguments() {
    let rules = "pub top = f<T0, T1, T2, T3, T4, T5, T6, T7>;
        f<a, b, c, d, e, g, h, i> = A f<b, c, d, e, g, h, i, a> | B f<b, a, c, d, e, g, h, i> | a;";
    let message = "`f` expands too far: there are more instances than the limit of 4096";
    refused(&grammar("", 8, rules), message);
}

#[test]
fn inline_depth() {
    let rules = chain(1000, |next| next, "A").replace("; r", "; #[inline] r");
    let message = "inline rules and groups nest deeper than the limit of 128";
    refused(&grammar("", 0, &rules), message);
}

#[test]
fn symbols() {
    let options = each(8, " ", |this, _| format!("T{this}?"));
    let wide = format!("pub top = {};", each(300, " | ", |this, _| format!("T{this} {options}")));
    let doubling = "pub top = nest<A>; nest<x> = x | B nest<(x x)>;";
    for rules in [&wide, doubling] {
        refused(
            &grammar("", 300, rules),
            "the grammar grows past the limit of 500000 symbols here",
        );
    }
}

#[test]
fn type_depth() {
    let types = [("Vec<", ">"), ("*const ", ""), ("(", ",)"), ("fn() -> ", "")];
    let types = types.map(|(open, close)| nested(1000, open, "u8", close));
    let closures = format!("[u8; {} 1]", "|a, b| ".repeat(1000));
    for ty in types.into_iter().chain([closures]) {
        let source = grammar("", 0, &format!("pub top: {ty} = A => {{ todo!() }};"));
        refused(&source, "this nests too deeply for a type");
    }
}

#[test]
fn type_depth_in_the_enum() {
    let field = format!("N({}u8)", "*const ".repeat(1000));
    let source = grammar("", 0, "pub top = A;").replace("N(i64)", &field);
    refused(&source, "this nests too deeply for a type");
}

#[test]
fn types_that_double() {
    let rules = format!(
        "pub top = {}; twice<X>: (X, X) = a:X b:X => {{ (a, b) }};",
        nested(30, "twice<", "N", ">")
    );
    refused(
        &grammar("", 0, &rules),
        "the type of this item is longer than the limit of 16384 bytes",
    );
}

#[test]
fn states() {
    // A state must hold the last 40 tokens.
    let window = chain(40, |next| format!("A {next} | B {next}"), "=> {}");
    let window = format!("pub top = A top | B top | A r0; {window}");
    let long = format!("pub top = {};", "A ".repeat(100_000));
    for rules in [window, long] {
        refused(&grammar("", 0, &rules), "the automaton grows past the limit of 100000 states");
    }
}

#[test]
#[ignore = "takes seconds"]
fn items() {
    let rules = format!(
        "pub top = {}; wide = {};",
        "wide ".repeat(2000),
        each(100, " | ", |a, _| { each(120, " | ", |b, _| format!("T{a} T{b}")) })
    );
    refused(&grammar("", 120, &rules), "the automaton grows past the limit of 20000000 items");
}

#[test]
#[ignore = "takes seconds"]
fn lookahead_steps() {
    let walks = format!("pub top = {}; long = {};", "long ".repeat(20_000), "A ".repeat(20_000));
    let sets = format!("pub top = {}; {}", "r0 ".repeat(3000), chain(3000, |next| next, "A"));
    let message = "the automaton grows past the limit of 200000000 steps to find its lookaheads";
    for rules in [walks, sets] {
        refused(&grammar("", 9000, &rules), message);
    }
}

#[test]
#[ignore = "takes seconds"]
fn cells_of_a_published_layout() {
    let rules = format!("pub top = {};", any_token(9000).replace('|', ""));
    let message =
        "this grammar is too large for `#[layout(dense)]`, which would store 81072007 cells";
    refused(&grammar("#[layout(dense)]", 9000, &rules), message);
}
