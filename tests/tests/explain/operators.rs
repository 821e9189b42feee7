//! Which conflicts are between operators, and what shapes those have.

use tightlr_support::skeleton::Skeleton;
use tightlr_tables::automaton::Algorithm;
use tightlr_tables::explain::Clash;
use tightlr_tables::explain::Fixity::{self, Infix, Juxtaposition, Mixfix, Postfix, Prefix};

use crate::with_explainer;

/// The shapes in the conflict between the production with this number and `token`.
fn shapes(text: &str, production: u32, token: &str) -> Option<[Fixity; 2]> {
    let skeleton = Skeleton::parse(text);
    with_explainer(&skeleton.grammar, Algorithm::Lalr, |explainer, _| {
        let mut clashes = Clash::all(&explainer.original().resolution.conflicts).into_iter();
        let wanted = (production, skeleton.terminal(token));
        let clash = clashes.find(|it| (it.production.0, it.terminal) == wanted).unwrap();
        explainer.operators(&clash).map(|operators| operators.map(|it| it.fixity))
    })
}

#[test]
fn each_shape_is_recognised() {
    let text = "e: e + e | - e | e ? e ELSE e | e [ e ] | ( T ) e | e NOT IN e | N ;";
    assert_eq!(shapes(text, 0, "?"), Some([Infix, Mixfix]));
    assert_eq!(shapes(text, 1, "["), Some([Prefix, Postfix]));
    assert_eq!(shapes(text, 4, "NOT"), Some([Prefix, Infix]));
    assert_eq!(shapes("e: e e | N ;", 0, "N"), Some([Juxtaposition, Juxtaposition]));
}

#[test]
fn an_operator_is_found_through_other_rules() {
    assert_eq!(shapes("e: sum | N ; sum: e + e ;", 2, "+"), Some([Infix, Infix]));
    assert_eq!(shapes("e: e op e | N ; op: + | * ;", 0, "*"), Some([Infix, Infix]));
    assert_eq!(shapes("e: e tail | N ; tail: + e | ! ;", 2, "!"), Some([Infix, Postfix]));
}

#[test]
fn an_alternative_that_may_go_on_is_not_an_operator() {
    assert_eq!(shapes("s: IF s | IF s ELSE s | X ;", 0, "ELSE"), None);
    assert_eq!(shapes("p: s s ; s: PRINT e | e ; e: e - N | - N | N ;", 1, "-"), None);
}
