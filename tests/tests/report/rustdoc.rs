//! The grammar in the docs of the parser type.

use std::fs;

use crate::scratch::{Scratch, target};
use crate::{AWKWARD, assert_has, between, grammar, text_of};

/// The parser's page, from docs that draw no warning.
fn docs(name: &str, source: &str) -> String {
    let source = format!("//! A crate.\n#![deny(warnings, missing_docs, rustdoc::all)]\n{source}");
    Scratch::new(name).cargo(&["doc", "--no-deps"], &source).unwrap();
    fs::read_to_string(target().join(format!("doc/{name}/struct.Sample.html"))).unwrap()
}

fn bnf(page: &str) -> Vec<String> {
    between(page, "<pre class=\"language-text\"><code>", "</code>")[0]
        .lines()
        .map(text_of)
        .collect()
}

#[test]
fn the_grammar_is_tidy_bnf() {
    let body = r#"
        tokens char { Minus = "-" matches '-', If = "if" matches 'i', Else matches 'e', N matches 'n' }
        left "-";
        precedence Neg;
        fallback N = Else;
        pub stmt: u8 = #[prefer_shift(Else)] "if" stmt | "if" a:stmt Else _:stmt => { a } | N sign N expr N;
        sign = => {} | Else N;
        expr: u8 = a:expr "-" b:expr => |_span| { a - b } | #[prec(Neg)] "-" expr | N => { 1 };
    "#;
    let source = grammar("#[layout(small)]", body);
    let page = docs("docs_tidy", &source);
    assert_eq!(
        bnf(&page),
        [
            r#"left "-";"#,
            "precedence Neg;",
            "fallback N = Else;",
            "",
            "pub stmt =",
            r#"| #[prefer_shift(Else)] "if" stmt"#,
            r#"| "if" stmt Else stmt"#,
            "| N sign N expr N;",
            "",
            "sign = ε | Else N;",
            "",
            r#"expr = expr "-" expr | #[prec(Neg)] "-" expr | N;"#,
        ]
    );
    assert!(!page.contains("id=\"trait-implementations\""), "what only the driver needs is hidden");
    let text = text_of(&page);
    let [states, bytes] =
        [("The parser has ", " states"), ("its tables take ", " bytes in the layout small")]
            .map(|(before, after)| between(&text, before, after)[0]);
    let stats = format!(
        "const _: () = assert!(Sample::STATS.states == {states} && Sample::STATS.table_bytes == {bytes});"
    );
    Scratch::new("docs_stats").check(&(source + &stats)).unwrap();
}

#[test]
fn spellings_stay_text_after_the_users_own_docs() {
    let own = "
        /// The first line.
        ///
        /// ```sh
        /// flush left
        /// ```
        ///
        /// - a list
        ///   at the end";
    let page = docs("docs_awkward", &grammar(own, AWKWARD));
    assert_has(&page, "<div class=\"docblock\"><p>The first line.</p>");
    assert_has(&page, "<code>flush left</code>");
    assert_has(&page, "at the end</li>\n</ul>\n<h2 id=\"grammar\">");
    let top =
        r#"pub top = top "</script>" top | pair<"&amp;", "\""> | "\\N"+ "\n```\n<img>" "[x]"?;"#;
    assert_eq!(
        bnf(&page).join(" ").replace("= |", "="),
        format!(r#"left "</script>";  {top}  pair<X, Y> = X Y;"#)
    );
}
