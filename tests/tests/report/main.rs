//! `#[report]`, and the grammar in rustdoc, as a crate that depends on tightlr gets them.
//!
//! Run them with `cargo test -p tightlr-tests --features report --test report`. They need Graphviz.

mod dot;
mod file;
mod owner;
mod page;
mod rustdoc;
mod scratch;

/// A grammar with conflicts of both kinds, for `grammar!` after the `parser` line.
const CONFLICTS: &str = r#"
    tokens char {
        If = "if" matches 'i', Else = "else" matches 'e', Go = "go" matches 'g', Name matches 'n',
    }
    pub stmt = "if" stmt | "if" stmt "else" stmt | "go" (label | place);
    label = Name;
    place = Name;
"#;

/// Spellings that mean something to HTML, to Markdown or to Graphviz.
const AWKWARD: &str = r#"
    tokens char {
        A = "</script>" matches 'a', B = "\"" matches 'b', C = "&amp;" matches 'c',
        D = "\\N" matches 'd', E = "\n```\n<img>" matches 'e', F = "[x]" matches 'f',
    }
    left "</script>";
    pub top = top "</script>" top | pair<"&amp;", "\""> | "\\N"+ "\n```\n<img>" "[x]"?;
    pair<X, Y> = X Y;
"#;

/// How the spellings of [`AWKWARD`] must read.
const SPELLINGS: [&str; 6] =
    [r#""</script>""#, r#""\"""#, r#""&amp;""#, r#""\\N""#, r#""\n```\n<img>""#, r#""[x]""#];

fn grammar(attributes: &str, body: &str) -> String {
    format!("tightlr::grammar! {{\n{attributes}\npub parser Sample;\n{body}}}\n")
}

/// What a reader sees of HTML or SVG, with a space wherever there is a tag or a line break.
fn text_of(markup: &str) -> String {
    let runs = markup.split('<').map(|run| run.split_once('>').map_or(run, |(_, text)| text));
    let words: Vec<_> = runs.flat_map(str::split_whitespace).collect();
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
    entities.iter().fold(words.join(" "), |text, (entity, plain)| text.replace(entity, plain))
}

/// Each run of `text` from just past `start` up to `end`.
fn between<'a>(text: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    text.split(start).skip(1).map(|rest| rest.split_once(end).expect(end).0).collect()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in:\n{text}");
}
