//! What the page shows.

use std::collections::HashSet;

use tightlr_support::{corpus, source};

use crate::scratch::Scratch;
use crate::{AWKWARD, CONFLICTS, SPELLINGS, assert_has, between, grammar, text_of};

const REPORT: &str = r#"#[report("a.html")]"#;

/// The page of a grammar, once it is seen to need no other file and to have no broken link.
fn page(name: &str, source: &str, compiles: bool) -> String {
    let scratch = Scratch::new(name);
    let outcome = scratch.check(source);
    assert_eq!(outcome.is_ok(), compiles, "{outcome:?}");
    let page = scratch.read("a.html");
    for foreign in ["<script", "</script", "<img", "<link", "url(", "@import"] {
        assert!(!page.contains(foreign), "{foreign}");
    }
    let ids = between(&page, " id=\"", "\"");
    let targets: HashSet<_> = ids.iter().map(|id| format!("#{id}")).collect();
    assert_eq!(targets.len(), ids.len(), "an id appears twice");
    for link in between(&page, "href=\"", "\"") {
        assert!(targets.contains(link), "{link}");
    }
    page
}

fn section<'a>(page: &'a str, id: &str) -> &'a str {
    between(page, &format!("<section id=\"{id}\">"), "</section>")[0]
}

fn articles(page: &str, id: &str) -> Vec<String> {
    let articles = between(section(page, id), "<article", "</article>");
    articles.into_iter().map(|rest| text_of(&format!("<{rest}"))).collect()
}

#[test]
fn rules_are_drawn_as_written() {
    let body = r#"
        tokens char { A matches 'a', B matches 'b', Comma = "," matches ',' }
        pub top = ","? (twice<B> | error) punctuated<item, ",">;
        #[inline] twice<X> = X X;
        item = A separated<B, A> "," A+ B | B;
    "#;
    let page = page("page_rules", &grammar(REPORT, body), true);
    // A loop's way back, with the separator on it, comes first in the drawing.
    assert_eq!(
        articles(&page, "rules"),
        [
            r#"top entry point "," twice<B> error "," item ",""#,
            "twice<X> inline X X",
            r#"item A A B "," A B B"#,
        ]
    );
    assert_eq!(
        between(section(&page, "rules"), "xlink:href=\"", "\""),
        ["#rule-twice", "#rule-item"]
    );
    assert!(!page.contains("id=\"conflicts\""));
}

#[test]
fn a_long_choice_and_a_long_alternative_lose_nothing() {
    let names: Vec<_> = (0..50).map(|index| format!("K{index}")).collect();
    let tokens: String = (0..50).map(|index| format!("K{index} matches {index},")).collect();
    let body = format!(
        "tokens u8 {{ {tokens} }} pub any = {}; pub all = {};",
        names.join("|"),
        names.join(" ")
    );
    let page = page("page_long", &grammar(REPORT, &body), true);
    let drawn = ["any", "all"].map(|rule| format!("{rule} entry point {}", names.join(" ")));
    assert_eq!(articles(&page, "rules"), drawn);
    assert_has(&page, "class=\"multichoice\"");
    assert_has(&page, "class=\"stack\"");
}

#[test]
fn states_have_items_lookaheads_and_moves() {
    let body = r#"
        tokens char { Is = "=" matches '=', Plus = "+" matches '+', N matches 'n' }
        nonassoc "="; left "+";
        pub e = e "=" e | e "+" e | N;
    "#;
    let page = page("page_states", &grammar(REPORT, body), true);
    assert_has(&text_of(&page), "3 tokens · 1 rule · 8 lalr states · no conflict");
    let states = articles(&page, "states");
    assert_eq!(states.len(), 8);
    assert_eq!(states[0], "State 0 at the start $accept = • e $end shift N 1 go to e 2");
    assert_eq!(
        states[6],
        concat!(
            r#"State 6 after e "=" e e = e • "=" e e = e "=" e • $end "=" "+" e = e • "+" e "#,
            r#"shift "+" 5 reject "=" else reduce e = e "=" e "#,
            r#"decided by precedence, to shift "+" decided by nonassoc, to reject "=""#,
        )
    );
}

