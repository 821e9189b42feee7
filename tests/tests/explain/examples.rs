//! The causes and examples of small grammars, written out.

use tightlr_support::skeleton::Skeleton;
use tightlr_tables::automaton::Algorithm::{self, Lalr, Slr};
use tightlr_tables::explain::Example;

use crate::{explain, show};

/// For each cause a line: the two readings, joined by `=` if they are of one sentence, and any
/// `elsewhere` after them.
fn examples(text: &str, algorithm: Algorithm) -> Vec<String> {
    let skeleton = Skeleton::parse(text);
    let line = |example: Example| {
        let cores = example.cores().map(|core| show(&skeleton, core));
        let mut line = cores.join(if example.ambiguous { " = " } else { " / " });
        for tree in example.readings.iter().flat_map(|reading| &reading.elsewhere) {
            line += &format!(", but {}", show(&skeleton, &tree.children()[0]));
        }
        line
    };
    explain(&skeleton.grammar, algorithm).into_iter().map(line).collect()
}

#[test]
fn operators_are_one_cause_and_a_dangling_else_is_another() {
    let text = "s: IF e THEN s | IF e THEN s ELSE s | X ;
                e: e + e | e - e | e * e | e / e | - e | e ! | N ;";
    for &(_, algorithm) in Algorithm::ALL {
        assert_eq!(
            examples(text, algorithm),
            [
                "s[IF e THEN s[IF e THEN s •] ELSE s] = s[IF e THEN s[IF e THEN s • ELSE s]]",
                "e[e[e + e •] + e] = e[e + e[e • + e]]",
            ]
        );
    }
}

#[test]
fn a_need_for_more_lookahead_is_not_called_ambiguous() {
    let text = "s: a X Y | b X Z ; a: W ; b: W ;";
    assert_eq!(examples(text, Lalr), ["s[a[W •] X Y] / s[b[W •] X Z]"]);
}

#[test]
fn a_search_that_could_go_on_for_ever_gives_up() {
    let palindromes = "s: A s A | B s B | %empty ;";
    assert_eq!(examples(palindromes, Lalr), ["s[A s[•] A] / s[A s[• A s[] A] A]"]);
}

#[test]
fn an_ambiguity_may_end_at_the_point() {
    let text = "s: x END ; x: a | b ; a: W ; b: W ;";
    assert_eq!(examples(text, Lalr), ["x[a[W •]] = x[b[W •]]"]);
}

#[test]
fn an_ambiguity_may_need_rules_expanded_on_both_sides() {
    let text = "s: a p | b q ; a: W ; b: W ; p: X r ; q: t Z ; r: Y Z | Y ; t: X | t Y ;";
    assert_eq!(examples(text, Lalr), ["s[a[W •] p[X r[Y Z]]] = s[b[W •] q[t[t[X] Y] Z]]"]);
}

#[test]
fn merged_lalr_lookaheads_show_the_other_context() {
    let text = "s: A x D | B y D | A y E | B x E ; x: C ; y: C ;";
    assert_eq!(examples(text, Lalr), ["s[A x[C •] D] / s[A y[C •] E], but s[B y[C •] D]"]);
}

#[test]
fn slr_lookaheads_show_where_the_terminal_does_follow() {
    let text = "s: l = r | r ; l: * r | ID ; r: l ;";
    assert_eq!(
        examples(text, Slr),
        ["$accept[s[r[l •]] $end] / $accept[s[l • = r] $end], but s[l[* r[l •]] = r]"]
    );
    let neither = "s: x A | y B | P x T | Q y T ; x: C ; y: C ;";
    assert_eq!(
        examples(neither, Slr),
        ["s[x[C •] A] / s[y[C •] B], but s[P x[C •] T], but s[Q y[C •] T]"]
    );
}

#[test]
fn empty_rules_are_explained_even_in_a_cycle() {
    let text = "top: LB tags RB ; tags: %empty | tags tag ; tag: %empty | AT ;";
    assert_eq!(examples(text, Lalr), ["top[LB tags[tags tag[•]] RB] = top[LB tags • RB]"]);
}

#[test]
fn items_pruned_by_precedence_are_explained() {
    let rules = "ex: ex LT ex | NEG ex | ID | name LT ID GT ; name: ID ;";
    let expected = "ex[ex[ID •] LT ex] / ex[name[ID •] LT ID GT]";
    for lines in ["", "%left LT\n%right NEG", "%nonassoc LT NEG", "%right NEG\n%right LT"] {
        for &(_, algorithm) in Algorithm::ALL {
            let found = examples(&format!("{lines}\n%%\n{rules}"), algorithm);
            assert!(found.iter().any(|line| line == expected), "{lines}: {found:?}");
        }
    }
}

#[test]
fn an_example_avoids_a_shift_that_precedence_removed() {
    let text = "%left A\n%%\ns: p A | A A c | B B B c ; p: A ; c: x | y ; x: W ; y: W ;";
    let skeleton = Skeleton::parse(text);
    let example = &explain(&skeleton.grammar, Lalr)[0];
    let whole = show(&skeleton, &example.readings[0].derivation);
    assert_eq!(whole, "$accept[s[B B B c[x[W •]]] $end]");
}

#[test]
fn a_rule_whose_shortest_sentence_is_huge_is_not_written_out() {
    let doubling = |level| format!("n{level}: n{0} n{0} ; z{level}: z{0} z{0} ; ", level + 1);
    let rules: String = (0..70).map(doubling).collect();
    let text = format!("e: e z0 + e | n0 ; {rules} n70: N ; z70: %empty ;");
    assert_eq!(examples(&text, Lalr).len(), 1);
}

#[test]
fn a_deep_derivation_needs_no_deep_stack() {
    let chain: String = (0..10_000).map(|level| format!("c{level}: c{} ; ", level + 1)).collect();
    let skeleton = Skeleton::parse(&format!("s: c0 | W ; {chain} c10000: W ;"));
    let example = &explain(&skeleton.grammar, Lalr)[0];
    assert!(example.ambiguous);
    assert_eq!(example.cores().map(|core| core.spine().len()), [1, 10_002]);
}
