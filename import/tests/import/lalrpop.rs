//! What is written for a LALRPOP grammar. `tests/lalrpop` compares the parsers with LALRPOP's own.

use std::fs;
use std::path::Path;

use tightlr_import::{Conversion, Options};

use crate::assert_has;

pub const GRAMMARS: [&str; 4] = [
    include_str!("../lalrpop/grammars/bare.lalrpop"),
    include_str!("../lalrpop/grammars/lexer.lalrpop"),
    include_str!("../lalrpop/grammars/recovery.lalrpop"),
    include_str!("../lalrpop/grammars/sugar.lalrpop"),
];

const TOKENS: &str = r#"extern {
    type Location = usize;
    enum Tok { "a" => Tok::Ay, "b" => Tok::Be, "," => Tok::Comma, Num => Tok::Num(<i64>) }
}"#;

/// Converts a file in a crate that depends on this release of lalrpop-util.
fn convert_under(release: &str, text: &str, drop_in: bool) -> Conversion {
    let thread = format!("{:?}", std::thread::current().id()).replace(['(', ')'], "");
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}-{thread}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), format!("[dependencies]\nlalrpop-util = {release:?}"))
        .unwrap();
    let mut options = Options::default();
    options.drop_in = drop_in;
    let conversion = tightlr_import::convert(&folder.join("g.lalrpop"), text.as_bytes(), options);
    fs::remove_dir_all(folder).unwrap();
    conversion
}

/// The module for a grammar that converts without a note.
#[track_caller]
fn module(text: &str) -> String {
    let conversion = convert_under("0.23", text, false);
    assert_eq!(conversion.notes, "");
    conversion.module.unwrap()
}

#[track_caller]
fn with_tokens(rules: &str) -> String {
    module(&format!("grammar;\n{rules}\n{TOKENS}"))
}

#[test]
fn order_names_and_comments_are_kept() {
    let module = module(
        r#"// Licence.
        use crate::Tok; // Import.
        /// Header.
        grammar<'a>(names: &'a mut Names);
        // Second, but first here.
        pub Sum: i64 = {
            // Before.
            <a:Sum> "+" <b:Atom> => a + b, // After.
            Atom,
        };
        Atom = { num, "(" <Sum> ")" };
        extern { enum Tok {
            "+" => Tok::Plus, // Token.
            "(" => Tok::Mark('('), ")" => Tok::Mark(')'), num => Tok::Num(<i64>),
        } }
        // End."#,
    );
    assert_has(
        &module,
        &[
            "// Licence.",
            "// Import.\nuse crate::Tok;",
            "// Header.",
            "pub(crate) parser Grammar<'a>(names: &'a mut Names);",
            "Plus = \"+\", // Token.",
            "LeftParen = \"(\" matches Tok::Mark('('),",
            "num(i64) matches Tok::Num(value) => { value },",
            "// Second, but first here.\n    pub Sum: i64 =\n        // Before.",
            "| a:Sum \"+\" b:Atom => { a + b } // After.",
            "Atom: i64 =",
            "| \"(\" Sum \")\";",
            "// End.",
        ],
    );
}