#[test]
fn it_is_written_despite_conflicts_and_draws_them() {
    let page = page("page_conflicts", &grammar(REPORT, CONFLICTS), false);
    assert_has(&text_of(&page), "1 shift/reduce and 2 reduce/reduce, from 2 causes");
    let causes = articles(&page, "conflicts").join("\n");
    for part in [
        r#"shift/reduce on "else" ambiguous"#,
        r#"either reduce stmt = "if" stmt stmt "if" stmt "if" stmt • "else" stmt or"#,
        r#"or shift "else" in stmt = "if" stmt "else" stmt stmt "if" stmt "if" stmt • "else" stmt"#,
        r#"either reduce label = Name stmt "go" label Name •"#,
        r#"or reduce place = Name stmt "go" place Name •"#,
    ] {
        assert_has(&causes, part);
    }
    assert_eq!(page.matches("class=\"state contested\"").count(), 2);
}

#[test]
fn the_bytes_are_those_of_the_parsers() {
    let attributes = format!("{REPORT} #[layout(displacement, code_reduction)]");
    let page = page("page_sizes", &grammar(&attributes, AWKWARD), true);
    assert_has(&text_of(&page), "displacement, code_reduction in use");

    let (mut parsers, rows) = (String::new(), between(section(&page, "layouts"), "<tr><th>", "\n"));
    assert!(rows.len() > 6);
    for row in rows {
        let (layout, bytes) = (row.split('<').next().unwrap(), row.split("<td>").nth(1).unwrap());
        let parser = grammar(&format!("#[layout({layout})]"), AWKWARD);
        parsers +=
            &format!("const _: () = {{ {parser} assert!(Sample::STATS.table_bytes == {bytes}) }};");
    }
    Scratch::new("page_sizes_again").check(&parsers).unwrap();
}

#[test]
fn spellings_stay_text() {
    let ambiguous = AWKWARD.replace("= X Y;", "= X Y | X Y;");
    let page = page("page_awkward", &grammar(REPORT, &ambiguous), false);
    for (id, spellings) in [
        ("conflicts", &SPELLINGS[..3]),
        ("precedence", &SPELLINGS[..1]),
        ("rules", &SPELLINGS),
        ("states", &SPELLINGS),
    ] {
        let text = text_of(section(&page, id));
        spellings.iter().for_each(|spelling| assert_has(&text, spelling));
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs the corpus")]
fn a_real_grammar_has_all_its_rules_and_states() {
    let figures = corpus::figures().into_iter().find(|it| it.name == "php").unwrap();
    let skeleton = corpus::skeleton("php");
    let options = source::Options { conflicts: figures.lalr.conflicts(), ..Default::default() };
    let parser = source::grammar(&skeleton, options).replacen('\n', REPORT, 1);
    let page = page("page_php", &(source::tokens(&skeleton) + &parser), true);
    assert_eq!(articles(&page, "states").len(), figures.lalr.states);
    assert_eq!(page.matches("<svg").count(), skeleton.rules().len());
}

#[test]
fn it_lists_soft_keywords_as_they_are_written() {
    let body = r#"
        tokens char { Get = "get" matches 'g', No = "नहीं" matches 'n', Name matches _ }
        fallback Name = "get" "नहीं";
        pub top = "get" Name | "नहीं";
    "#;
    let scratch = Scratch::new("fallbacks");
    scratch.check(&grammar(r#"#[report("a.html")]"#, body)).unwrap();
    let page = scratch.read("a.html");
    let section = between(&page, "<section id=\"fallbacks\">", "</section>")[0];
    assert_has(&text_of(section), r#"Name "get" "नहीं""#);
}
