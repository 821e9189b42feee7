//! What the tests in this workspace cannot see, since it has one edition and logos turns on syn's
//! `full` feature.

use std::fs;

use crate::scratch::Scratch;

#[test]
fn any_constant_expression_is_taken_without_syns_full_feature() {
    let source = r#"
        #![deny(warnings)]
        pub struct Room<const N: usize>;
        const MASK: usize = 7;

        #[derive(tightlr::Grammar)]
        #[grammar(
            pub parser Derived;
            pub top: [u8; if cfg!(unix) { 4 } else { 8 }] = Tag End Wide => { Default::default() };
        )]
        #[repr(u8)]
        pub enum Token<const N: usize = { if MASK < 8 { 1 } else { 2 } }>
        where
            [u8; match MASK { 0 => 1, _ => 2 }]: Sized,
        {
            Tag([u8; if cfg!(unix) { 4 } else { 8 }]) = { let base = 4; base + 1 },
            End = if MASK < 3 { 1 << 3 } else { size_of::<Result<u8, u8>>() as u8 },
            Wide { #[doc(hidden)] room: Room<{ MASK & 12 }>, more: Room<N> } = 9,
        }

        tightlr::grammar! {
            pub parser Declared<T: Into<[u8; { let n = 2; n }]>>(extra: &mut [u8; [1, 2][MASK & 1]]);
            type Error = Room<{ match MASK { _ => 1 } }>;
            tokens Token<{ let n = 1; n }> { End, Other(Option<T>) matches _ => { None } }
            pub top = End _room:<Room<{ let n = 1; n }>>{ Room } Other => { extra[0] = 1 };
        }
    "#;
    let scratch = Scratch::with_features("without_full", &[]);
    scratch.check(source).unwrap();
    let features = scratch.execute(&["tree", "--format", "{p} {f}"]).stdout;
    let features = String::from_utf8(features).unwrap();
    let syn = features.lines().find(|line| line.contains(" syn v")).unwrap();
    assert!(syn.contains("derive") && !syn.contains("full"), "{syn}");
}

#[test]
fn edition_2015_gets_the_same_errors() {
    let source = |rules| {
        format!(
            "extern crate tightlr;
            #[derive(tightlr::Grammar)] #[grammar(pub parser P; {rules})] pub enum T {{ A(u8) }}"
        )
    };
    for (name, features) in [("old_edition", "true"), ("old_edition_bare", "false")] {
        let scratch = Scratch::with_features(name, &["alloc"]);
        let manifest = scratch.read("Cargo.toml").replace("\"2024\"", "\"2015\"");
        let manifest =
            manifest.replace(", features", &format!(", default-features = {features}, features"));
        fs::write(scratch.root.join("Cargo.toml"), manifest).unwrap();

        assert_eq!(scratch.check(&source("pub top: Vec<u8> = A*;")).unwrap(), "");
        let said = scratch.check(&source("pub top = A; other = A;")).unwrap();
        assert!(said.contains("no entry point leads to `other`"), "{said}");
        for rules in ["pub top = nothing;", "pub top = a:nothing => { let _ = a; };"] {
            let said = scratch.check(&source(rules)).unwrap_err();
            assert!(said.contains("no token or rule is named `nothing`"), "{said}");
            assert!(said.contains("due to 1 previous error"), "{said}");
        }
    }
}

#[test]
fn rustfmt_can_be_told_to_skip_a_grammar_with_a_trailing_space() {
    let scratch = Scratch::with_features("formatted", &[]);
    let source = "#[rustfmt::skip]\n#[derive(tightlr::Grammar)]\n\
                  #[grammar(\n    pub parser P; \n    pub top = A;\n)]\npub enum T {\n    A,\n}\n";
    scratch.check(source).unwrap();
    let rustfmt = std::process::Command::new("rustfmt")
        .arg("--check")
        .arg(scratch.root.join("src/lib.rs"))
        .status();
    assert!(rustfmt.unwrap().success());
}