#[test]
fn only_values_that_are_used_are_declared() {
    let module =
        with_tokens(r#"pub A: bool = <x:"b"?> Gap <t:"a"> => x.is_some() && t.ok(); Gap = ","+;"#);
    assert_has(&module, &["Ay(Tok) = \"a\" matches token @ Tok::Ay => { token },", "Be = \"b\","]);
    assert_has(&module, &["Gap = \",\"+;"]);
    assert_has(&with_tokens("pub A = (<Num> Num)*;"), &["pub A: Vec<i64> = (Num drop<Num>)*;"]);
}

#[test]
fn lists_are_recognised_by_their_items_and_their_action() {
    let list = |body: &str| with_tokens(&format!("pub A = L<Num>; L<T>: Vec<T> = {{ {body} }};"));
    for (body, expected) in [
        (r#"<mut v:(<T> ",")*> <e:T?> => { v.extend(e); v }"#, "punctuated"),
        (r#"<v:(<T> ",")*> <e:T> => { let mut v = v; v.push(e); v }"#, "separated1"),
        (r#"=> vec![], <e:T> <mut v:("," <T>)*> => { v.insert(0, e); v }"#, "separated"),
        (r#"T => vec![<>], <mut v:L<T>> "," <e:T> => { v.push(e); v }"#, "separated1"),
    ] {
        assert_has(&list(body), &[&format!("L<T>: Vec<T> = {expected}<T, \",\">;")]);
    }
    let rotated = list(r#"<e:T> <mut v:("," <T>)*> => { v.push(e); v }"#);
    assert_has(&rotated, &["e:T mut v:(\",\" T)* =>"]);
}

#[test]
fn a_list_that_would_bring_a_conflict_stays_as_it_is() {
    let module = with_tokens(
        r#"pub A: () = { L<Num> "a", (<Num> ",")+ "b" };
        L<T>: Vec<T> = <mut v:(<T> ",")*> <e:T> => { v.push(e); v };"#,
    );
    assert_has(&module, &["mut v:(T \",\")* e:T"]);
}

#[test]
fn precedence_becomes_lines_only_if_the_language_is_the_same() {
    let grammar = |prefix: u8| {
        module(&format!(
            r#"grammar; pub E: () = {{
                #[precedence(level="0")] "x",
                #[precedence(level="{prefix}")] "-" E,
                #[precedence(level="2")] #[assoc(side="left")] E "-" E,
            }};"#
        ))
    };
    assert_has(&grammar(1), &["left \"-\";\n    precedence Prefix;", "#[prec(Prefix)] \"-\" E"]);
    assert_has(&grammar(3), &["pub E =", "| E2;", "| E2 \"-\" E0", "E0 = \"x\";"]);
}

#[test]
fn a_macro_is_copied_for_each_condition() {
    let module = module(
        r#"grammar; pub A: () = M<"on", "a"> M<"off", "a">; M<C, T>: () = { T, "b" if C == "on" };"#,
    );
    assert_has(&module, &["MOn<\"a\"> MOff<\"a\">", "MOn<T> = T | \"b\";", "MOff<T> = T;"]);
    assert!(!module.contains("\"on\""));
}

#[test]
fn attributes_are_added_only_where_they_are_needed() {
    let plain = with_tokens(r#"pub A: usize = <l:@L> "a" "b"? <r:@R> => r - l;"#);
    assert_has(&plain, &["=> |span| {", "let (l, r) = (span.start, span.end);"]);
    assert!(!plain.contains("#["), "{plain}");

    let after_empty = with_tokens(r#"pub A: usize = "a" B <r:@R> "b" => r; B: () = ();"#);
    assert_has(&after_empty, &["#[read_ahead]", "at @ B", "let r = at.end;"]);
    let not_lalr =
        r#"pub A: () = { "a" X "a", "a" Y "b", "b" Y "a", "b" X "b" }; X = Num; Y = Num;"#;
    assert_has(&with_tokens(not_lalr), &["#[algorithm(ielr)]"]);
}

#[test]
fn return_keeps_its_meaning_beside_fallible_actions() {
    let module = with_tokens(
        r#"pub A: i64 = { Num =>? Ok(check(<>)?), "a" =>? fail(), "b" => { return 1; } };"#,
    );
    assert_has(&module, &["{ check(num)? }", "{ return fail(); }", "(|| -> i64 {", "return 1;"]);
}

#[test]
fn a_return_that_a_macro_hides_ends_only_the_action() {
    let module = with_tokens(
        r#"pub A: Option<B> = { "a" =>? fail(), "b" => bail!(), <B> => Some(vec![<>]) };
        B: Node = Num => node!(<>);"#,
    );
    assert_has(&module, &["(|| -> Option<B> {", "bail!()", "{ Some(vec![b]) }", "{ node!(num) }"]);
}

#[test]
fn a_rule_without_alternatives_becomes_a_comment_with_all_that_needs_it() {
    let grammar = r#"grammar;
        pub A: u8 = { "a" => 1, "b" (Gone "c")+ => 2 };
        Gone: u8 = { Never "d" => 3 };
        Never: u8 = {};"#;
    let conversion = convert_under("0.23", grammar, false);
    assert!(conversion.faithful, "{}", conversion.notes);
    assert_has(&conversion.notes, &["`Gone` matches no input", "`Never` matches no input"]);
    let parts = [
        r#"// "b" (Gone "c")+ => 2"#,
        r#"pub A: u8 = "a" => { 1 };"#,
        "// Gone: u8",
        "// Never: u8",
    ];
    let module = conversion.module.unwrap();
    assert_has(&module, &parts);
    assert_has(&module, &[r#"#[token("d")]"#]);
}

#[test]
fn a_feature_can_turn_off_all_alternatives_of_a_rule() {
    let grammar = r#"grammar; pub A = { "a", B }; B = { #[cfg(feature = "b")] "b" };"#;
    let module = convert_under("0.23", grammar, false).module.unwrap();
    assert_has(&module, &["#[cfg(not(feature = \"b\"))]", "#[cfg(feature = \"b\")]"]);
    assert!(!module.contains("compile_error"), "{module}");
}

#[test]
fn the_trait_for_tokens_is_added_if_the_crate_names_it() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("import/to-triple");
    fs::create_dir_all(&root).unwrap();
    fs::write(root.join("Cargo.toml"), "").unwrap();
    let module = |code: &str| {
        fs::write(root.join("lib.rs"), code).unwrap();
        let mut options = Options::default();
        options.drop_in = true;
        let text = format!("grammar<'a>(n: &'a u8); pub A = Num; {TOKENS}");
        tightlr_import::convert(&root.join("g.lalrpop"), text.as_bytes(), options).module.unwrap()
    };
    assert_has(
        &module("use g::__ToTriple;"),
        &["pub trait __ToTriple<'a>: glue::Lexed<", "impl<'a,"],
    );
    assert!(!module("// auto-generated\ntrait __ToTriple {}").contains("__ToTriple"));
}

#[test]
fn a_release_that_is_too_old_gets_a_note() {
    let notes = |release| convert_under(release, r#"grammar; pub A = "a";"#, true).notes;
    assert_has(&notes("0.17.2"), &["warning: the module needs lalrpop-util 0.19 or later"]);
    assert_eq!(notes("0.19"), "");
}

#[test]
fn the_release_of_the_crate_is_followed() {
    let grammar = r#"grammar; pub A: () = <B> <r"do|double"> => f(<>, <>); B = "b";"#;
    let [old, new] = ["0.19", "0.23"].map(|release| convert_under(release, grammar, true));
    assert_has(
        &old.module.unwrap(),
        &["f(b, text, b, text)", "#[regex(r\"(?:do)\")]", "UnrecognizedEOF"],
    );
    assert_has(&old.notes, &["warning: your LALRPOP takes the first choice"]);
    assert_has(
        &new.module.unwrap(),
        &["f(b, text)", "#[regex(r\"do|double\")]", "UnrecognizedEof"],
    );
    assert_eq!(new.notes, "");
}

#[test]
fn features_give_copies_only_if_they_change_the_grammar() {
    let entry = r#"grammar; #[cfg(feature = "x")] pub X = A; pub A = "a";"#;
    let module = convert_under("0.23", entry, true).module.unwrap();
    assert_has(&module, &["pub X:", "#[cfg(feature = \"x\")]", "pub struct XParser"]);
    assert_eq!(module.matches("parser Grammar").count(), 1);

    let alternative = r#"grammar; pub A = { "a", #[cfg(feature = "x")] "b" };"#;
    let Conversion { module, notes, .. } = convert_under("0.23", alternative, false);
    assert_has(
        &module.unwrap(),
        &["#[cfg(not(feature = \"x\"))]", "= \"a\";", "#[cfg(feature = \"x\")]", "\"b\""],
    );
    assert_has(&notes, &["warning: ", "2 copies"]);
}

#[test]
fn a_mistake_is_reported_at_its_line() {
    let deep = format!("pub A = \"a\"{};", "?".repeat(1000));
    for (rules, message) in [
        ("pub A = \"a\" => ;", "expected Rust code"),
        ("pub A = <\"a\";", "unexpected `;`"),
        ("pub A = B;", "no rule or terminal with this name"),
        ("pub A = \"a\" => 1;", "cannot be inferred"),
        ("pub A = r\"(\";", "regular expression is not valid"),
        ("pub A: () = { A A, \"a\" };", "in a conflict"),
        ("pub A: () = M<\"a\">; M<T>: () = M<(T T)>;", "grows without end"),
        ("pub A = B; #[inline] B: () = \"a\" B;", "uses itself"),
        ("pub A: () = {};", "has no alternatives"),
        ("pub A: () = \"a\" B?; B: () = {};", "has no alternatives"),
        (&deep, "nested deeper"),
    ] {
        let conversion = convert_under("0.23", &format!("grammar;\n\n{rules}\n"), false);
        assert!(!conversion.faithful, "{rules}");
        assert_has(&conversion.notes, &["error: ", message, "g.lalrpop:3:"]);
    }
}

#[test]
fn the_way_that_a_file_is_saved_does_not_matter() {
    let convert = |text: &str| convert_under("0.23", text, true).module.unwrap();
    for text in GRAMMARS {
        assert_eq!(convert(&format!("\u{feff}{}", text.replace('\n', "\r\n"))), convert(text));
    }
    let text = "grammar ; pub A : u8 = < a : B > => a ; B : u8 = \"b\" => 1 ;";
    assert_eq!(convert(&text.replace(' ', "\t\u{c}")), convert(text));
}
